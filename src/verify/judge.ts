// Searches a state graph for runs that miss a goal. What it finds in a part of a graph is also in the whole.
import type { Budget } from "../explore/budget.ts";
import { fairComponents } from "../explore/components.ts";
import { hasFairCycle } from "../explore/emptiness.ts";
import { FAULT, StateGraph } from "../explore/graph.ts";
import { Monitor } from "../explore/monitor.ts";
import { Product } from "../explore/product.ts";
import { isSatisfiable } from "../explore/satisfiable.ts";
import { type Answer, Stepper } from "../explore/stepper.ts";
import { Bounds } from "../lower/bounds.ts";
import { termOf } from "../lower/instructions.ts";
import type { Machine } from "../lower/machine.ts";
import { holdsOnLasso } from "../ltl/evaluate.ts";
import { atomsOf, conjunctsOf, type Formula, underAlways } from "../ltl/formula.ts";
import type { Condition, Goal } from "./conditions.ts";

/** A node that is bad in itself, or from which the graph's `edge` faults. */
export interface End {
  node: number;
  edge?: number;
}

export type Evidence = { product: Product } & (
  { kind: "reach"; ends: End[] } | { kind: "cycle"; components: Int32Array[] }
);

export class Judge {
  readonly stepper: Stepper;
  private readonly monitors = new Map<Formula, Monitor>();
  private readonly satisfiable = new Map<Formula, boolean>();
  /** For a formula without temporal operators, its truth under each letter. */
  private readonly truths = new Map<Formula, boolean[]>();
  private readonly canFault: boolean;

  constructor(
    readonly machine: Machine,
    readonly budget: Budget,
  ) {
    this.stepper = new Stepper(machine, { resetDead: budget.uses("dead-variables") });
    this.canFault = canFault(machine);
  }

  graph({ opened }: Pick<Condition, "opened">, answer?: Answer): StateGraph {
    return new StateGraph(this.stepper, this.budget, { opened, answer });
  }

  search(graph: StateGraph, condition: Condition, goal: Goal): Evidence | undefined {
    if (this.obviouslyMeets(graph, goal) === true) return undefined;
    if (goal.kind === "fault") return this.faults(graph, condition.premise, goal.process);
    const { formulas } = this.machine;
    const invariant = this.invariantOf(goal.formula);
    // A bad state counts if a fair run goes through it. One does unless a premise or an ignored fault is in the way.
    if (
      invariant &&
      condition.premise === formulas.true &&
      (condition.kind === "together" || !this.mayFault(graph))
    ) {
      const product = this.product(graph, formulas.true);
      const ends: End[] = [];
      for (let node = 0; node < product.size; node++) {
        if (this.breaks(invariant, graph.letters.data[product.states[node]])) ends.push({ node });
      }
      return { kind: "reach", product, ends };
    }
    return this.fairRuns(graph, formulas.and([condition.premise, formulas.not(goal.formula)]));
  }

  /** The part of `evidence` that is bad however the run goes on, if there is one. It makes a more general lesson. */
  badPrefixes({ product }: Evidence, condition: Condition): Evidence | undefined {
    const faultsCount =
      condition.kind === "together" && condition.goals.some(({ kind }) => kind === "fault");
    const { formulas } = this.machine;
    const doomed = product.monitor.automaton.states.indexOf(formulas.true);
    if (doomed < 0 || condition.premise !== formulas.true || (this.canFault && !faultsCount))
      return undefined;
    const ends: End[] = [];
    for (let node = 0; node < product.size; node++)
      if (product.phases[node] === doomed) ends.push({ node });
    return ends.length ? { kind: "reach", product, ends } : undefined;
  }

  /** Whether the graph has no faulting step, or no state that breaks an invariant. Other goals need a search. */
  obviouslyMeets(graph: StateGraph, goal: Goal): boolean | undefined {
    if (goal.kind === "fault") return !graph.hasFaults;
    const invariant = this.invariantOf(goal.formula);
    return invariant && !graph.alphabet.some((letter) => this.breaks(invariant, letter));
  }

  /** The fair runs that satisfy `formula`. */
  fairRuns(graph: StateGraph, formula: Formula): Evidence | undefined {
    return this.onTheFly(graph, formula) === false
      ? undefined
      : this.fairComponents(graph, formula);
  }

  hasFairRun(graph: StateGraph, formula: Formula): boolean {
    return this.onTheFly(graph, formula) ?? this.fairComponents(graph, formula) !== undefined;
  }

