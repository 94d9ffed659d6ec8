// The language's rules restated as plainly as possible, on the plain interpreter: no packed states,
// no automata and no solver. The fast paths are tested against this.
import { evaluate, initialState, successors } from "../../src/explore/interpreter.ts";
import { operandsOf } from "../../src/ltl/formula.ts";

export function explore(machine, opened, completion) {
  const states = [initialState(machine)];
  const numbers = new Map([[states[0].join(), 0]]);
  const edges = [];
  for (let from = 0; from < states.length; from++) {
    machine.processes.forEach((_, process) => {
      for (const { state, fault } of successors(machine, states[from], process, {
        opened,
        completion,
      })) {
        if (!fault && !numbers.has(state.join())) numbers.set(state.join(), states.push(state) - 1);
        const letter = machine.atoms.map((atom) =>
          atom.kind === "scheduled"
            ? atom.process === process
            : Boolean(evaluate(machine, atom.test, states[from])),
        );
        edges.push({ from, process, letter, to: fault ? undefined : numbers.get(state.join()) });
      }
    });
  }
  return { states, edges, processCount: machine.processes.length };
}

/** Every set of obligations for the next step under which `todo` holds now, by the textbook's expansion laws. */
function expand(todo, letter, next = [], waiting = []) {
  if (todo.length === 0) return [{ next: [...new Set(next)].sort((a, b) => a.id - b.id), waiting }];
  const [formula, ...rest] = todo;
  const [left, right] = operandsOf(formula);
  const go = (now, later = [], unmet = []) =>
    expand([...now, ...rest], letter, [...next, ...later], [...waiting, ...unmet]);
  if (formula.kind === "atom") return letter[formula.atom] === formula.positive ? go([]) : [];
  if (formula.kind === "and") return go(formula.parts);
  if (formula.kind === "or") return formula.parts.flatMap((part) => go([part]));
  if (formula.kind === "next") return go([], [left]);
  if (formula.kind === "until") return [...go([right]), ...go([left], [formula], [formula])];
  if (formula.kind === "release") return [...go([left, right]), ...go([right], [formula])];
  return formula.kind === "true" ? go([]) : [];
}

function tableau({ edges }, formulas) {
  const out = [];
  for (const edge of edges) (out[edge.from] ??= []).push(edge);
  const nodes = new Map([["start", { state: 0, todo: formulas, arcs: [] }]]);
  const known = new Map();
  for (const node of nodes.values()) {
    for (const edge of out[node.state]) {
      const question = `${node.todo.map((f) => f.id)} ${edge.letter}`;
      if (!known.has(question)) {
        const ways = expand(node.todo, edge.letter).map((way) => [
          `${way.next.map((f) => f.id)} ${way.waiting.map((f) => f.id)}`,
          way,
        ]);
        known.set(question, [...new Map(ways).values()]);
      }
      for (const { next, waiting } of known.get(question)) {
        const key = `${edge.to} ${next.map((f) => f.id)}`;
        if (edge.to !== undefined && !nodes.has(key))
          nodes.set(key, { state: edge.to, todo: next, arcs: [] });
        node.arcs.push({ from: node, to: nodes.get(key), process: edge.process, next, waiting });
      }
    }
  }
  return [...nodes.values()];
}

/** Emerson and Lei: drop nodes until each that is left can reach every kind of arc that a fair run needs. */
function hasFairRun(graph, formulas) {
  let arcs = tableau(graph, formulas)
    .flatMap((node) => node.arcs)
    .filter(({ to }) => to);
  const needs = [
    ...Array.from({ length: graph.processCount }, (_, process) => (arc) => arc.process === process),
    ...[...new Set(arcs.flatMap(({ waiting }) => waiting))].map(
      (until) => (arc) => !arc.waiting.includes(until),
    ),
  ];
  for (let before = -1; before !== arcs.length;) {
    before = arcs.length;
    for (const need of needs) {
      const into = new Map();
      for (const arc of arcs) (into.get(arc.to) ?? into.set(arc.to, []).get(arc.to)).push(arc);
      const alive = new Set(arcs.filter(need).map(({ from }) => from));
      for (const node of alive) for (const { from } of into.get(node) ?? []) alive.add(from);
      arcs = arcs.filter(({ from, to }) => alive.has(from) && alive.has(to));
    }
  }
  return arcs.length > 0;
}

function hasFault(machine, graph, assumed, only) {
  if (graph.edges.every(({ to }) => to !== undefined)) return false;
  const atoms = new Set();
  const collect = (formula) =>
    formula.kind === "atom" ? atoms.add(formula.atom) : operandsOf(formula).forEach(collect);
  assumed.forEach(collect);
  const letters = [...atoms].reduce(
    (all, atom) => all.flatMap((letter) => [false, true].map((value) => letter.with(atom, value))),
    [machine.atoms.map(() => false)],
  );
  const anything = {
    processCount: 1,
    edges: letters.map((letter) => ({ from: 0, to: 0, process: 0, letter })),
  };
  return tableau(graph, assumed)
    .flatMap((node) => node.arcs)
    .some(
      ({ to, process, next }) => !to && process === (only ?? process) && hasFairRun(anything, next),
    );
}

/** `verified`, `violated` or `vacuous`. */
export function plainVerdict(machine, mode, completion) {
  const { guarantees, processes, formulas } = machine;
  const assumed = machine.assumptions.map(({ formula }) => formula);
  const breaks = (graph, premises, properties) =>
    properties.some(({ formula }) => hasFairRun(graph, [...premises, formulas.not(formula)]));
  const together = explore(machine, [], completion);
  const alone = (i) =>
    explore(
      machine,
      processes.map((_, other) => other !== i),
      completion,
    );

  const faulty =
    mode === "competitive"
      ? processes.some((_, i) => hasFault(machine, alone(i), assumed, i))
      : hasFault(machine, together, assumed);
  if (faulty) return "violated";
  if (!hasFairRun(together, assumed)) return "vacuous";
  if (mode !== "competitive" && breaks(together, assumed, guarantees)) return "violated";
  const failsAlone = (_, i) => {
    const others =
      mode === "ags" && processes.length > 1 ? guarantees.filter(({ owner }) => owner !== i) : [];
    return breaks(
      alone(i),
      [...assumed, ...others.map(({ formula }) => formula)],
      guarantees.filter(({ owner }) => (owner ?? i) === i),
    );
  };
  return mode !== "cooperative" && processes.some(failsAlone) ? "violated" : "verified";
}

/** Tries every value of every row that some run consults. Calls `found` with the rows of each solution. */
export function bruteForce(machine, mode, found, allowed = () => true, rows = new Map()) {
  if (!allowed([...rows.values()])) return;
  let missing = machine.tables
    .filter(({ kind }) => kind === "glue")
    .map((table) => ({ table, args: [] }))
    .find(({ table }) => !rows.has(`${table.id} `));
  const value = (table, args) => {
    if (rows.has(`${table.id} ${args}`)) return rows.get(`${table.id} ${args}`).value;
    throw (missing = { table, args });
  };
  try {
    if (!missing && plainVerdict(machine, mode, { value }) === "verified")
      found([...rows.values()]);
  } catch (thrown) {
    if (thrown !== missing) throw thrown;
  }
  if (!missing) return;
  const { table, args } = missing;
  for (let value = table.type.min; value <= table.type.max; value++) {
    bruteForce(
      machine,
      mode,
      found,
      allowed,
      new Map(rows).set(`${table.id} ${args}`, { table, args, value }),
    );
  }
}
