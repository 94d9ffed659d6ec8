import { button, h } from "./dom.ts";
import { Slot, type View } from "./view.ts";

export interface Choice {
  title: string;
  view: View;
}

/** Shows one of `choices` at a time, with a button for each if there are several. */
export function picker(choices: Choice[], signal: AbortSignal): HTMLElement {
  const slot = new Slot(h("div", { class: "column" }), signal);
  const buttons = choices.map(({ title }, index) => button({}, () => pick(index), title));
  function pick(picked: number): void {
    for (const [index, each] of buttons.entries()) each.ariaPressed = String(index === picked);
    slot.show(choices[picked].view);
  }
  pick(0);
  const bar = h("div", { class: "choices", role: "group", "aria-label": "Show" }, ...buttons);
  return h("div", { class: "column" }, choices.length > 1 && bar, slot.element);
}