  private onTheFly(graph: StateGraph, formula: Formula): boolean | undefined {
    if (!this.budget.uses("on-the-fly")) return undefined;
    // `F φ` holds on a run from the start if φ holds on a run from anywhere, and so it is beside
    // formulas such as `G F p`, to which the beginning of a run makes no difference.
    const parts = conjunctsOf(formula);
    const timeless = parts.filter(({ eventual, universal }) => eventual && universal);
    const timely = parts.filter((part) => !timeless.includes(part));
    const anywhere = timely.length <= 1 && timely.every(({ eventual }) => eventual);
    // `F G p` may be met later than a timely `F q`, so it keeps its `F` beside one.
    const begun = anywhere ? (timely.length ? timely : timeless) : [];
    const from = this.machine.formulas.and(
      parts.map((part) => (part.kind === "until" && begun.includes(part) ? part.right : part)),
    );
    return hasFairCycle(graph, this.monitor(from), anywhere, this.budget);
  }

  private fairComponents(graph: StateGraph, formula: Formula): Evidence | undefined {
    const product = this.product(graph, formula);
    const components = fairComponents(product, () => this.budget.tick());
    return components.length ? { kind: "cycle", product, components } : undefined;
  }

  /** Whether a formula without temporal operators holds in a step of `process` under `letter`. */
  holds(formula: Formula, letter: number, process: number): boolean {
    return holdsOnLasso(formula, [(atom): boolean => this.stepper.holds(atom, letter, process)], 0);
  }

  private product(graph: StateGraph, formula: Formula): Product {
    return new Product(graph, this.monitor(formula), this.budget);
  }

  private monitor(formula: Formula): Monitor {
    if (!this.monitors.has(formula))
      this.monitors.set(formula, new Monitor(this.stepper, formula, this.budget));
    return this.monitors.get(formula) as Monitor;
  }

  /** What is learnt from one candidate's graph has to hold for the others too. */
  private mayFault(graph: StateGraph): boolean {
    return graph.complete && this.machine.tables.length === 0 ? graph.hasFaults : this.canFault;
  }

  /** The p of `G p`, if p speaks of one state. */
  private invariantOf(formula: Formula): Formula | undefined {
    const body = formula.kind === "false" ? formula : underAlways(formula);
    const ofStates =
      body?.propositional &&
      atomsOf([body]).every((atom) => this.machine.atoms[atom].kind === "state");
    return ofStates ? body : undefined;
  }

  private breaks(invariant: Formula, letter: number): boolean {
    let truths = this.truths.get(invariant);
    if (!truths) this.truths.set(invariant, (truths = []));
    return !(truths[letter] ??= this.stepper.faults(letter) || this.holds(invariant, letter, 0));
  }

  /** A fault counts unless no way of going on could have satisfied the assumptions. */
  private faults(graph: StateGraph, assumed: Formula, only?: number): Evidence | undefined {
    const product = this.product(graph, assumed);
    const { monitor } = product;
    const ends: End[] = [];
    for (let node = 0; node < product.size; node++) {
      const state = product.states[node];
      for (let edge = graph.offsets.data[state]; edge < graph.offsets.data[state + 1]; edge++) {
        if (graph.targets.data[edge] !== FAULT) continue;
        const process = graph.processOf(edge);
        if (process !== (only ?? process)) continue;
        const moves = monitor.moves(product.phases[node], graph.letters.data[state], process);
        if (
          moves.some(
            (phase, i) => i % 2 === 0 && this.isSatisfiable(monitor.automaton.states[phase]),
          )
        )
          ends.push({ node, edge });
      }
    }
    return ends.length ? { kind: "reach", product, ends } : undefined;
  }

  private isSatisfiable(formula: Formula): boolean {
    if (!this.satisfiable.has(formula))
      this.satisfiable.set(formula, isSatisfiable(this.machine.formulas, formula, this.budget));
    return this.satisfiable.get(formula) as boolean;
  }
}

function canFault({ processes, atoms, slots }: Machine): boolean {
  const bounds = new Bounds(slots);
  const code = processes.flatMap((process) => process.code);
  const terms = [
    ...code.map(termOf),
    ...atoms.map((atom) => (atom.kind === "state" ? atom.test : undefined)),
  ];
  return (
    code.some(({ kind }) => kind === "repeat") ||
    terms.some((term) => term && bounds.containsFault(term))
  );
}
