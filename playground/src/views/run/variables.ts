import { count } from "../../../../src/source/words.ts";
import { h } from "../../widgets/dom.ts";
import { processBadge } from "../../widgets/process-badge.ts";
import { localName, type Position } from "./position.ts";

const MOST_SHOWN = 300;

/** The shared variables, then each process's own. Those that just changed are never left out. */
export function variableTable({ values, before, markers }: Position): HTMLElement {
  const shown = [...values.keys()].filter((name, index) => index < MOST_SHOWN || before.has(name));
  const row = (name: string, label: string): HTMLElement => {
    const changed = before.has(name);
    return h(
      "tr",
      { class: changed && "changed", title: changed && `was ${before.get(name)}` },
      h("th", { scope: "row" }, label),
      h("td", {}, String(values.get(name))),
    );
  };
  const shared = shown.filter((name) =>
    markers.every(({ process }) => localName(name, process) === name),
  );
  const locals = markers.map(({ process, index }) => {
    const own = shown.filter((name) => localName(name, process) !== name);
    const heading = h(
      "tr",
      {},
      h("th", { scope: "rowgroup", colspan: 2 }, processBadge(process, index)),
    );
    return (
      own.length > 0 &&
      h("tbody", {}, heading, ...own.map((name) => row(name, localName(name, process))))
    );
  });
  const rest = values.size - shown.length;
  return h(
    "table",
    {},
    h("caption", {}, "Variables"),
    h("tbody", {}, ...shared.map((name) => row(name, name))),
    ...locals,
    rest > 0 &&
      h("tfoot", {}, h("tr", {}, h("td", { colspan: 2 }, `and ${count(rest, "more", "more")}`))),
  );
}
