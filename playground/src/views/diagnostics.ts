import type { Diagnostic } from "../../../src/source/diagnostic.ts";
import { count } from "../../../src/source/words.ts";
import { button, h, prose } from "../widgets/dom.ts";

const MOST_SHOWN = 50;

export function diagnosticText({ message, help }: Diagnostic): HTMLElement {
  return h(
    "div",
    { class: "diagnostic-text" },
    h("p", {}, ...prose(message)),
    help !== undefined && h("p", { class: "muted" }, ...prose(help)),
  );
}

/** Without `goTo`, the lines are not those of an editor, and are left out. */
export function diagnosticList(
  diagnostics: Diagnostic[],
  goTo?: (diagnostic: Diagnostic) => void,
): HTMLElement | undefined {
  if (diagnostics.length === 0) return undefined;
  const items = diagnostics.slice(0, MOST_SHOWN).map((diagnostic) => {
    const { severity, code, line, input } = diagnostic;
    const place = input === "second" ? `second program, line ${line}` : `line ${line}`;
    return h(
      "li",
      {},
      h("span", { class: `tag ${severity}`, title: code }, severity),
      diagnosticText(diagnostic),
      goTo && line !== undefined && button({ class: "link" }, () => goTo(diagnostic), place),
    );
  });
  const rest = diagnostics.length - items.length;
  const more = rest > 0 && h("li", { class: "muted" }, `and ${count(rest, "more", "more")}`);
  return h("ul", { class: "diagnostics", "aria-label": "Problems" }, ...items, more);
}
