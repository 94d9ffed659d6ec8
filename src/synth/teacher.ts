// Turns a failed candidate into clauses. One clause per counterexample rules out too little once
// memory is involved, so the solver is taught reachability itself: a variable per node of the
// product, a Horn clause per edge, and for each bad spot "not reachable, or some row differs".
// Without memory, one short clause is cheaper if there are few rows, or the graph is large, or a hole
// sees so much that nearly every edge has a row of its own.
import { leadingTo, pathTo } from "../explore/paths.ts";
import type { Product } from "../explore/product.ts";
import type { Fact } from "../explore/rows.ts";
import { VectorStore } from "../explore/store.ts";
import type { Table } from "../lower/machine.ts";
import { FALSE, type Literal, TRUE } from "../smt/solver.ts";
import type { Evidence, Judge } from "../verify/judge.ts";
import { factsOfRun, leanCycle } from "./culprits.ts";
import type { Encoding } from "./encoding.ts";
import { hasWideHole } from "./supports.ts";
import { type Step, Variants } from "./variants.ts";

const FEW_FACTS = 32;
const MOST_EDGES_PER_FACT = 300;
/** If teaching a whole product could take more clauses than this, only paths to the bad spots are taught. */
const MOST_CLAUSES = 300_000;
const MOST_BAD_SPOTS = 20;

/** For each content of the memories, a literal that says that a point can be reached with it. */
interface Reach {
  id: number;
  literals: Literal[];
}

export class Teacher {
  private readonly variants: Variants;
  private readonly hasWideHole: boolean;
  /** A node is its state's words without memory, its phase and the number of its product. */
  private readonly nodes: VectorStore;
  private readonly reaches: Reach[] = [];
  private readonly products = new Map<string, number>();
  /** Triples of two nodes and a step. */
  private readonly taught = new VectorStore(3);

  /** A clause that rests on a row of one of the `provisional` tables holds only under its `literal`. */
  constructor(
    private readonly encoding: Encoding,
    { stepper, budget }: Judge,
    private readonly provisional: { tables: Set<Table>; literal: Literal },
  ) {
    this.variants = new Variants(stepper, budget.uses("memory-lessons"));
    this.hasWideHole = hasWideHole(stepper.machine);
    this.nodes = new VectorStore(stepper.layout.width + 2);
  }

  learn(evidence: Evidence): void {
    const { product } = evidence;
    const { contents } = this.variants;
    const [factCount, edgeCount] = [product.graph.facts.length, product.offsets[product.size]];
    const isLarge = this.hasWideHole || edgeCount > MOST_EDGES_PER_FACT * factCount;
    if (contents === 1 && (factCount <= FEW_FACTS || isLarge)) {
      return this.forbid(factsOfRun(evidence));
    }
    const reachOf = this.reachesIn(product);
    const whole = edgeCount * contents ** 2 <= MOST_CLAUSES;
    const spots =
      evidence.kind === "reach"
        ? evidence.ends.slice(0, whole ? undefined : MOST_BAD_SPOTS).map(({ node, edge }) => ({
            node,
            steps:
              edge === undefined
                ? []
                : [this.variants.of(product.graph, product.states[node], edge)],
          }))
        : evidence.components.slice(0, MOST_BAD_SPOTS).map((nodes) => this.forEver(product, nodes));
    for (const { node, steps } of spots) this.forbidSteps(reachOf(node).literals, steps);

    const teach = (node: number, edge: number): void =>
      this.teachEdge(product, node, edge, reachOf);
    if (whole) {
      const leads = leadingTo(
        product,
        spots.map(({ node }) => node),
      );
      for (let node = 0; node < product.size; node++) {
        for (let edge = product.offsets[node]; edge < product.offsets[node + 1]; edge++)
          if (leads[product.targets[edge]]) teach(node, edge);
      }
    } else {
      for (const { node } of spots)
        pathTo(product, node)?.forEach((edge, i, path) =>
          teach(i ? product.targets[path[i - 1]] : 0, edge),
        );
    }
  }

  /** Adds that not all of `facts` hold, or one of `unless` does. */
  forbid(facts: Fact[], unless: Literal[] = []): void {
    const { encoding, provisional } = this;
    const proviso = facts.some(({ row }) => provisional.tables.has(row.table))
      ? [-provisional.literal]
      : [];
    encoding.solver.clause([
      ...facts.map((fact) => -encoding.literal(fact)),
      ...unless,
      ...proviso,
    ]);
  }

  /**
   * Steps that can be taken from `node` only if a fair cycle can be repeated for ever. Whoever gets
   * round it once for each content of the memories has had one content twice at its start.
   */
  private forEver(product: Product, component: Int32Array): { node: number; steps: Step[] } {
    const { node, edges } = leanCycle(product, component);
    const sources = [node, ...edges.map((edge) => product.targets[edge])];
    const round = edges.map((edge, i) => this.stepOf(product, sources[i], edge));
    return { node, steps: Array.from({ length: this.variants.contents }, () => round).flat() };
  }

  /** Adds that `steps` cannot all be taken, one after another, from any content that is `reached`. */
  private forbidSteps(reached: Literal[], steps: Step[]): void {
    const { rows, solver } = this.encoding;
    if (reached.length === 1) {
      return this.forbid(
        [...new Set(steps.flatMap(({ variants }) => rows.guards[variants[0].guard]))],
        [-reached[0]],
      );
    }
    for (const step of steps) {
      const next = reached.map((_, content) =>
        step.variants.some(({ to }) => to === content) ? solver.fresh() : FALSE,
      );
      this.teachStep(reached, step, next);
      reached = next;
    }
    for (const literal of reached) solver.clause([-literal]);
  }

  private teachEdge(
    product: Product,
    node: number,
    edge: number,
    reachOf: (node: number) => Reach,
  ): void {
    const [before, after, step] = [
      reachOf(node),
      reachOf(product.targets[edge]),
      this.stepOf(product, node, edge),
    ];
    const known = this.taught.size;
    if (this.taught.intern(Int32Array.of(before.id, after.id, step.id)) === known)
      this.teachStep(before.literals, step, after.literals);
  }

  private teachStep(before: Literal[], { variants }: Step, after: Literal[]): void {
    for (const { from, to, guard } of variants) {
      if (before[from] !== after[to])
        this.forbid(this.encoding.rows.guards[guard], [-before[from], after[to]]);
    }
  }

  private stepOf({ graph, states, origins }: Product, node: number, edge: number): Step {
    return this.variants.of(graph, states[node], origins[edge]);
  }

  /** The same state and phase get the same literals under every candidate. */
  private reachesIn({ graph, monitor, states, phases }: Product): (node: number) => Reach {
    const name = `${monitor.formula.id} ${graph.opened.join()}`;
    if (!this.products.has(name)) this.products.set(name, this.products.size);
    const key = new Int32Array(this.nodes.width);
    key[key.length - 1] = this.products.get(name) as number;
    const known = new Map<number, Reach>();
    const reachOf = (node: number): Reach => {
      let reach = known.get(node);
      if (reach) return reach;
      this.variants.fill(graph.states.read(states[node], key), 0)[key.length - 2] = phases[node];
      const id = this.nodes.intern(key);
      const literal = (_: unknown, content: number): Literal =>
        node === 0 && content === 0 ? TRUE : this.encoding.solver.fresh();
      known.set(
        node,
        (reach = this.reaches[id] ??=
          { id, literals: Array.from({ length: this.variants.contents }, literal) }),
      );
      return reach;
    };
    // The start comes first: another node may differ from it only in memory.
    reachOf(0);
    return reachOf;
  }
}
