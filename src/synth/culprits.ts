// The few facts about the tables that a counterexample really rests on.
import { type Digraph, fairComponents, restrict, type Subgraph } from "../explore/components.ts";
import { fairCycle } from "../explore/paths.ts";
import type { Product } from "../explore/product.ts";
import type { Fact } from "../explore/rows.ts";
import type { Evidence } from "../verify/judge.ts";
import { lassoOf } from "../verify/run.ts";

/** Dropping facts stops after this many edges have been looked at. */
const MOST_WORK = 3_000_000;

/** Facts under which some bad run exists, from the start on. */
export function factsOfRun(evidence: Evidence): Fact[] {
  const { product } = evidence;
  const { graph } = product;
  const { stem, loop } = lassoOf(evidence);
  const factsOn = (edge: number): Fact[] => graph.stepper.rows.guards[graph.guardOf(edge)];
  const ends = evidence.kind === "reach" ? evidence.ends : [];
  return minimise([...stem, ...loop].flatMap(factsOn), product, (part, facts) => {
    const rest = reachablePart(product, part, restingOn(product, facts));
    if (evidence.kind === "cycle") return fairComponents(rest).length ? rest : undefined;
    const reached = new Set(rest.nodes);
    const bad = ends.some(
      ({ node, edge }) =>
        reached.has(node) && (edge === undefined || factsOn(edge).every((fact) => facts.has(fact))),
    );
    return bad ? rest : undefined;
  }).facts;
}

/** The edges of a fair cycle through `node`, somewhere in the fair component `nodes`, that rests on few facts. */
export function leanCycle(product: Product, nodes: Int32Array): { node: number; edges: number[] } {
  const { graph } = product;
  const component = restrict(product, product, nodes, () => true);
  const onCycle = fairCycle(component).flatMap(
    (edge) => graph.stepper.rows.guards[graph.guardOf(product.origins[component.edges[edge]])],
  );
  const { part } = minimise(onCycle, component, (whole, kept) => {
    const rest = restrict(product, whole, everyNode(whole), restingOn(product, kept));
    const [fair] = fairComponents(rest);
    return fair && restrict(product, rest, fair, () => true);
  });
  return { node: part.nodes[0], edges: fairCycle(part).map((edge) => part.edges[edge]) };
}

/** Drops one fact after another, as long as `narrow` still finds a bad part among the edges that are left. */
function minimise(
  all: Fact[],
  whole: Digraph,
  narrow: (part: Digraph, facts: Set<Fact>) => Subgraph | undefined,
): { facts: Fact[]; part: Subgraph } {
  const facts = new Set(all);
  let part = narrow(whole, facts) as Subgraph;
  let work = 0;
  for (const fact of [...facts]) {
    if ((work += part.edges.length) > MOST_WORK) break;
    facts.delete(fact);
    const smaller = narrow(part, facts);
    if (smaller) part = smaller;
    else facts.add(fact);
  }
  return { facts: [...facts], part };
}

/** Tells the product's edges that rest on nothing but `facts`. */
function restingOn({ graph, origins }: Product, facts: Set<Fact>): (edge: number) => boolean {
  const known: boolean[] = [];
  const { guards } = graph.stepper.rows;
  return (edge) => {
    const guard = graph.guardOf(origins[edge]);
    return (known[guard] ??= guards[guard].every((fact) => facts.has(fact)));
  };
}

function everyNode({ size }: Digraph): Int32Array {
  return new Int32Array(size).map((_, node) => node);
}

function reachablePart(
  product: Product,
  part: Digraph | Subgraph,
  keep: (edge: number) => boolean,
): Subgraph {
  const queue = new Int32Array(part.size);
  const seen = new Uint8Array(part.size);
  let count = (seen[0] = 1);
  for (let head = 0; head < count; head++) {
    for (let edge = part.offsets[queue[head]]; edge < part.offsets[queue[head] + 1]; edge++) {
      const target = part.targets[edge];
      if (seen[target] || !keep("edges" in part ? part.edges[edge] : edge)) continue;
      seen[target] = 1;
      queue[count++] = target;
    }
  }
  return restrict(product, part, queue.subarray(0, count), keep);
}
