// The parts of a report as text. Whoever shows them decides where each one goes.
import type { UnknownReason } from "../../source/failure.ts";
import { count, listOf } from "../../source/words.ts";
import type { Cost, Progress, PropertyVerdict, Report, Stats } from "../report.ts";
import { indent, paragraphs } from "./blocks.ts";
import { pad, widest } from "./columns.ts";
import { renderExplanation } from "./explanation.ts";
import { type Look, paint, paintMarks, type Style } from "./style.ts";
import { OTHER_VIOLATIONS, renderViolations } from "./trace.ts";

const REASONS: Record<UnknownReason, string> = {
  "memory-bound": "no solution was found, but not every use of memory was tried",
  "ranking-bound": "no solution within the bounded engine's ranking",
  timeout: "the time ran out",
  "state-limit": "not every state or value could be tried",
  "out-of-memory": "memory ran out",
};

export const VERDICT_STYLES: Record<PropertyVerdict["verdict"], Style> = {
  holds: "green",
  violated: "red",
  unknown: "yellow",
};

/** The answer in one line, which starts with the report's `result`. */
export function renderHeadline(report: Report, look: Look): string {
  const [style, text] = headline(report);
  const mode = report.mode ? ` (mode ${report.mode})` : "";
  return `${paint(report.result, style, look)}: ${text}${mode}`;
}

function headline(report: Report): [Style, string] {
  switch (report.result) {
    case "solved":
      return ["green", describeSolution(report)];
    case "verified":
      return ["green", "every guarantee holds, and no step faults"];
    case "equivalent":
      return ["green", "the two programs behave the same"];
    case "formatted":
      return ["green", "only the layout changed"];
    case "unrealizable":
      return ["red", "no completion of this sketch meets its guarantees"];
    case "violated":
      return ["red", describeViolations(report)];
    case "vacuous":
      return ["red", "no fair run satisfies the assumptions, so nothing was shown"];
    case "different":
      return ["red", "the two programs behave differently"];
    case "unknown":
      return ["yellow", report.reason ? REASONS[report.reason] : "no answer"];
    case "error":
      return ["red", "the input was refused"];
  }
}

function describeSolution({ holes = [], cost, solutions }: Report): string {
  const parts = solutions ? [count(solutions.length, "solution")] : [];
  if (holes.length > 0) parts.push(`${count(holes.length, "hole")} filled`);
  if (cost) parts.push(...describeCost(cost));
  if (parts.length === 0) parts.push("nothing to fill, and the program is verified");
  return parts.join(", ") + (cost?.optimal === false ? "; not proven optimal" : "");
}

export function describeCost({ minimize, memoryBits, updates, glued }: Cost): string[] {
  return [
    ...(minimize?.length ? [`minimised to ${listOf(minimize.map(String))}`] : []),
    ...(memoryBits > 0 ? [count(memoryBits, "memory bit"), count(updates, "update")] : []),
    ...(glued > 0 ? [`${glued} ${glued === 1 ? "boundary" : "boundaries"} glued`] : []),
  ];
}

function describeViolations({ violations }: Report): string {
  const names = new Set(violations.map(({ property }) => property));
  const others = [...OTHER_VIOLATIONS].flatMap(([name, words]) =>
    names.delete(name) ? words : [],
  );
  const broken = names.size > 3 ? count(names.size, "guarantee") : listOf([...names]);
  return listOf([
    ...(names.size > 0 ? [`${broken} ${names.size === 1 ? "does" : "do"} not hold`] : []),
    ...others,
  ]);
}

/** What follows the headline: the verdict per guarantee, the counterexamples, the explanation. */
export function renderFindings(report: Report, look: Look): string[] {
  return paragraphs(
    indent(renderProperties(report.properties ?? [], look)),
    ...renderViolations(report.violations, look),
    report.explanation ? renderExplanation(report.explanation, look) : [],
  );
}

function renderProperties(properties: PropertyVerdict[], look: Look): string[] {
  const width = widest(properties.map(({ property }) => property));
  return properties.map(
    ({ property, verdict }) =>
      `${pad(property, width)}  ${paint(verdict, VERDICT_STYLES[verdict], look)}`,
  );
}

/** The printed program, or each of several under a comment that gives its rank and cost. */
export function renderPrograms(
  { program = "", marks = [], solutions = [] }: Report,
  look: Look,
): string {
  if (solutions.length < 2) return paintMarks(program, marks, look);
  return solutions
    .map((solution, index) => {
      const cost = describeCost(solution.cost).join(", ");
      const title = `// Solution ${index + 1} of ${solutions.length}${cost && `: ${cost}`}`;
      return `${paint(title, "bold", look)}\n${paintMarks(solution.program, solution.marks, look)}`;
    })
    .join("\n");
}

export function renderStats({ states, rounds, seconds }: Stats): string {
  return [...describeWork(states, rounds), `${seconds.toFixed(2)} s`].join(", ");
}

export function renderProgress({ phase, states, rounds, best }: Progress, seconds: number): string {
  const work = [...describeWork(states, rounds), `${Math.floor(seconds)} s`].join(", ");
  const cost = best ? `; best so far: ${describeCost(best).join(", ") || "no cost"}` : "";
  return `${phase}: ${work}${cost}`;
}

function describeWork(states: number, rounds: number): string[] {
  return [count(states, "state"), ...(rounds > 0 ? [count(rounds, "round")] : [])];
}
