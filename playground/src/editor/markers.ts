// Where each process stands: a tint on its line, and a badge at the end of it.
import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { h, scrollWithin } from "../widgets/dom.ts";
import { processBadge, processColour } from "../widgets/process-badge.ts";

export interface Marker {
  process: string;
  /** Its position among the processes, which decides its colour. */
  index: number;
  line: number;
  /** Whether it took the last step. */
  moved: boolean;
}

const setMarkers = StateEffect.define<Marker[]>();

const field = StateField.define<Marker[]>({
  create: () => [],
  update(current, { effects, docChanged }) {
    return effects.findLast((each) => each.is(setMarkers))?.value ?? (docChanged ? [] : current);
  },
});

class Badge extends WidgetType {
  constructor(private readonly marker: Marker) {
    super();
  }

  toDOM(): HTMLElement {
    const { process, index, line } = this.marker;
    return h("span", { class: "marker", "data-line": line }, processBadge(process, index));
  }
}

export const markers = [field, EditorView.decorations.compute([field], decorate)];

export function showMarkers(view: EditorView, all: Marker[]): void {
  const shown = all.filter(({ line }) => line >= 1 && line <= view.state.doc.lines);
  view.dispatch({ effects: setMarkers.of(shown) });
  const followed = shown.find(({ moved }) => moved) ?? shown[0];
  if (followed) view.requestMeasure({ read: () => reveal(view, followed.line) });
}

/** CodeMirror's own scrolling would also move the page, away from the buttons being pressed. */
function reveal(view: EditorView, line: number): void {
  if (line > view.state.doc.lines) return;
  const { top, bottom } = view.lineBlockAt(view.state.doc.line(line).from);
  scrollWithin(view.scrollDOM, { top: view.documentTop + top, bottom: view.documentTop + bottom });
}

function decorate(state: EditorState): DecorationSet {
  const all = state.field(field);
  const badges = all.map((marker) =>
    Decoration.widget({ widget: new Badge(marker), side: 1 + marker.index }).range(
      state.doc.line(marker.line).to,
    ),
  );
  // A line that several share takes the colour of the one that moved.
  const lastToMove = all.toSorted((a, b) => Number(a.moved) - Number(b.moved));
  const tints = [...new Map(lastToMove.map(({ line, index }) => [line, index]))].map(
    ([line, index]) =>
      Decoration.line({ class: `marked-line ${processColour(index)}` }).range(
        state.doc.line(line).from,
      ),
  );
  return Decoration.set([...tints, ...badges], true);
}
