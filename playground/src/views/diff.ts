// The answer of Diff: an overview, and a view for each run that backs it up.
import {
  type Diff,
  type DiffPlace,
  type DiffRun,
  type Sequences,
  type Side,
  SIDES,
} from "../../../src/report/report.ts";
import { PLACE_VERDICTS, settingOf } from "../../../src/report/text/diff.ts";
import { describeCost } from "../../../src/report/text/report.ts";
import { type Child, code, codeList, h } from "../widgets/dom.ts";
import { type Choice, picker } from "../widgets/picker.ts";
import type { Outcome, Page } from "./page.ts";
import { counterexample, witness } from "./run/witness.ts";
import { textPanel } from "./text-panel.ts";
import { verdictList } from "./verdicts.ts";

const NAMES: Record<Side, string> = { first: "First", second: "Second" };

const TONES: Record<DiffPlace["verdict"], string> = {
  "same-for-all-values": "good",
  "same-when-reachable": "good",
  differs: "bad",
  unknown: "unsure",
};

const LINE_TONES = new Map([
  ["-", "bad"],
  ["+", "good"],
  ["@", "note"],
]);

export function diffView(
  diff: Diff,
  { sketch, report }: Outcome,
  page: Page,
  signal: AbortSignal,
): HTMLElement {
  const texts = {
    first: diff.first.program ?? sketch.text,
    second: diff.second.program ?? sketch.second ?? "",
  };
  const run = (title: string, shows: string, found: DiffRun): Choice => {
    const { side, trace } = found;
    return {
      title,
      view: witness(
        [`A run of the ${side} program ${shows}${settingOf(found)}.`],
        trace,
        texts[side],
        page,
      ),
    };
  };
  const toPlaces = diff.places.flatMap((place) =>
    place.run
      ? run(`Run to line ${place.first.line}`, "that reaches the difference", place.run)
      : [],
  );
  const unmatched = diff.sequences?.run
    ? [run("Unmatched run", "that the other has none like", diff.sequences.run)]
    : [];
  const counterexamples = report.violations.map((violation) => {
    const { side = "first" } = violation;
    const { title, view } = counterexample(violation, texts[side], page);
    return { title: `${NAMES[side]} breaks ${title}`, view };
  });
  const built = SIDES.filter((side) => diff[side].program !== undefined).map((side): Choice => ({
    title: `${NAMES[side]}, as built`,
    view: (shown) =>
      textPanel({ label: "Completed program", fileName: `${side}.sk`, text: texts[side] }, shown),
  }));
  const all = [
    { title: "Overview", view: () => overview(diff) },
    ...toPlaces,
    ...unmatched,
    ...counterexamples,
    ...built,
  ];
  return picker(all, signal);
}

function overview(diff: Diff): HTMLElement {
  const { shape, places, sequences, text } = diff;
  return h(
    "div",
    { class: "overview" },
    h("div", { class: "sides" }, ...SIDES.map((side) => sideCard(diff, side))),
    ...places.map(placeCard),
    shape === "same" && places.length === 0 && h("p", {}, "Every step is written the same."),
    sequences && sequencesCard(sequences),
    text && textDiff(text),
  );
}

function sideCard(diff: Diff, side: Side): HTMLElement {
  const { result, program, properties, cost } = diff[side];
  const price = describeCost(cost).join(", ");
  return h(
    "section",
    { class: "box" },
    heading(
      `${NAMES[side]}${program === undefined ? "" : ", as built"}`,
      result === "verified" ? "good" : result,
      result,
    ),
    verdictList(properties),
    price !== "" && h("p", { class: "muted small" }, `Cost: ${price}`),
  );
}

function placeCard(place: DiffPlace): HTMLElement {
  const { process = "At the start", verdict, values = {}, effects } = place;
  const assignments = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  const versions = SIDES.flatMap((side) => [
    h("dt", {}, `${NAMES[side]}, line ${place[side].line}`),
    h(
      "dd",
      {},
      code(place[side].text),
      effects && h("span", { class: "muted" }, ` ${effects[side]}`),
    ),
  ]);
  return h(
    "section",
    { class: "box" },
    heading(process, TONES[verdict], PLACE_VERDICTS[verdict]),
    assignments.length > 0 && h("p", {}, "With ", ...codeList(assignments), ":"),
    h("dl", { class: "versions" }, ...versions),
  );
}

function sequencesCard({ variables, onlyIn, verdict }: Sequences): HTMLElement {
  const [tone, words] =
    verdict === "same" ? ["good", "same"] : [TONES[verdict], PLACE_VERDICTS[verdict]];
  const compared: Child[] =
    variables.length > 0
      ? [
          "The programs differ in shape, so they are compared by the values that ",
          ...codeList(variables),
          " go through.",
        ]
      : ["The programs differ in shape, and have no shared variable in common."];
  const own = SIDES.filter((side) => onlyIn[side].length > 0).map((side) =>
    h("p", { class: "muted" }, `Only the ${side} has `, ...codeList(onlyIn[side]), "."),
  );
  return h(
    "section",
    { class: "box" },
    heading("Sequences of values", tone, words),
    h("p", {}, ...compared),
    ...own,
  );
}

function textDiff(text: string): HTMLElement {
  const lines = text
    .trimEnd()
    .split("\n")
    .map((line) => h("span", { class: LINE_TONES.get(line[0]) }, `${line}\n`));
  return h(
    "pre",
    { class: "box text-diff", tabindex: 0, "aria-label": "Differences in text" },
    ...lines,
  );
}

function heading(title: string, tone: string, verdict: string): HTMLElement {
  return h("h3", {}, title, " ", h("span", { class: `tag ${tone}` }, verdict));
}
