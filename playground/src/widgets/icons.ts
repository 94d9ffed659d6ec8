import { button } from "./dom.ts";

/** Strokes on a grid of 16. */
const PATHS = {
  play: "M5 3l8 5-8 5z",
  tick: "M3 8.5l3.5 3.5L13 4.5",
  cross: "M4 4l8 8M12 4l-8 8",
  diff: "M8 2.5v7M4.5 6h7M4.5 13h7",
  stop: "M4 4h8v8H4z",
  link: "M6.5 9.5l3-3M7 4.5l1-1a3.1 3.1 0 014.5 4.5l-1 1M9 11.5l-1 1A3.1 3.1 0 013.5 8l1-1",
  copy: "M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1",
  download: "M8 2v8M4.5 7L8 10.5 11.5 7M3 13.5h10",
  open: "M2 13V3h4l1.5 2H14v8z",
  format: "M2.5 3.5h11M6 6.5h7.5M6 9.5h7.5M2.5 12.5h11",
  theme: "M8 2a6 6 0 100 12A6 6 0 008 2v12M8 5h5M8 8h6M8 11h5",
  help: "M5.5 5.8a2.5 2.5 0 113.8 2.1C8.5 8.4 8 8.8 8 9.8M8 12.6v.1",
  alert: "M8 3.5V9M8 12.3v.1",
  down: "M4 6l4 4 4-4",
  previous: "M10 3.5L5.5 8l4.5 4.5",
  next: "M6 3.5L10.5 8 6 12.5",
  first: "M12 3.5L7.5 8l4.5 4.5M4 3.5v9",
  last: "M4 3.5L8.5 8 4 12.5M12 3.5v9",
  loop: "M13 8a5 5 0 11-1.7-3.8M12 1.5v3H9",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  bin: "M3 4.5h10M6 4.5v-2h4v2M4.5 4.5l.5 9h6l.5-9",
};

export type IconName = keyof typeof PATHS;

const SVG = "http://www.w3.org/2000/svg";

export function icon(name: IconName): SVGElement {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", `icon icon-${name}`);
  svg.ariaHidden = "true";
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return svg;
}

export function iconButton(
  name: IconName,
  label: string,
  onClick: () => unknown,
): HTMLButtonElement {
  return button({ class: "quiet square", title: label, "aria-label": label }, onClick, icon(name));
}
