// The constraints of bounded synthesis (Finkbeiner and Schewe) on one run graph. Ranks are unbounded
// integers, so the constraints can be met exactly if the completion is right.
import { componentsOf, type Graph, leadsTo } from "./graph.ts";
import type { Pair, RunGraph } from "./runs.ts";
import { and, assert, declare, implies, or } from "./smtlib.ts";
import type { Guard } from "./states.ts";

type Node = Pair & { level?: number };

export interface Notation {
  /** Makes the names of this graph's variables unique. */
  prefix: string;
  /** The terms that say that a guard holds. */
  terms(guard: Guard): string[];
}

/**
 * No run takes marked edges for ever, or reaches a node while one of its `forbidden` guards holds.
 * `reach` is closed under steps. `rank` never falls along a step and rises along a marked one; only
 * components with a marked edge need it, and nodes that lead to nothing bad are left out.
 */
export function allRunsAvoid(
  graph: Graph<Node, { guard: Guard; marked?: boolean }>,
  forbidden: (node: Node) => Guard[],
  { prefix, terms }: Notation,
): string[] {
  const { nodes, edges } = graph;
  const components = componentsOf(graph);
  const ranked = markedComponents(graph, components);
  const bans = nodes.map(forbidden);
  const matters = leadsTo(graph, (node) => ranked.has(components[node]) || bans[node].length > 0);
  if (!matters(0)) return [];

  const reach = namer(`${prefix}.reach`, nodes);
  const rank = namer(`${prefix}.rank`, nodes);
  const declarations: string[] = [];
  const constraints = new Set([assert(reach(0))]);
  for (const node of nodes.keys()) {
    if (!matters(node)) continue;
    const hasRank = ranked.has(components[node]);
    declarations.push(declare(reach(node), "Bool"));
    if (hasRank) declarations.push(declare(rank(node), "Int"));
    const demand = (guard: Guard, conclusion: string): void => {
      constraints.add(assert(implies(and([reach(node), ...terms(guard)]), conclusion)));
    };
    for (const guard of bans[node]) demand(guard, "false");
    for (const { target, label } of edges[node]) {
      if (target === node) {
        if (label.marked) demand(label.guard, "false");
      } else if (hasRank && components[target] === components[node]) {
        const order = `(${label.marked ? ">" : ">="} ${rank(target)} ${rank(node)})`;
        demand(label.guard, and([reach(target), order]));
      } else if (matters(target)) demand(label.guard, reach(target));
    }
  }
  return [...declarations, ...constraints];
}

/**
 * If `when` holds, some run takes marked edges for ever. Each node `on` it has a step to another, and
 * within a component `distance` falls until the step is marked. Absent if no completion has such a run.
 */
export function someRunRecurs(
  graph: RunGraph,
  when: string,
  { prefix, terms }: Notation,
): string[] | undefined {
  const { nodes, edges } = graph;
  const components = componentsOf(graph);
  const recurring = markedComponents(graph, components);
  const matters = leadsTo(graph, (node) => recurring.has(components[node]));
  if (!matters(0)) return undefined;

  const on = namer(`${prefix}.on`, nodes);
  const distance = namer(`${prefix}.distance`, nodes);
  const kept = [...nodes.keys()].filter(matters);
  const waysOn = (node: number): string[] =>
    edges[node].flatMap(({ target, label: { guard, marked } }) => {
      if (!matters(target) || (target === node && !marked)) return [];
      const isProgress = marked || components[target] !== components[node];
      const nearer = isProgress ? "true" : `(< ${distance(target)} ${distance(node)})`;
      return and([...terms(guard), on(target), nearer]);
    });
  return [
    ...kept.flatMap((node) => [declare(on(node), "Bool"), declare(distance(node), "Int")]),
    assert(implies(when, on(0))),
    ...kept.map((node) => assert(implies(on(node), or(waysOn(node))))),
  ];
}

/** The components with a cycle through a marked edge. */
function markedComponents(
  { edges }: Graph<Node, { marked?: boolean }>,
  components: Int32Array,
): Set<number> {
  return new Set(
    components.filter((component, node) =>
      edges[node].some(({ target, label }) => label.marked && components[target] === component),
    ),
  );
}

function namer(stem: string, nodes: Node[]): (node: number) => string {
  return (node) => {
    const { state, phase, level } = nodes[node];
    return `${stem}.s${state}.q${phase}${level ? `.${level}` : ""}`;
  };
}
