// Turns a failed candidate into clauses. One clause per counterexample rules out too little once
// memory is involved, so the solver is taught reachability itself: a variable per node of the
// product, a Horn clause per edge, and for each bad spot "not reachable, or some row differs".
// With a large graph and few rows, one short clause is cheaper.
import type { Product } from "../explore/product.ts";
import type { Fact } from "../explore/rows.ts";
import { VectorStore } from "../explore/store.ts";
import type { Table } from "../lower/machine.ts";
import { type Literal, TRUE } from "../smt/solver.ts";
import type { Evidence } from "../verify/judge.ts";
import { factsOfCycle, factsOfRun } from "./culprits.ts";
import type { Encoding } from "./encoding.ts";

const FEW_FACTS = 12;
const MOST_EDGES_PER_FACT = 300;
const MOST_COMPONENTS = 20;

export class Teacher {
  /** A node is its state's words, its phase and the number of its product. */
  private readonly nodes: VectorStore;
  private readonly reachable: Literal[] = [];
  private readonly products = new Map<string, number>();
  /** Triples of two nodes' literals and a guard. */
  private readonly taught = new VectorStore(3);

  /** A clause that rests on a row of one of the `provisional` tables holds only under its `literal`. */
  constructor(
    private readonly encoding: Encoding,
    width: number,
    private readonly provisional: { tables: Set<Table>; literal: Literal },
  ) {
    this.nodes = new VectorStore(width + 2);
  }

  learn(evidence: Evidence): void {
    const { product } = evidence;
    const factCount = product.graph.facts.length;
    if (factCount <= FEW_FACTS || product.offsets[product.size] > MOST_EDGES_PER_FACT * factCount) {
      return this.forbid(factsOfRun(evidence));
    }
    const literalOf = this.literalsOf(product);
    if (evidence.kind === "reach") {
      const { graph } = product;
      this.teachEdges(
        product,
        literalOf,
        evidence.ends.map(({ node }) => node),
      );
      for (const { node, edge } of evidence.ends) {
        this.forbid(edge === undefined ? [] : this.encoding.rows.guards[graph.guardOf(edge)], [
          -literalOf(node),
        ]);
      }
      return;
    }
    const cycles = evidence.components
      .slice(0, MOST_COMPONENTS)
      .map((nodes) => factsOfCycle(product, nodes));
    this.teachEdges(
      product,
      literalOf,
      cycles.map(({ node }) => node),
    );
    for (const { node, facts } of cycles) this.forbid(facts, [-literalOf(node)]);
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

  /** Teaches the edges that lie on some path to one of `goals`. */
  private teachEdges(
    product: Product,
    literalOf: (node: number) => Literal,
    goals: number[],
  ): void {
    const { offsets, targets, origins, graph } = product;
    const leads = leadingTo(product, goals);
    const key = new Int32Array(3);
    for (let node = 0; node < product.size; node++) {
      for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
        const target = targets[edge];
        if (target === node || target === 0 || !leads[target]) continue;
        key[0] = literalOf(node);
        key[1] = literalOf(target);
        key[2] = graph.guardOf(origins[edge]);
        const known = this.taught.size;
        if (this.taught.intern(key) === known)
          this.forbid(this.encoding.rows.guards[key[2]], [-key[0], key[1]]);
      }
    }
  }

  /** The same state and phase get the same literal under every candidate. */
  private literalsOf({ graph, monitor, states, phases, size }: Product): (node: number) => Literal {
    const name = `${monitor.formula.id} ${graph.opened.join()}`;
    if (!this.products.has(name)) this.products.set(name, this.products.size);
    const key = new Int32Array(this.nodes.width);
    key[key.length - 1] = this.products.get(name) as number;
    const literals = new Int32Array(size);
    literals[0] = TRUE;
    return (node) => {
      if (literals[node] === 0) {
        graph.states.read(states[node], key)[key.length - 2] = phases[node];
        literals[node] = this.reachable[this.nodes.intern(key)] ??= this.encoding.solver.fresh();
      }
      return literals[node];
    };
  }
}

/** Marks the nodes from which one of `goals` can be reached. */
function leadingTo({ size, offsets, targets }: Product, goals: number[]): Uint8Array {
  // The edges into each node, as linked lists.
  const first = new Int32Array(size).fill(-1);
  const next = new Int32Array(offsets[size]);
  const sources = new Int32Array(offsets[size]);
  for (let node = 0; node < size; node++) {
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      [next[edge], sources[edge]] = [first[targets[edge]], node];
      first[targets[edge]] = edge;
    }
  }
  const marked = new Uint8Array(size);
  const pending = [...goals];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (marked[node]) continue;
    marked[node] = 1;
    for (let edge = first[node]; edge >= 0; edge = next[edge]) pending.push(sources[edge]);
  }
  return marked;
}
