// Chooses among offers in one search rather than a trial per subset: the holes get all of them as
// arguments, and the solver may let their tables depend on only so many.
import { lower } from "../lower/lower.ts";
import { DEFAULT_MAX_MEMORY } from "../report/options.ts";
import type { CheckedProgram } from "../semantics/program.ts";
import { type Literal, Solver } from "../smt/solver.ts";
import { Costs } from "../synth/costs.ts";
import { Search } from "../synth/search.ts";
import { Supports } from "../synth/supports.ts";
import { widthsToTry } from "../synth/widths.ts";
import { conditionsOf } from "../verify/conditions.ts";
import type { Offer } from "./offers.ts";
import { type Trials, Undecided } from "./trials.ts";
import type { Additions } from "./widen.ts";

/** `program` is the sketch with `additions`, which are the cells of all offers. */
export function fewestOffers(
  trials: Trials,
  program: CheckedProgram,
  offers: Offer[],
  additions: Additions,
): Offer[] | undefined {
  const { options, budget } = trials;
  let best: Offer[] | undefined;
  for (const widths of widthsToTry(program, options.maxMemory ?? DEFAULT_MAX_MEMORY)) {
    if (best?.length === 1) break;
    const machine = lower(program, { memoryBits: widths });
    const solver = new Solver(trials.z3, "clauses");
    try {
      const search = new Search(machine, conditionsOf(machine, options.mode), solver, budget);
      // The costs do not matter here, but they bring the `require`s with them.
      new Costs(
        search,
        widths.reduce((sum, bits) => sum + bits, 0),
      );
      const choice = new Choice(search, offers);
      choice.connect(trials.sketch.program, program, additions);
      best = choice.fewest(best ? best.length - 1 : offers.length) ?? best;
    } finally {
      solver.dispose();
    }
  }
  return best;
}

class Choice {
  private readonly supports: Supports;
  private readonly taken: Map<Offer, Literal>;

  constructor(
    private readonly search: Search,
    private readonly offers: Offer[],
  ) {
    this.supports = new Supports(search.encoding);
    this.taken = new Map(offers.map((offer) => [offer, search.solver.fresh()]));
  }

  /** A table depends on the arguments that it had, and on an added one if an offer of it is taken. */
  connect(sketch: CheckedProgram, widened: CheckedProgram, additions: Additions): void {
    const { solver } = this.search;
    for (const [table, uses] of this.supports.uses) {
      const hole = table.kind === "hole" && sketch.holes[widened.holes.indexOf(table.hole)];
      const added = (hole && additions.get(hole)) || [];
      const own = uses.length - added.length;
      for (const use of uses.slice(0, own)) solver.clause([use]);
      added.forEach((cell, index) => {
        const sources = [...this.taken]
          .filter(([offer]) => offer.hole === hole && offer.cells.some(({ text }) => text === cell))
          .map(([, literal]) => literal);
        solver.clause([-uses[own + index], ...sources]);
        for (const source of sources) solver.clause([-source, uses[own + index]]);
      });
    }
  }

  fewest(most: number): Offer[] | undefined {
    for (let count = 1; count <= most; count++) {
      const few = this.atMost(count, () => 1);
      const chosen = this.solve([few]);
      if (chosen) return this.plainest(chosen, few);
      const { undecided, machine } = this.search;
      if (undecided) throw undecided;
      if (machine.narrowed) throw new Undecided(machine.narrowed);
    }
    return undefined;
  }

  /** Of as many variables, those with the fewest bits: a flag rather than a counter or a whole array. */
  private plainest(chosen: Offer[], few: Literal): Offer[] {
    const bits = chosen.reduce((sum, offer) => sum + bitsOf(offer), 0);
    const plainer = bits > chosen.length && this.solve([few, this.atMost(bits - 1, bitsOf)]);
    return plainer ? this.plainest(plainer, few) : chosen;
  }

  private atMost(limit: number, weigh: (offer: Offer) => number): Literal {
    return this.search.solver.atMost(
      [...this.taken].map(([offer, literal]) => [literal, weigh(offer)]),
      limit,
    );
  }

  private solve(bounds: Literal[]): Offer[] | undefined {
    const { search, supports, taken } = this;
    let chosen: Offer[] = [];
    const solution = search.solve(bounds, {
      prepare: (candidate) => {
        chosen = this.offers.filter((offer) => search.solver.holds(taken.get(offer) as Literal));
        return supports.impose(candidate);
      },
    });
    return solution && chosen;
  }
}

function bitsOf({ cells }: Offer): number {
  return cells.reduce((sum, { type }) => sum + (type.max - type.min).toString(2).length, 0);
}
