// Where each process stands: a badge in the gutter and a tint on its line.
import { type EditorState, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, gutter, GutterMarker } from "@codemirror/view";
import { processBadge, processColour } from "../widgets/process-badge.ts";
import { h, scrollWithin } from "../widgets/dom.ts";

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

class Badges extends GutterMarker {
  constructor(private readonly markers: Marker[]) {
    super();
  }

  override toDOM(): HTMLElement {
    const badges = this.markers.map(({ process, index, line }) => {
      const badge = processBadge(process, index);
      badge.dataset.line = String(line);
      return badge;
    });
    return h("span", { class: "markers" }, ...badges);
  }
}

export const markers = [
  field,
  EditorView.decorations.compute([field], tints),
  gutter({ class: "marker-gutter", markers: ({ state }) => badgesOf(state) }),
];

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

function byLine(state: EditorState): [offset: number, markers: Marker[]][] {
  const all = state.field(field);
  return [...new Set(all.map(({ line }) => line))].map((line) => [
    state.doc.line(line).from,
    all.filter((marker) => marker.line === line),
  ]);
}

function badgesOf(state: EditorState): RangeSet<GutterMarker> {
  const ranges = byLine(state).map(([offset, here]) => new Badges(here).range(offset));
  return RangeSet.of(ranges, true);
}

function tints(state: EditorState): DecorationSet {
  const ranges = byLine(state).map(([offset, here]) => {
    const { index } = here.find(({ moved }) => moved) ?? here[0];
    return Decoration.line({ class: `marked-line ${processColour(index)}` }).range(offset);
  });
  return Decoration.set(ranges, true);
}
