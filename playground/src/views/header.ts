import logo from "../icon.svg";
import { button, h } from "../widgets/dom.ts";
import { icon, iconButton } from "../widgets/icons.ts";
import { MODIFIER, openHelp } from "./help.ts";
import { themeButton } from "./theme.ts";

export function header(actions: { openMenu(): void; share(): void }): HTMLElement {
  return h(
    "header",
    { class: "top" },
    h(
      "h1",
      {},
      h("img", { src: logo, alt: "" }),
      "skc",
      h("span", { class: "wide" }, " playground"),
    ),
    button(
      { title: `${MODIFIER}+O`, "aria-haspopup": "dialog" },
      actions.openMenu,
      "Samples",
      icon("down"),
    ),
    h("span", { class: "spacer" }),
    button(
      { title: "Copy a link to this sketch" },
      actions.share,
      icon("link"),
      h("span", { class: "wide" }, "Share"),
    ),
    themeButton(),
    iconButton("help", "Quick reference", openHelp),
  );
}
