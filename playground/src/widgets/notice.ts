import { type Child, fill, h } from "./dom.ts";
import { iconButton } from "./icons.ts";

const BRIEF_MS = 4000;

export const noticeArea = h("div", { class: "notices", role: "status" });

/** Says that something went well, and fades. */
export function announce(message: string): void {
  const notice = show("good", message);
  setTimeout(() => notice.remove(), BRIEF_MS);
}

/** Stays until it is closed or another notice takes its place. */
export function warn(...message: Child[]): void {
  show("bad", ...message);
}

function show(tone: "good" | "bad", ...content: Child[]): HTMLElement {
  const close = iconButton("cross", "Dismiss", () => notice.remove());
  const notice: HTMLElement = h("div", { class: `notice ${tone}` }, h("p", {}, ...content), close);
  fill(noticeArea, notice);
  return notice;
}
