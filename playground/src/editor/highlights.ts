// Holes and synthesised parts: coloured ranges that say more when the pointer rests on them.
import { StateEffect, StateField, type Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  hoverTooltip,
  type Tooltip,
} from "@codemirror/view";
import type { Mark } from "../../../src/report/report.ts";
import type { Span } from "../../../src/source/span.ts";

export interface Highlight extends Span {
  kind: Mark["kind"];
  details?(): HTMLElement;
}

const setHighlights = StateEffect.define<Highlight[]>();

const field = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, newDoc }) {
    const effect = effects.findLast((each) => each.is(setHighlights));
    return effect ? decorate(effect.value, newDoc) : decorations.map(changes);
  },
  // As outer decorations, they are not cut into pieces by the colours of the tokens inside.
  provide: (self) => EditorView.outerDecorations.from(self),
});

export const highlights = [field, hoverTooltip(tooltipAt, { hideOnChange: true, hoverTime: 150 })];

export function showHighlights(view: EditorView, ranges: Highlight[]): void {
  view.dispatch({ effects: setHighlights.of(ranges) });
}

function decorate(ranges: Highlight[], doc: Text): DecorationSet {
  const marks = ranges
    .filter(({ start, end }) => start < end)
    .flatMap(({ kind, start, end, details }) => {
      const [first, last] = [doc.lineAt(start).number, doc.lineAt(end).number];
      if (kind !== "atomic" || first === last) {
        return Decoration.mark({ class: `mark mark-${kind}`, details }).range(start, end);
      }
      const band = Decoration.line({ class: "band" });
      return Array.from({ length: last - first + 1 }, (_, i) =>
        band.range(doc.line(first + i).from),
      );
    });
  return Decoration.set(marks, true);
}

function tooltipAt(view: EditorView, position: number): Tooltip | null {
  let innermost: Tooltip | null = null;
  view.state.field(field).between(position, position, (pos, end, { spec }) => {
    const { details } = spec as Pick<Highlight, "details">;
    if (details)
      innermost = { pos, end, create: () => ({ dom: details(), offset: { x: 0, y: 4 } }) };
  });
  return innermost;
}
