import { count, h } from "../../widgets/dom.ts";
import type { Position } from "./position.ts";

const MOST_SHOWN = 300;

/** Of a very large state, those that just changed are always among the ones shown. */
export function variableTable({ values, before }: Position): HTMLElement {
  const shown = [...values].filter(([name], index) => index < MOST_SHOWN || before.has(name));
  const rows = shown.map(([name, value]) => {
    const changed = before.has(name);
    return h(
      "tr",
      { class: changed && "changed", title: changed && `was ${before.get(name)}` },
      h("th", { scope: "row" }, name),
      h("td", {}, String(value)),
    );
  });
  const rest = values.size - shown.length;
  return h(
    "table",
    {},
    h("caption", {}, "Variables"),
    h("tbody", {}, ...rows),
    rest > 0 &&
      h("tfoot", {}, h("tr", {}, h("td", { colspan: 2 }, `and ${count(rest, "more", "more")}`))),
  );
}
