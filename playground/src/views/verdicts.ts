import type { PropertyVerdict } from "../../../src/report/report.ts";
import { h } from "../widgets/dom.ts";
import { icon, type IconName } from "../widgets/icons.ts";

const ICONS: Record<PropertyVerdict["verdict"], IconName> = {
  holds: "tick",
  violated: "cross",
  unknown: "help",
};

export function verdictList(properties: PropertyVerdict[] = []): HTMLElement | undefined {
  if (properties.length === 0) return undefined;
  const items = properties.map(({ property, verdict }) =>
    h(
      "li",
      { class: verdict, title: verdict },
      icon(ICONS[verdict]),
      property,
      h("span", { class: "unseen" }, ` ${verdict}`),
    ),
  );
  return h("ul", { class: "verdicts", "aria-label": "Guarantees" }, ...items);
}
