import { type Child, h } from "./dom.ts";
import { iconButton } from "./icons.ts";

/** Opens a modal dialog that Escape, its button or a click beside it closes. */
export function openDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const close = iconButton("cross", "Close", () => dialog.close());
  const dialog: HTMLDialogElement = h(
    "dialog",
    { "aria-label": title },
    h("header", {}, h("h2", {}, title), close),
    h("div", { class: "dialog-body" }, ...content),
  );
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog) dialog.close();
  });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
