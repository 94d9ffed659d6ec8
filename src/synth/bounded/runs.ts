// Run graphs: a state space in step with an automaton. A Büchi automaton for "fair, and the premise
// holds, and a guarantee fails", read universally, is the co-Büchi automaton of the specification.
import type { Machine } from "../../lower/machine.ts";
import { Automaton, type Move } from "../../ltl/automaton.ts";
import type { Formula } from "../../ltl/formula.ts";
import { componentsOf, type Graph, type Meter, unfold } from "./graph.ts";
import type { Guard, StateSpace, Step } from "./states.ts";

/** A state of the program, and the automaton's state (`phase`). */
export interface Pair {
  state: number;
  phase: number;
}

type JointStep = Step & Pick<Move, "postponed">;

export type Product = Graph<Pair, JointStep>;

interface MarkedStep {
  guard: Guard;
  marked: boolean;
}

/** A run is fair and satisfies the formula if it takes `marked` edges infinitely often. */
export type RunGraph = Graph<Pair & { level: number }, MarkedStep>;

/** What a run has to do again and again: let a process move, or not put an `until` off. */
type Duty = (step: JointStep) => boolean;

/** An automaton that reads the steps of one state space. */
export class Observer {
  private readonly automaton: Automaton;
  private readonly known = new Map<string, Move[]>();

  constructor(
    private readonly machine: Machine,
    private readonly space: StateSpace,
    formula: Formula,
    private readonly meter: Meter,
  ) {
    this.automaton = new Automaton(machine.formulas, formula, () => meter.budget.tick());
  }

  /** What the rest of a run has to satisfy. */
  remainder(phase: number): Formula {
    return this.automaton.states[phase];
  }

  moves({ state, phase }: Pair, process: number): Move[] {
    const letter = this.space.letters[state];
    const key = `${phase} ${process} ${letter}`;
    let moves = this.known.get(key);
    if (!moves) {
      moves = this.automaton.moves(phase, (number) => {
        const atom = this.machine.atoms[number];
        return atom.kind === "scheduled" ? atom.process === process : letter[number] === "1";
      });
      this.known.set(key, moves);
    }
    return moves;
  }

  /** Goes no further than the pairs that `isEnd` accepts. */
  product(isEnd?: (pair: Pair) => boolean): Product {
    const edgesOf = (pair: Pair): [Pair, JointStep][] =>
      (isEnd?.(pair) ? [] : this.space.edges[pair.state]).flatMap(({ target: state, label }) =>
        this.moves(pair, label.process).map(({ target: phase, postponed }): [Pair, JointStep] => [
          { state, phase },
          { ...label, postponed },
        ]),
      );
    const keyOf = ({ state, phase }: Pair): number => phase * this.space.nodes.length + state;
    return unfold({ state: 0, phase: 0 }, keyOf, edgesOf, this.meter);
  }

  /**
   * The product with a counter, `level`, of the duties done so far; the edge that does the last one
   * is marked. The counter runs only in components in which all duties can be done.
   */
  runGraph(isEnd?: (pair: Pair) => boolean): RunGraph {
    const product = this.product(isEnd);
    const components = componentsOf(product);
    const duties = dutiesOf(product, components, this.machine.processes.length);
    type Node = Pair & { level: number; inProduct: number };
    const nodeAt = (inProduct: number, level: number): Node => ({
      ...product.nodes[inProduct],
      level,
      inProduct,
    });
    const edgesOf = ({ inProduct, level }: Node): [Node, MarkedStep][] =>
      product.edges[inProduct].map(({ target, label }) => {
        const component = components[inProduct];
        const list = components[target] === component ? duties.get(component) : undefined;
        const undone = list ? list.findIndex((duty, i) => i >= level && !duty(label)) : 0;
        return [nodeAt(target, Math.max(undone, 0)), { guard: label.guard, marked: undone < 0 }];
      });
    const keyOf = ({ inProduct, level }: Node): number => level * product.nodes.length + inProduct;
    return unfold(nodeAt(0, 0), keyOf, edgesOf, this.meter);
  }
}

/** The duties in each component that has an edge for every one of them. */
function dutiesOf(
  { edges }: Product,
  components: Int32Array,
  processCount: number,
): Map<number, Duty[]> {
  const inner = new Map<number, JointStep[]>();
  edges.forEach((out, node) => {
    const component = components[node];
    for (const { target, label } of out) {
      if (components[target] !== component) continue;
      if (!inner.has(component)) inner.set(component, []);
      inner.get(component)?.push(label);
    }
  });
  const fairness = Array.from(
    { length: processCount },
    (_, mover): Duty =>
      ({ process }) =>
        process === mover,
  );
  const duties = new Map<number, Duty[]>();
  for (const [component, labels] of inner) {
    const untils = [...new Set(labels.flatMap(({ postponed }) => postponed))];
    const list = [
      ...untils.map(
        (until): Duty =>
          ({ postponed }) =>
            !postponed.includes(until),
      ),
      ...fairness,
    ];
    if (list.every((duty) => labels.some(duty))) duties.set(component, list);
  }
  return duties;
}
