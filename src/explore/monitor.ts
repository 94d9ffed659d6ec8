// An automaton as the product needs it: its moves on a stepper's numbered letters, computed once each.
import { Automaton } from "../ltl/automaton.ts";
import { atomsOf, type Formula } from "../ltl/formula.ts";
import type { Budget } from "./budget.ts";
import type { Stepper } from "./stepper.ts";

export class Monitor {
  readonly automaton: Automaton;
  /** The distinct sets of postponed eventualities. The first is empty. */
  readonly postponements: number[][] = [[]];
  private readonly postponementNumbers = new Map<string, number>([["", 0]]);
  private readonly atoms: number[];
  /** The number of processes if the formula can tell them apart, else 1. */
  private readonly movers: number;
  /** Letters that agree on this formula's atoms are one symbol. */
  private readonly symbols: number[] = [];
  private readonly symbolNumbers = new Map<string, number>();
  private readonly known: Int32Array[][] = [];

  constructor(
    private readonly stepper: Stepper,
    readonly formula: Formula,
    budget: Budget,
  ) {
    const { atoms, formulas, processes } = stepper.machine;
    this.automaton = new Automaton(formulas, formula, () => budget.tick());
    this.atoms = atomsOf([formula]);
    this.movers = this.atoms.some((atom) => atoms[atom].kind === "scheduled")
      ? processes.length
      : 1;
  }

  get watchesScheduler(): boolean {
    return this.movers > 1;
  }

  /** Pairs of a target state and the number of what is postponed. */
  moves(phase: number, letter: number, process: number): Int32Array {
    const symbol = (this.symbols[letter * this.movers + (process % this.movers)] ??= this.symbolOf(
      letter,
      process,
    ));
    return ((this.known[phase] ??= [])[symbol] ??= this.compute(phase, letter, process));
  }

  private symbolOf(letter: number, process: number): number {
    const key = this.atoms
      .map((atom) => Number(this.stepper.holds(atom, letter, process)))
      .join("");
    if (!this.symbolNumbers.has(key)) this.symbolNumbers.set(key, this.symbolNumbers.size);
    return this.symbolNumbers.get(key) as number;
  }

  private compute(phase: number, letter: number, process: number): Int32Array {
    const moves = this.automaton.moves(phase, (atom) => this.stepper.holds(atom, letter, process));
    return Int32Array.from(
      moves.flatMap(({ target, postponed }) => {
        const key = postponed.join();
        if (!this.postponementNumbers.has(key))
          this.postponementNumbers.set(key, this.postponements.push(postponed) - 1);
        return [target, this.postponementNumbers.get(key) as number];
      }),
    );
  }
}
