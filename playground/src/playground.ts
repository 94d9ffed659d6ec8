// Holds the open sketch, and connects the editors, the workers and the results.
import { FIRST_SAMPLE, isSample, sampleNamed, stem } from "./documents/samples.ts";
import type { Shelf } from "./documents/shelf.ts";
import { newSketch, type Sketch } from "./documents/sketch.ts";
import { showHighlights } from "./editor/highlights.ts";
import type { SketchEditor } from "./editor/sketch-editor.ts";
import { LiveAnalysis } from "./live-analysis.ts";
import { Runner } from "./runner.ts";
import { EditorsPane } from "./views/editors-pane.ts";
import { openHighlights } from "./views/holes.ts";
import type { Command, Page } from "./views/page.ts";
import { ResultsPane } from "./views/results-pane.ts";
import { Toolbar } from "./views/toolbar.ts";
import { h, prose } from "./widgets/dom.ts";
import { announce, warn } from "./widgets/notice.ts";
import type { Analysis } from "./worker/analyse.ts";
import { Background } from "./worker/background.ts";

export class Playground implements Page {
  readonly element: HTMLElement;
  readonly editor: SketchEditor;
  readonly secondEditor: SketchEditor;
  readonly viewer = new Background();
  readonly runner = new Runner();
  sketch = newSketch(FIRST_SAMPLE, "");

  private readonly toolbar = new Toolbar({
    run: (command) => this.run(command),
    cancel: () => this.runner.cancel(),
    setMode: (mode) => this.edit({ mode }),
    setConstant: (name, value) => this.setConstant(name, value),
  });
  private readonly editors = new EditorsPane(this.toolbar.element, {
    edit: (change) => this.edit(change),
    format: () => void this.format(),
    setSecondAside: () => this.setSecondAside(),
  });
  private readonly results = new ResultsPane(this, () => this.sketch);
  private readonly analysis = new LiveAnalysis(
    (analysis) => this.showAnalysis(analysis),
    ({ message }) => warn("skc could not look for errors: ", ...prose(message)),
  );
  /** Counts commands and openings, so that an answer which has been overtaken is dropped. */
  private turn = 0;
  /** Settles when the last command has ended. */
  private idle = Promise.resolve();

  constructor(private readonly shelf: Shelf) {
    this.editor = this.editors.editor;
    this.secondEditor = this.editors.secondEditor;
    this.element = h("main", {}, this.editors.element, this.results.element);
    const last = shelf.resume();
    if (last) this.load(last);
    else this.openSample(FIRST_SAMPLE);
  }

  /** Opens a sample, a link or a file. What was open stays on the shelf. */
  open(sketch: Sketch): void {
    if (this.shelf.openKey !== undefined)
      announce(`Your ${this.sketch.name} is kept under Samples.`);
    this.shelf.borrow(sketch);
    this.load(sketch);
  }

  openShelved(key: string): void {
    const sketch = this.shelf.take(key);
    if (sketch) this.load(sketch);
    else warn("That sketch has been deleted in another tab.");
  }

  openSample(name: string, command?: Command): void {
    this.open(newSketch(name, sampleNamed(name)?.text ?? ""));
    if (command) this.run(command);
  }

  run(command: Command): void {
    if (command === "diff" && this.sketch.second === undefined && !this.startComparing()) return;
    const turn = ++this.turn;
    this.runner.cancel();
    this.idle = this.idle.then(() =>
      turn === this.turn ? this.execute(command, turn) : undefined,
    );
  }

  rebuild({ text, mode }: Partial<Pick<Sketch, "text" | "mode">>): void {
    if (text !== undefined) this.editor.replace(text);
    if (mode !== undefined) this.edit({ mode });
    this.run("build");
  }

  private load(sketch: Sketch): void {
    this.turn++;
    this.runner.cancel();
    this.editors.load(sketch);
    // Offsets must be those of the editors, which have their own idea of a line ending.
    const second = sketch.second === undefined ? undefined : this.secondEditor.text;
    this.sketch = { ...sketch, text: this.editor.text, second };
    this.toolbar.showMode(sketch);
    this.toolbar.showConstants([], sketch.constants);
    this.results.reset();
    this.analysis.request(this.sketch, 0);
  }

  private edit(change: Partial<Sketch>): void {
    this.sketch = { ...this.sketch, ...change };
    // Trying a sample with other settings does not yet make it a sketch of the user's.
    const texts = [this.sketch.text, this.sketch.second ?? this.sketch.text];
    const isOwn = this.shelf.openKey !== undefined || "name" in change || !texts.every(isSample);
    if (isOwn) this.shelf.save(this.sketch);
    else this.shelf.borrow(this.sketch);
    this.toolbar.showMode(this.sketch);
    this.results.sketchChanged();
    this.analysis.request(this.sketch);
  }

  private setConstant(name: string, value: string): void {
    const constants = new Map(this.sketch.constants);
    if (value === "") constants.delete(name);
    else constants.set(name, value);
    this.edit({ constants });
  }

  /** Opens the second editor, and says whether it holds something to compare with yet. */
  private startComparing(): boolean {
    const counterpart = sampleNamed(`${stem(this.sketch.name)}-by-hand.sk`);
    this.editors.openSecond(counterpart?.text ?? this.sketch.text);
    if (counterpart) return true;
    this.secondEditor.view.focus();
    announce("Change this copy, or load a sample into it. Then press Diff again.");
    return false;
  }

  private setSecondAside(): void {
    const { name, text, second } = this.sketch;
    if (!second || second === text || isSample(second)) return;
    const aside = newSketch(`${stem(name)}-second.sk`, second);
    announce(`The second program is kept under Samples, as ${aside.name}.`);
    this.shelf.add(aside);
  }

  private async execute(command: Command, turn: number): Promise<void> {
    const { sketch, results } = this;
    this.setBusy(true);
    try {
      const report = await this.runner.run(command, sketch, (activity) =>
        results.showActivity(activity, { command, sketch }),
      );
      if (turn !== this.turn) return;
      if (report) results.show({ command, sketch, report });
      else results.showCancelled();
    } catch (failure) {
      if (turn === this.turn) results.showFailure((failure as Error).message);
    } finally {
      this.setBusy(false);
    }
  }

  private setBusy(busy: boolean): void {
    this.toolbar.setBusy(busy);
    this.results.setBusy(busy);
  }

  private showAnalysis({ constants, first, second }: Analysis): void {
    this.toolbar.showConstants(constants, this.sketch.constants);
    this.editor.showDiagnostics(first.diagnostics);
    showHighlights(
      this.editor.view,
      openHighlights(first.holes, () => this.results.solvedHoles),
    );
    this.secondEditor.showDiagnostics(second?.diagnostics ?? []);
    showHighlights(
      this.secondEditor.view,
      openHighlights(second?.holes ?? [], () => []),
    );
    this.results.sketchSettled();
  }

  private async format(): Promise<void> {
    const { text } = this.sketch;
    const worker = new Background();
    try {
      const { program } = await worker.run("format", text);
      if (program === undefined) warn("A sketch with syntax errors cannot be formatted.");
      else if (this.editor.text === text) this.editor.replace(program);
    } catch (failure) {
      warn("skc could not format this: ", ...prose((failure as Error).message));
    } finally {
      worker.stop();
    }
  }
}
