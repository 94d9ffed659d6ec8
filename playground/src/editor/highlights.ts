// Holes and synthesised parts: coloured ranges that say more when the pointer rests on them.
import { StateEffect, StateField } from "@codemirror/state";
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
  update(decorations, { effects, changes }) {
    const effect = effects.findLast((each) => each.is(setHighlights));
    return effect ? decorate(effect.value) : decorations.map(changes);
  },
  // As outer decorations, they are not cut into pieces by the colours of the tokens inside.
  provide: (self) => EditorView.outerDecorations.from(self),
});

export const highlights = [field, hoverTooltip(tooltipAt, { hideOnChange: true, hoverTime: 150 })];

export function showHighlights(view: EditorView, ranges: Highlight[]): void {
  view.dispatch({ effects: setHighlights.of(ranges) });
}

function decorate(ranges: Highlight[]): DecorationSet {
  const marks = ranges
    .filter(({ start, end }) => start < end)
    .map(({ kind, start, end, details }) =>
      Decoration.mark({ class: `mark mark-${kind}`, details }).range(start, end),
    );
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
