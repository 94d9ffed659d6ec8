// Warnings about what no run of the whole program does: a guarantee can hold for a poor reason.
import type { StateGraph } from "../explore/graph.ts";
import { maskOf } from "../explore/layout.ts";
import type { Machine, Process } from "../lower/machine.ts";
import type { Formula } from "../ltl/formula.ts";
import { type Problem, warning } from "../source/diagnostic.ts";
import type { Span } from "../source/span.ts";
import type { Condition } from "./conditions.ts";
import type { Judge } from "./judge.ts";

/** `graph` is the complete graph of the condition `together`. */
export function coverageWarnings(judge: Judge, graph: StateGraph, together: Condition): Problem[] {
  const { machine } = judge;
  const premises = machine.premises.filter(
    ({ formula }) => !isEverTrue(judge, graph, together.premise, formula),
  );
  const consulted = new Set(graph.facts.map(({ row }) => row.table));
  const holes = machine.tables.flatMap((table) =>
    table.kind === "hole" && !consulted.has(table) ? table.hole : [],
  );
  return [
    ...premises.map(({ span }) =>
      warning(
        "premise-never-true",
        "this is never true, so the implication says nothing",
        span,
        "check the condition, the code that should make it true, and the assumptions",
      ),
    ),
    // What lies behind a fault is not reached either, and the fault says enough.
    ...(graph.hasFaults ? [] : unreached(machine, graph)).map((span) =>
      warning(
        "unreachable-code",
        "no run reaches this code",
        span,
        "remove it, or check the conditions that lead to it",
      ),
    ),
    ...holes.map(({ uses }) =>
      warning(
        "hole-never-consulted",
        "no run consults this hole, so what fills it is arbitrary",
        uses[0].node,
        "remove it, or add a guarantee that makes a process get here",
      ),
    ),
  ];
}

function isEverTrue(judge: Judge, graph: StateGraph, assumed: Formula, premise: Formula): boolean {
  const { formulas, processes } = judge.machine;
  if (premise.propositional) {
    const inSomeState = graph.alphabet.some((letter) =>
      processes.some((_, process) => judge.holds(premise, letter, process)),
    );
    if (!inSomeState || assumed === formulas.true) return inSomeState;
  }
  return (
    graph.hasFaults ||
    judge.hasFairRun(graph, formulas.and([assumed, formulas.eventually(premise)]))
  );
}

/** The first step of each stretch of source that no member of a family and no call reaches. */
function unreached(machine: Machine, graph: StateGraph): Span[] {
  const steps = new Map<number, { span: Span; reached: boolean; process: Process }>();
  for (const process of machine.processes) {
    const visited = visitedLocations(process, graph);
    const glued = gluedEntries(process);
    process.locations.forEach((location, pc) => {
      if (location.kind !== "step") return;
      const reached =
        visited[pc] === 1 ||
        steps.get(location.span.start)?.reached === true ||
        glued.has(location.entry);
      steps.set(location.span.start, { span: location.span, reached, process });
    });
  }
  const inOrder = [...steps.values()].sort((a, b) => a.span.start - b.span.start);
  return inOrder
    .filter(
      ({ reached, process }, i) =>
        !reached && (i === 0 || inOrder[i - 1].reached || inOrder[i - 1].process !== process),
    )
    .map(({ span }) => span);
}

function visitedLocations(
  process: Process,
  { states, stepper, localSteps }: StateGraph,
): Uint8Array {
  const field = stepper.layout.fields[process.pc];
  const mask = maskOf(field);
  const visited =
    localSteps?.taken[stepper.machine.processes.indexOf(process)].slice() ??
    new Uint8Array(process.locations.length);
  for (let state = 0; state < states.size; state++) {
    visited[(states.words.data[state * states.width + field.word] >> field.shift) & mask] = 1;
  }
  return visited;
}

/** A process never rests before a step that is glued to the one before, so those count as reached. */
function gluedEntries({ code }: Process): Set<number> {
  const entries = code.flatMap((instruction) => {
    if (instruction.kind !== "branch") return [];
    const { test } = instruction;
    return (test.kind === "filled" && test.glue) ||
      (test.kind === "lookup" && test.table.kind === "glue")
      ? instruction.then
      : [];
  });
  return new Set(entries);
}
