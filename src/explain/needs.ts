// The fewest further variables that the holes would have to see.
import type { Compiled } from "../lower/compile.ts";
import type { Explanation } from "../report/report.ts";
import { fewestOffers } from "./fewest.ts";
import { type Offer, offersOf } from "./offers.ts";
import type { Trials } from "./trials.ts";
import { type Additions, isPinned, ruleOutPinned, widen } from "./widen.ts";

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
  if (!trials.solves(needsApplied))
    throw new Error(`the suggested sketch has no solution:\n${needsApplied}`);
  return { needs: listNeeds(sketch, additions), needsApplied };
}

/** Showing everything settles a hopeless case in one trial. Where that is too much, a few variables may still do. */
function choose(offers: Offer[], trials: Trials): Offer[] | undefined {
  const everything = byHole(offers, cellsOf);
  const { text } = widen(trials.sketch, everything).apply();
  if (trials.ifQuick(() => trials.solves(text)) === false) return undefined;
  const chosen = fewestOffers(trials, trials.compile(text).program, offers, everything);
  if (!chosen && trials.solves(text))
    throw new Error(`no choice of variables was found, though this has a solution:\n${text}`);
  return chosen;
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
