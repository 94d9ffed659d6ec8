// The answer of `skc diff` as text: what differs, then each side's verdicts and counterexamples.
import { listOf } from "../../source/words.ts";
import {
  type Diff,
  type DiffPlace,
  type DiffRun,
  type Report,
  type Sequences,
  type Side,
  SIDES,
  type Trace,
} from "../report.ts";
import { indent, paragraphs } from "./blocks.ts";
import { pad, printable, widest, wrapList } from "./columns.ts";
import { describeCost, VERDICT_STYLES } from "./report.ts";
import { type Look, paint, type Style } from "./style.ts";
import { renderTrace, renderViolations } from "./trace.ts";

/** What the two programs are called. */
type Names = Record<Side, string>;

const MOST_NAMES_LISTED = 8;

const ALIKE =
  "They read alike, but a declaration, a function or an `atomic` block changes the step.";

export const PLACE_VERDICTS: Record<DiffPlace["verdict"], string> = {
  "same-for-all-values": "same for all values",
  "same-when-reachable": "same in every reachable state",
  differs: "differs",
  unknown: "undecided",
};

const PLACE_STYLES: Record<DiffPlace["verdict"], Style> = {
  "same-for-all-values": "green",
  "same-when-reachable": "green",
  differs: "red",
  unknown: "yellow",
};

const MARK_STYLES = new Map<string, Style>([
  ["-", "red"],
  ["+", "green"],
  ["@", "cyan"],
]);

export function renderDiff({ diff, violations }: Report, given: Names, look: Look): string[] {
  if (!diff) return [];
  const names = labels(diff, given);
  return paragraphs(
    ...diff.places.map((place) => renderPlace(place, names, look)),
    diff.shape === "same" && diff.places.length === 0 ? ["Every step is written the same."] : [],
    diff.text ? renderText(diff.text, names, look) : [],
    diff.sequences ? renderSequences(diff.sequences, names, look) : [],
    renderSides(diff, names, look),
    ...SIDES.flatMap((side) => {
      const own = violations.filter((violation) => (violation.side ?? "first") === side);
      return renderViolations(own, look).map(([heading, ...rest]) => [
        `${names[side]}: ${heading}`,
        ...rest,
      ]);
    }),
  );
}

function labels(diff: Diff, given: Names): Names {
  const [first, second] = SIDES.map((side) => {
    const name = given.first === given.second ? `${given[side]}, ${side}` : given[side];
    return printable(diff[side].program === undefined ? name : `${name} (built)`);
  });
  return { first, second };
}

function renderPlace(place: DiffPlace, names: Names, look: Look): string[] {
  const { process, verdict, values = {}, effects, run } = place;
  const inner = { ...look, width: look.width - 2 };
  const assignments = Object.entries(values).map(([name, value]) =>
    printable(`${name} = ${value}`),
  );
  const [value, ...moreValues] = assignments;
  const width = widest(SIDES.map((side) => names[side]));
  const versions = columns(
    SIDES.map((side) => [names[side], `line ${place[side].line}`, printable(place[side].text)]),
  );
  return [
    `${process ?? "At the start"}: ${paint(PLACE_VERDICTS[verdict], PLACE_STYLES[verdict], look)}`,
    ...indent(
      paragraphs(
        place.first.text === place.second.text ? [...versions, ALIKE] : versions,
        effects && run
          ? [
              ...(value ? wrapList([`With ${value}`, ...moreValues], inner.width) : []),
              ...SIDES.map((side) => `${pad(names[side], width)}  ${printable(effects[side])}`),
            ]
          : [],
        run ? renderWayThere(run, names, inner) : [],
      ),
    ),
  ];
}

function renderWayThere(run: DiffRun, names: Names, look: Look): string[] {
  if (run.trace.stem.length === 0) return ["That is so at the start."];
  return [
    `A shortest run of ${names[run.side]} to there${settingOf(run)}:`,
    ...renderTrace(run.trace, look),
  ];
}

export function settingOf({ process }: DiffRun): string {
  return process === undefined
    ? ""
    : `, if the processes but ${process} are implemented differently`;
}

function renderText(text: string, names: Names, look: Look): string[] {
  const lines = [`--- ${names.first}`, `+++ ${names.second}`, ...text.split("\n").slice(0, -1)];
  return lines.map((line) => {
    const style = MARK_STYLES.get(line[0]);
    const shown = printable(line).trimEnd();
    return style ? paint(shown, style, look) : shown;
  });
}

function renderSequences(sequences: Sequences, names: Names, look: Look): string[] {
  const { variables, onlyIn, verdict, run } = sequences;
  const own = SIDES.filter((side) => onlyIn[side].length > 0).map(
    (side) => `Only ${names[side]} has ${some(onlyIn[side])}.`,
  );
  if (variables.length === 0) return [...own, "They have no shared variable in common."];
  const subject = `The sequences of values of ${some(variables)}`;
  if (!run) {
    const conclusion =
      verdict === "same" ? "are the same, ignoring repeats" : "were not compared to the end";
    return [...own, `${subject} ${conclusion}.`];
  }
  const other = run.side === "first" ? "second" : "first";
  return [
    ...own,
    `${subject} ${paint("differ", "red", look)}.`,
    `${names[run.side]} has this run${settingOf(run)}, and ${names[other]} has none like it:`,
    ...indent(renderTrace(watching(run.trace, variables), { ...look, width: look.width - 2 })),
  ];
}

/** Only the steps that change these variables count as relevant. */
function watching(trace: Trace, variables: string[]): Trace {
  const watched = new Set(variables);
  const [stem, loop] = [trace.stem, trace.loop].map((steps) =>
    steps.map((step) => ({
      ...step,
      relevant: Object.keys(step.changed).some((v) => watched.has(v)),
    })),
  );
  return { ...trace, stem, loop };
}

function some(names: string[]): string {
  const hidden = names.length - MOST_NAMES_LISTED;
  return listOf(hidden > 1 ? [...names.slice(0, MOST_NAMES_LISTED), `${hidden} more`] : names);
}

/** A row for each guarantee, and a column for each program. */
function renderSides(diff: Diff, names: Names, look: Look): string[] {
  const sides = SIDES.map((side) => diff[side]);
  const verdicts = sides.map(
    ({ properties }) => new Map(properties.map((p) => [p.property, p.verdict])),
  );
  const guarantees = [...new Set(verdicts.flatMap((each) => [...each.keys()]))];
  const rows = [
    ["", names.first, names.second],
    ...guarantees.map((name) => [
      printable(name),
      ...verdicts.map((each) => each.get(name) ?? "-"),
    ]),
    ["verdict", ...sides.map(({ result }) => result)],
    ["cost", ...sides.map(({ cost }) => describeCost(cost).join(", ") || "none")],
  ];
  return columns(rows, (cell, row, column) => {
    const verdict = verdicts[column - 1]?.get(guarantees[row - 1]);
    return verdict ? paint(cell, VERDICT_STYLES[verdict], look) : cell;
  });
}

function columns(
  rows: string[][],
  dress: (cell: string, row: number, column: number) => string = (cell) => cell,
): string[] {
  const widths = rows[0].map((_, column) => widest(rows.map((row) => row[column])));
  return rows.map((cells, row) =>
    cells
      .map((cell, column) =>
        dress(column < cells.length - 1 ? pad(cell, widths[column]) : cell, row, column),
      )
      .join("  "),
  );
}
