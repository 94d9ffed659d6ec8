// The right half of the page: the status, and a tab for each way of looking at the program.
import type { EmitKind } from "../../../src/report/options.ts";
import type { Output, SolvedHole } from "../../../src/report/report.ts";
import { sameInput, type Sketch } from "../documents/sketch.ts";
import type { Activity } from "../runner.ts";
import { button, h } from "../widgets/dom.ts";
import { Tabs } from "../widgets/tabs.ts";
import { Slot, type View } from "../widgets/view.ts";
import { graphView } from "./graph.ts";
import { solvedHighlights } from "./holes.ts";
import { outputView, type TextKind } from "./outputs.ts";
import type { Outcome, Page } from "./page.ts";
import { placeholder, whenReady } from "./placeholder.ts";
import { resultView } from "./result.ts";
import { simulatorView } from "./simulator.ts";
import { Status } from "./status.ts";
import { welcomeView } from "./welcome.ts";

const TABS = ["Result", "Listing", "C", "Promela", "Transitions", "Graph", "Simulator"] as const;
type Tab = (typeof TABS)[number];

export class ResultsPane {
  readonly status = new Status();
  readonly element: HTMLElement;
  private readonly panel = new Slot(h("div", { class: "panel", id: "results" }));
  private readonly tabs = new Tabs(TABS, this.panel.element, (tab) => this.open(tab));
  private readonly staleNote: HTMLElement;
  private outcome?: Outcome;
  /** The sketch as it was when the open tab was drawn. */
  private drawnFor?: Sketch;
  private readonly outputs = new Map<EmitKind, Output>();

  constructor(
    private readonly page: Page,
    private readonly sketch: () => Sketch,
  ) {
    const again = button(
      { class: "link" },
      () => page.run(this.outcome?.command ?? "build"),
      "Run again",
    );
    this.staleNote = h(
      "p",
      { class: "stale", hidden: true },
      "The sketch has changed since this result. ",
      again,
    );
    const parts = [this.status.element, this.staleNote, this.tabs.element, this.panel.element];
    this.element = h(
      "section",
      { class: "pane results", "aria-label": "Results", tabindex: -1 },
      ...parts,
    );
  }

  /** The answers to the holes of the sketch as it is now. */
  get solvedHoles(): SolvedHole[] {
    return this.fresh?.report.holes ?? [];
  }

  /** For another sketch. */
  reset(): void {
    this.setOutcome(undefined);
    this.status.ready();
  }

  showCancelled(): void {
    this.setOutcome(undefined);
    this.status.cancelled();
  }

  showFailure(message: string): void {
    this.setOutcome(undefined);
    this.status.failed(message);
  }

  setBusy(busy: boolean): void {
    this.panel.element.ariaBusy = String(busy);
    // On a narrow screen the results are below the editor.
    if (busy) this.element.scrollIntoView({ block: "nearest" });
  }

  /** An explanation can take a while, so its findings are shown as they come. */
  showActivity(activity: Activity, job: Omit<Outcome, "report">): void {
    const { interim } = activity;
    if (interim?.explanation && interim !== this.outcome?.report) {
      this.setOutcome({ ...job, report: interim });
      this.setBusy(false);
    }
    this.status.busy(activity);
  }

  show(outcome: Outcome): void {
    this.setOutcome(outcome);
    this.status.finished(outcome.report);
  }

  sketchChanged(): void {
    this.staleNote.hidden = this.fresh === this.outcome;
  }

  /** Typing has paused: the tabs that need no build follow the sketch. */
  sketchSettled(): void {
    const { selected } = this.tabs;
    const follows = selected === "Transitions" || selected === "Simulator";
    if (follows && this.drawnFor !== this.sketch()) this.open(selected);
  }

  /** Whoever was reading the C goes on doing so, as long as there is a program. */
  private setOutcome(outcome: Outcome | undefined): void {
    this.outcome = outcome;
    this.outputs.clear();
    this.sketchChanged();
    this.tabs.select(outcome?.report.result === "solved" ? this.tabs.selected : "Result");
  }

  private get fresh(): Outcome | undefined {
    const { outcome } = this;
    const isFresh = outcome && sameInput(outcome.sketch, this.sketch(), outcome.command === "diff");
    return isFresh ? outcome : undefined;
  }

  private open(tab: Tab): void {
    if (this.page.viewer.busy) this.page.viewer.stop();
    // The button that was pressed may be about to go, and the keyboard's place with it.
    if (this.panel.element.contains(document.activeElement))
      this.element.focus({ preventScroll: true });
    this.drawnFor = this.sketch();
    this.panel.show(this.viewOf(tab));
  }

  private viewOf(tab: Tab): View {
    const { outcome, page } = this;
    switch (tab) {
      case "Result":
        return (signal) =>
          outcome ? resultView(outcome, page, signal) : welcomeView(this.sketch(), page);
      case "Listing":
        return this.printed("listing");
      case "C":
        return this.printed("c");
      case "Promela":
        return this.printed("promela");
      case "Graph":
        return this.ofProgram("dot", (output) => graphView(output, this.sketch().name, page));
      case "Transitions":
        return whenReady("Lowering…", async () => {
          const output = await page.viewer.run("emit", {
            kind: "transitions",
            sketch: this.sketch(),
          });
          return (signal) => outputView("transitions", output, this.sketch(), signal);
        });
      case "Simulator":
        return whenReady("Starting…", () => this.simulator());
    }
  }

  private printed(kind: TextKind): View {
    const subject = { name: this.sketch().name, holes: this.outcome?.report.holes };
    return this.ofProgram(
      kind,
      async (output) => (signal) => outputView(kind, output, subject, signal),
    );
  }

  /** A view of the program that was built or checked, printed as `kind`. */
  private ofProgram(kind: EmitKind, view: (output: Output) => Promise<View>): View {
    const program = this.outcome && programOf(this.outcome);
    if (!program) {
      const build = button({ class: "primary" }, () => this.page.run("build"), "Build this sketch");
      return () => placeholder(h("p", {}, "This tab shows a program with no holes left."), build);
    }
    return whenReady("Printing…", async () => {
      const marks = this.outcome?.report.marks;
      const output =
        this.outputs.get(kind) ??
        (await this.page.viewer.run("emit", { kind, sketch: program, marks }));
      this.outputs.set(kind, output);
      return view(output);
    });
  }

  private simulator(): Promise<View> {
    const { fresh, page } = this;
    const solved =
      fresh?.report.holes?.length || fresh?.report.marks?.length ? programOf(fresh) : undefined;
    if (!fresh || !solved) {
      const subject =
        "Pick who steps next. You also answer for the environment and for any open hole.";
      return simulatorView(this.sketch(), { text: this.sketch().text }, subject, page);
    }
    const highlights = solvedHighlights(fresh.report.marks, fresh.report.holes);
    const subject =
      "Pick who steps next in the completed program. You also answer for the environment.";
    return simulatorView(solved, { text: solved.text, highlights }, subject, page);
  }
}

/** The hole-free program that an outcome is about. */
function programOf({ command, sketch, report }: Outcome): Sketch | undefined {
  if (command === "diff") return undefined;
  if (report.program !== undefined) return { ...sketch, text: report.program };
  return ["verified", "violated", "vacuous"].includes(report.result) ? sketch : undefined;
}
