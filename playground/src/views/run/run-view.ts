import type { Trace } from "../../../../src/report/report.ts";
import { codeView } from "../../editor/code-view.ts";
import type { Highlight } from "../../editor/highlights.ts";
import { showMarkers } from "../../editor/markers.ts";
import type { SketchEditor } from "../../editor/sketch-editor.ts";
import { enable, fill, h } from "../../widgets/dom.ts";
import { iconButton } from "../../widgets/icons.ts";
import type { Page } from "../page.ts";
import { Lanes } from "./lanes.ts";
import { positionAfter, stepsOf } from "./position.ts";
import { variableTable } from "./variables.ts";

/** The program whose lines a run's steps name. */
export interface RunSource {
  text: string;
  highlights?: Highlight[];
}

/**
 * Steps through a run. The markers move in the editor while it holds the run's program, and in a
 * copy beside the lanes otherwise.
 */
export class RunView {
  readonly element: HTMLElement;
  onMove?: (taken: number) => void;
  taken = 0;
  private readonly lanes = new Lanes((taken) => this.goTo(taken));
  private readonly variables = h("div", { class: "variables", tabindex: 0 });
  private readonly counter = h("span", { class: "counter", role: "status" });
  private readonly backward = [
    iconButton("first", "First step", () => this.goTo(0)),
    iconButton("previous", "Previous step", () => this.goTo(this.taken - 1)),
  ];
  private readonly forward = [
    iconButton("next", "Next step", () => this.advance()),
    iconButton("last", "Last step", () => this.goTo(Infinity)),
  ];
  private readonly copy;
  private readonly editors: SketchEditor[];

  constructor(
    private trace: Trace,
    private readonly source: RunSource,
    page: Page,
    signal: AbortSignal,
  ) {
    this.editors = [page.editor, page.secondEditor];
    this.copy = codeView(
      source.text,
      { label: "The program that runs", highlights: source.highlights },
      signal,
    );
    const hint = h("span", { class: "muted small hint" }, "Click a step, or use the arrow keys");
    const bar = h("div", { class: "bar" }, ...this.backward, ...this.forward, this.counter, hint);
    this.element = h(
      "div",
      { class: "run" },
      bar,
      this.lanes.element,
      this.variables,
      this.copy.element,
    );
    for (const part of [bar, this.lanes.element]) part.onkeydown = (event) => this.press(event);
    signal.addEventListener("abort", () => {
      for (const { view } of this.editors) showMarkers(view, []);
    });
    this.goTo(0);
  }

  /** Shows another run of the same program, at its end. */
  show(trace: Trace): void {
    this.trace = trace;
    this.goTo(Infinity);
  }

  private get length(): number {
    return stepsOf(this.trace).length;
  }

  /** From the last step, a loop starts over. */
  private advance(): void {
    const loops = this.taken === this.length && this.trace.loop.length > 0;
    this.goTo(loops ? this.trace.stem.length + 1 : this.taken + 1);
  }

  private goTo(wanted: number): void {
    const { trace, length } = this;
    const taken = (this.taken = Math.max(0, Math.min(wanted, length)));
    const position = positionAfter(trace, taken);
    const editor = this.editors.find(
      ({ text, element }) => element.isConnected && text === this.source.text,
    );
    this.element.classList.toggle("in-editor", editor !== undefined);
    if (editor) showMarkers(editor.view, position.markers);
    showMarkers(this.copy.view, position.markers);
    this.lanes.show(trace, taken);
    fill(this.variables, variableTable(position));
    fill(
      this.counter,
      `Step ${taken} of ${length}${taken > trace.stem.length ? ", in the loop" : ""}`,
    );
    for (const control of this.backward) enable(control, taken > 0);
    enable(this.forward[0], taken < length || trace.loop.length > 0);
    enable(this.forward[1], taken < length);
    this.onMove?.(taken);
  }

  private press(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "ArrowRight" || event.key === "ArrowDown") this.advance();
    else if (event.key === "ArrowLeft" || event.key === "ArrowUp") this.goTo(this.taken - 1);
    else if (event.key === "Home") this.goTo(0);
    else if (event.key === "End") this.goTo(Infinity);
    else return;
    event.preventDefault();
  }
}
