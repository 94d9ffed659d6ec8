// The line above the tabs: what is being done, or what came of it.
import type { Progress, Report, Result } from "../../../src/report/report.ts";
import { describeCost } from "../../../src/report/text/report.ts";
import { count } from "../../../src/source/words.ts";
import { type Child, fill, h, sentence } from "../widgets/dom.ts";
import { icon, type IconName } from "../widgets/icons.ts";
import type { Activity } from "../runner.ts";
import { MODE_MEANINGS } from "./modes.ts";

type Tone = "good" | "bad" | "unsure" | "idle" | "busy";

const ICONS: Record<Exclude<Tone, "busy">, IconName> = {
  good: "tick",
  bad: "cross",
  unsure: "alert",
  idle: "play",
};

const RESULTS: Record<Result, [Tone, title: string, meaning?: string]> = {
  solved: ["good", "Solved"],
  verified: ["good", "Verified", "No fair run that meets the assumptions goes wrong."],
  formatted: ["good", "Formatted"],
  equivalent: ["good", "Equivalent", "The two programs behave alike."],
  different: ["bad", "Different", "The two programs do not behave alike."],
  unrealizable: ["bad", "No solution", "No way of filling the holes keeps the guarantees."],
  violated: ["bad", "Violated", "Here is a run that goes wrong."],
  vacuous: ["unsure", "Vacuous", "No fair run meets the assumptions, so nothing is proven."],
  error: ["bad", "Error", "This has to be put right first."],
  unknown: ["unsure", "No answer", "A limit was reached before there was a verdict."],
};

const PHASES: Record<Progress["phase"], string> = {
  parsing: "Reading the sketch",
  exploring: "Exploring states",
  searching: "Searching for bad runs",
  solving: "Solving",
  shortening: "Shortening expressions",
  verifying: "Verifying",
  explaining: "Looking for the reason",
};

export class Status {
  private readonly symbol = h("span", { class: "symbol" });
  private readonly title = h("h2", { role: "status" });
  private readonly meaning = h("p", { class: "meaning" });
  private readonly figures = h("p", { class: "figures" });
  readonly element = h("div", {}, this.symbol, this.title, this.figures, this.meaning);

  ready(): void {
    this.set("idle", "Ready", ["Build fills the holes. Check verifies a finished program."]);
  }

  busy({ progress, interim, loadingSolver, seconds }: Activity): void {
    const { phase = "parsing", states = 0, rounds = 0, best } = progress ?? {};
    const doing = loadingSolver ? "Loading the solver" : PHASES[phase];
    const title = interim?.result === "unrealizable" ? RESULTS.unrealizable[1] : "Working";
    const soFar = best ? ` Best so far: ${describeCost(best).join(", ") || "no cost"}.` : "";
    this.set("busy", title, [`${doing}…${soFar}`], figures(states, rounds, seconds.toFixed(1)));
  }

  finished({ result, mode = "ags", cost, stats }: Report): void {
    const [tone, title, meaning = MODE_MEANINGS[mode]] = RESULTS[result];
    const price = result === "solved" && cost ? describeCost(cost).join(", ") : "";
    const spent =
      result === "error" ? "" : figures(stats.states, stats.rounds, stats.seconds.toFixed(2));
    this.set(tone, title, [meaning, price && ` Cost: ${price}.`], spent);
  }

  cancelled(): void {
    this.set("unsure", "Cancelled", ["Smaller constants make for a smaller search."]);
  }

  failed(message: string): void {
    this.set("bad", "Something went wrong", [
      ...sentence(message),
      " Your sketch is not to blame.",
    ]);
  }

  private set(tone: Tone, title: string, meaning: Child[], spent = ""): void {
    // Left alone while they stay the same, the spinner keeps turning and a screen reader keeps quiet.
    if (this.element.className !== `status ${tone}`) {
      this.element.className = `status ${tone}`;
      fill(this.symbol, tone === "busy" ? h("span", { class: "spinner" }) : icon(ICONS[tone]));
    }
    if (this.title.textContent !== title) fill(this.title, title);
    fill(this.meaning, ...meaning);
    fill(this.figures, spent);
  }
}

function figures(states: number, rounds: number, seconds: string): string {
  const parts = [
    states && count(states, "state"),
    rounds && count(rounds, "round"),
    `${seconds} s`,
  ];
  return parts.filter(Boolean).join(" · ");
}
