import { h } from "./dom.ts";

const COLOURS = 6;

/** The class that gives a process its colour, wherever it is shown. */
export function processColour(index: number): string {
  return `process-${index % COLOURS}`;
}

export function processBadge(name: string, index: number): HTMLElement {
  return h("span", { class: `badge ${processColour(index)}`, title: name }, name);
}
