// A generalised Büchi automaton by tableau expansion (Couvreur, 1999), built on demand. A state is
// what remains to be shown. A run is accepted unless it puts one `U` off in every step from some
// point on. Expanding under a known letter, rather than for all letters, keeps a conjunction of n
// fairness assumptions at one move instead of 2^n.
import { conjunctsOf, type Formula, type Formulas } from "./formula.ts";

/** The truth of each atom in one step. */
export type Letter = (atom: number) => boolean;

export interface Move {
  target: number;
  /** The ids of the `U` formulas that this move puts off. */
  postponed: number[];
}

/** One way to satisfy a formula: what must hold now, what next, and what is put off. */
interface Way {
  now: Formula[];
  next: Formula[];
  postponed: Formula[];
}

const NOTHING: Way = { now: [], next: [], postponed: [] };

export class Automaton {
  /** State 0 is the initial one. */
  readonly states: Formula[] = [];
  private readonly numbers = new Map<Formula, number>();

  constructor(
    private readonly formulas: Formulas,
    formula: Formula,
    /** Called throughout an expansion, which can be exponential, so that it can be stopped. */
    private readonly tick: () => void = (): void => {},
  ) {
    this.stateOf(conjunctsOf(formula));
  }

  /** The moves on `letter`; without one, the moves that some letter allows. */
  moves(state: number, letter?: Letter): Move[] {
    return this.expand(this.states[state], letter, new Map()).map((way) => ({
      target: this.stateOf(way.next),
      postponed: way.postponed.map((until) => until.id),
    }));
  }

  private stateOf(obligations: Formula[]): number {
    // `a R b` checks b in every step anyway, so {G F p, F p} and {G F p} are one state.
    const implied = new Set(
      obligations.flatMap((f) => (f.kind === "release" ? conjunctsOf(f.right) : [])),
    );
    const formula = this.formulas.and(obligations.filter((f) => !implied.has(f)));
    let number = this.numbers.get(formula);
    if (number === undefined) this.numbers.set(formula, (number = this.states.push(formula) - 1));
    return number;
  }

  private expand(formula: Formula, letter: Letter | undefined, known: Map<Formula, Way[]>): Way[] {
    let ways = known.get(formula);
    if (!ways) {
      ways = this.waysOf(formula, letter, (part) => this.expand(part, letter, known));
      known.set(formula, ways);
    }
    return ways;
  }

  private waysOf(
    formula: Formula,
    letter: Letter | undefined,
    expand: (part: Formula) => Way[],
  ): Way[] {
    switch (formula.kind) {
      case "true":
        return [NOTHING];
      case "false":
        return [];
      case "atom":
        if (!letter) return [{ ...NOTHING, now: [formula] }];
        return letter(formula.atom) === formula.positive ? [NOTHING] : [];
      case "and":
        return formula.parts.reduce(
          (ways, part) => (ways.length ? this.both(ways, expand(part)) : ways),
          [NOTHING],
        );
      case "or":
        return this.weakest(formula.parts.flatMap(expand));
      case "next":
        return [{ ...NOTHING, next: conjunctsOf(formula.operand) }];
      case "until": {
        const later = { now: [], next: [formula], postponed: [formula] };
        return this.weakest([
          ...expand(formula.right),
          ...this.both(expand(formula.left), [later]),
        ]);
      }
      case "release":
        return this.both(expand(formula.right), [
          ...expand(formula.left),
          { ...NOTHING, next: [formula] },
        ]);
    }
  }

  private both(first: Way[], second: Way[]): Way[] {
    const ways = first.flatMap((a) =>
      second.map((b) => ({
        now: union(a.now, b.now),
        next: union(a.next, b.next),
        postponed: union(a.postponed, b.postponed),
      })),
    );
    return this.weakest(
      ways.filter(({ now }) => !now.some((atom) => now.includes(this.formulas.not(atom)))),
    );
  }

  /** Drops each way that asks for everything that another one does. */
  private weakest(ways: Way[]): Way[] {
    const size = (way: Way): number => way.now.length + way.next.length + way.postponed.length;
    const kept: Way[] = [];
    for (const way of ways.sort((a, b) => size(a) - size(b))) {
      if (kept.length > 100) this.tick();
      const covered = kept.some(
        (other) =>
          subset(other.next, way.next) &&
          subset(other.postponed, way.postponed) &&
          subset(other.now, way.now),
      );
      if (!covered) kept.push(way);
    }
    return kept;
  }
}

function union(a: Formula[], b: Formula[]): Formula[] {
  if (a.length === 0 || b.length === 0) return a.length ? a : b;
  return [...new Set([...a, ...b])].sort((x, y) => x.id - y.id);
}

function subset(a: Formula[], b: Formula[]): boolean {
  return a.length <= b.length && a.every((formula) => b.includes(formula));
}
