// A run as a picture: time goes down, each process has a lane, and a frame marks the loop.
import type { Trace, TraceStep } from "../../../../src/report/report.ts";
import { count } from "../../../../src/source/words.ts";
import { button, type Child, code, fill, h, prose, scrollWithin } from "../../widgets/dom.ts";
import { icon } from "../../widgets/icons.ts";
import { processBadge, processColour } from "../../widgets/process-badge.ts";
import { localName, stepsOf } from "./position.ts";

/** A long run is drawn a page at a time. */
const PAGE_STEPS = 200;

export class Lanes {
  readonly element = h("div", {
    class: "lanes",
    tabindex: 0,
    role: "group",
    "aria-label": "Steps of the run",
  });
  private drawn?: { trace: Trace; first: number };
  private readonly rows = new Map<number, HTMLElement>();

  constructor(private readonly onPick: (taken: number) => void) {}

  /** Shows `trace` with its first `taken` steps behind it. */
  show(trace: Trace, taken: number): void {
    const first = taken - (taken % PAGE_STEPS);
    if (this.drawn?.trace !== trace || this.drawn.first !== first) this.draw(trace, first);
    for (const [number, row] of this.rows) {
      row.ariaCurrent = number === taken ? "step" : null;
      row.classList.toggle("ahead", number > taken);
    }
    const current = this.rows.get(taken);
    const shown = current?.querySelector(".step") ?? current?.firstElementChild;
    if (shown?.isConnected) scrollWithin(this.element, shown.getBoundingClientRect());
  }

  private draw(trace: Trace, first: number): void {
    this.drawn = { trace, first };
    this.rows.clear();
    const steps = stepsOf(trace);
    const last = Math.min(steps.length, first + PAGE_STEPS - 1);
    const width = trace.processes.length + 1;
    const stem = h("tbody");
    const loop = h(
      "tbody",
      { class: "loop" },
      wideRow(width, icon("loop"), "These steps repeat for ever"),
    );
    for (let number = first; number <= last; number++) {
      const row = this.row(trace.processes, number, steps[number - 1]);
      this.rows.set(number, row);
      (number > trace.stem.length ? loop : stem).append(row);
    }
    const jump = (to: number, label: string): HTMLElement =>
      h(
        "tbody",
        {},
        wideRow(
          width,
          button({ class: "link" }, () => this.onPick(to), label),
        ),
      );
    const heads = trace.processes.map((name, index) =>
      h("th", { scope: "col" }, processBadge(name, index)),
    );
    fill(
      this.element,
      h(
        "table",
        { style: `--lanes: ${trace.processes.length}` },
        h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Step"), ...heads)),
        first > 0 && jump(first - 1, "Earlier steps"),
        stem,
        last > trace.stem.length && loop,
        last < steps.length && jump(last + 1, count(steps.length - last, "later step")),
      ),
    );
  }

  private row(processes: string[], number: number, step?: TraceStep): HTMLElement {
    const cells = processes.map((name, index) =>
      h("td", { class: `lane ${processColour(index)}` }, step?.process === name && card(step)),
    );
    const row = h("tr", {}, h("th", { scope: "row" }, step ? String(number) : "start"), ...cells);
    row.addEventListener("click", () => this.onPick(number));
    return row;
  }
}

function wideRow(width: number, ...content: (Node | string)[]): HTMLElement {
  return h("tr", { class: "caption" }, h("td", { colspan: width }, ...content));
}

export function stepSource({ line, text }: TraceStep, sequel?: Child): HTMLElement {
  const number = h("span", { class: "line", title: `line ${line}` }, String(line));
  return h("p", { class: "source", title: text }, number, code(text), sequel);
}

function card(step: TraceStep): HTMLElement {
  const { nextLine, changed, choices = [], idle, relevant, fault } = step;
  const facts = [
    ...choices.map(({ source, value }) =>
      h("span", { class: "fact choice" }, `${source} gives ${value}`),
    ),
    ...Object.entries(changed).map(([name, value]) =>
      h("span", { class: "fact" }, `${localName(name, step.process)} = ${value}`),
    ),
    ...(idle ? [h("span", { class: "fact waiting" }, "idles")] : []),
  ];
  return h(
    "div",
    { class: `step${relevant ? " relevant" : ""}${fault ? " faulty" : ""}` },
    stepSource(
      step,
      !idle &&
        !fault &&
        h("span", { class: "line", title: "The line of its next step" }, `→ ${nextLine}`),
    ),
    facts.length > 0 && h("p", { class: "facts" }, ...facts),
    fault !== undefined && h("p", { class: "fault" }, ...prose(fault)),
  );
}
