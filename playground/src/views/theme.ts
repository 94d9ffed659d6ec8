import { attempt } from "../documents/shelf.ts";
import { iconButton } from "../widgets/icons.ts";

const THEME_KEY = "skc.theme";

/** The page follows the system until this is pressed, and again once it is pressed back. */
export function themeButton(): HTMLElement {
  const { dataset } = document.documentElement;
  dataset.theme = attempt(() => localStorage.getItem(THEME_KEY)) ?? "system";
  return iconButton("theme", "Switch between light and dark", () => {
    const opposite = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
    const theme = dataset.theme === opposite ? "system" : opposite;
    dataset.theme = theme;
    attempt(() => localStorage.setItem(THEME_KEY, theme));
  });
}
