// The user plays the scheduler and the environment.
import type { Sketch } from "../documents/sketch.ts";
import { button, type Child, fill, h, prose } from "../widgets/dom.ts";
import { warn } from "../widgets/notice.ts";
import { processBadge } from "../widgets/process-badge.ts";
import type { View } from "../widgets/view.ts";
import type { Move, Choices, SimulationStart } from "../worker/simulate.ts";
import { diagnosticList } from "./diagnostics.ts";
import type { Page } from "./page.ts";
import { stepSource } from "./run/lanes.ts";
import { type RunSource, RunView } from "./run/run-view.ts";

/** With more answers than this, a process gets a menu instead of a button for each. */
const MOST_BUTTONS = 4;

/** `subject` says what is being run. */
export async function simulatorView(
  sketch: Sketch,
  source: RunSource,
  subject: string,
  page: Page,
): Promise<View> {
  const { start, diagnostics } = await page.viewer.run("startSimulation", sketch);
  if (!start) return () => h("div", { class: "column" }, diagnosticList(diagnostics));
  return (signal) => {
    const run = new RunView(start.trace, source, page, signal);
    const simulator = new Simulator(sketch, start, run, page);
    return h(
      "div",
      { class: "column simulator" },
      h("p", { class: "caption" }, subject),
      simulator.element,
      run.element,
    );
  };
}

class Simulator {
  readonly element = h("div", { class: "moves", role: "group", "aria-label": "Next step" });
  /** The moves made, each with what can follow it. Going back keeps them, until another is made. */
  private history: { move: Move; next: Choices[] }[] = [];
  /** Moves wait for each other, so that quick presses of a button all count. */
  private queue = Promise.resolve();

  constructor(
    private readonly sketch: Sketch,
    private readonly start: SimulationStart,
    private readonly run: RunView,
    private readonly page: Page,
  ) {
    run.onMove = () => this.draw();
    this.draw();
  }

  private get choices(): Choices[] {
    return this.history[this.run.taken - 1]?.next ?? this.start.choices;
  }

  private take(process: number, answer: number): void {
    this.queue = this.queue
      .then(async () => {
        const move = this.choices[process]?.moves[answer];
        if (!move) return;
        const past = this.history.slice(0, this.run.taken);
        const next = move.step.fault
          ? []
          : await this.page.viewer.run("choicesIn", { sketch: this.sketch, state: move.state });
        if (!this.element.isConnected) return;
        this.history = [...past, { move, next }];
        this.run.show({ ...this.start.trace, stem: this.history.map(({ move }) => move.step) });
      })
      .catch((failure: Error) => {
        if (this.element.isConnected) warn(...prose(failure.message));
      });
  }

  private draw(): void {
    const focused = [...this.element.children].findIndex((row) =>
      row.contains(document.activeElement),
    );
    const rows = this.choices.map((choices, process) => this.row(choices, process));
    const ended = h(
      "p",
      { class: "fault", tabindex: -1 },
      "The run has ended in a fault. Go back to try another.",
    );
    fill(this.element, ...(rows.length > 0 ? rows : [ended]));
    if (focused >= 0) (rows[focused]?.querySelector<HTMLElement>("button") ?? ended).focus();
  }

  private row({ moves, more }: Choices, process: number): HTMLElement {
    const name = this.start.trace.processes[process];
    return h(
      "div",
      { class: "move", role: "group", "aria-label": name },
      processBadge(name, process),
      stepSource(moves[0].step),
      h("div", { class: "answers" }, ...this.controls(moves, more, process)),
    );
  }

  private controls(moves: Move[], more: number, process: number): Child[] {
    if (moves.length <= MOST_BUTTONS) {
      return moves.map((move, answer) =>
        button({}, () => this.take(process, answer), describe(move)),
      );
    }
    const menu = h(
      "select",
      { "aria-label": "Answer" },
      ...moves.map((move) => h("option", {}, describe(move))),
      more > 0 && h("option", { disabled: true }, `${more} more are left out`),
    );
    return [menu, button({}, () => this.take(process, menu.selectedIndex), "Step")];
  }
}

function describe({ step: { choices = [], idle } }: Move): string {
  if (choices.length === 0) return idle ? "Idle" : "Step";
  return choices.map(({ source, value }) => `${source} gives ${value}`).join(", ");
}
