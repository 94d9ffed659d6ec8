// The fewest further variables that the holes would have to see.
import type { Compiled } from "../lower/compile.ts";
import type { Explanation } from "../report/report.ts";
import { fewest } from "./fewest.ts";
import { type Offer, offersOf } from "./offers.ts";
import type { Trials } from "./trials.ts";
import { type Additions, isPinned, ruleOutPinned, widen } from "./widen.ts";

/** The parts of the time for the trial with all variables, and for each that may only save others. */
const SHARE_OF_EVERYTHING = 1 / 3;
const SHARE_OF_A_GUESS = 1 / 25;

export function findNeeds(trials: Trials): Explanation {
  const { sketch } = trials;
  const offers = offersOf(sketch, trials.options);
  const free = offers.filter(({ hole }) => !isPinned(sketch, hole));
  const chosen = free.length > 0 ? choose(free, trials) : undefined;
  if (!chosen) {
    if (free.length < offers.length) ruleOutPinned(trials, widen(sketch, byHole(offers, cellsOf)));
    return { needs: [] };
  }
  const additions = byHole(chosen, ({ text }) => [text]);
  const needsApplied = widen(sketch, additions).apply().text;
  return { needs: listNeeds(sketch, additions), needsApplied };
}

function choose(offers: Offer[], trials: Trials): Offer[] | undefined {
  const passes = (chosen: Offer[]): boolean =>
    trials.solves(widen(trials.sketch, byHole(chosen, cellsOf)).apply().text);
  // This settles a hopeless case in one trial. Where it is too much, a few variables may still do.
  if (trials.ifQuick(() => passes(offers), SHARE_OF_EVERYTHING) === false) return undefined;
  return fewest({
    items: offers,
    weightOf: bitsOf,
    passes,
    seemsToPass: (chosen) => trials.ifQuick(() => passes(chosen), SHARE_OF_A_GUESS),
    tick: () => trials.budget.tick(),
  });
}

/** A flag is a better suggestion than a counter or a whole array. */
function bitsOf({ cells }: Offer): number {
  return cells.reduce((sum, { type }) => sum + (type.max - type.min).toString(2).length, 0);
}

function cellsOf({ cells }: Offer): string[] {
  return cells.map(({ text }) => text);
}

function byHole(offers: Offer[], argumentsOf: (offer: Offer) => string[]): Additions {
  const holes = [...new Set(offers.map(({ hole }) => hole))];
  return new Map(
    holes.map((hole) => [
      hole,
      [...new Set(offers.filter((offer) => offer.hole === hole).flatMap(argumentsOf))],
    ]),
  );
}

function listNeeds({ lines }: Compiled, additions: Additions): Explanation["needs"] {
  return [...additions].map(([{ name, uses }, variables]) => ({
    hole: name,
    variables,
    ...lines.position(uses[0].node.start),
  }));
}
