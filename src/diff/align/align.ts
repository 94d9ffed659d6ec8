// Aligns a program with its sketch: which expressions fill the holes, which blocks answer
// `atomic?`, and which assignments update memory. Throws a `Mismatch` where the two part.
import type { Compiled } from "../../lower/compile.ts";
import { printInline } from "../../print/prettier/print.ts";
import type * as checked from "../../semantics/program.ts";
import { isHole, operandsOf, subexpressions } from "../../semantics/traverse.ts";
import type { Span } from "../../source/span.ts";
import type * as ast from "../../syntax/ast.ts";
import { type Action, type ActionGraph, arrivalsFrom, graphOf, isFreeTest } from "./actions.ts";
import { compareVariables, pairFunction, pairProcesses } from "./declarations.ts";
import type { Fill } from "./match.ts";
import { MemoryUse } from "./memory.ts";
import { Mismatch } from "./mismatch.ts";
import { Names } from "./names.ts";
import { joinsCalls, type Pair, Pairing, type Parting, startsStep } from "./pairing.ts";
import { findRegions, type Regions } from "./regions.ts";

export interface Alignment extends Regions {
  /** `members` is how many values `self` has there. */
  fills: (Fill & { members: number })[];
  memory: MemoryUse;
  names: Names;
  /** Added `if` statements around updates of memory. */
  guards: Set<checked.Statement>;
  /** The second of two equal updates in the branches of a test, which count as one. */
  copied: Set<checked.Expression>;
  /** Labels that the sketch's formulas mention and the program lacks, and where they belong. */
  labels: { label: string; statement: ast.Node }[];
}

type Routine = checked.Process | checked.FunctionDefinition;

/** With `lenient`, declarations and steps without holes may differ too, as long as the shape is the same. */
export function align(sketch: Compiled, program: Compiled, lenient: boolean): Alignment {
  const memory = new MemoryUse(sketch.program, program.program);
  const routines = new Map<Routine, Routine>(pairProcesses(sketch.program, program.program));
  const names = new Names(sketch.program, program.program);
  if (!lenient) compareVariables(sketch, program, memory, names);
  const alignment: Alignment = {
    fills: [],
    memory,
    names,
    guards: new Set(),
    labels: [],
    regions: [],
    chosen: [],
    copied: new Set(),
  };
  const pairing = new Pairing(memory, names, lenient);
  const observed = labelsMentioned(sketch.program);
  const largestFamily = Math.max(...sketch.program.processes.map(({ size = 1 }) => size));
  // Functions join the map as their calls are met.
  for (const [wanted, found] of routines) {
    const graphs = { sketch: graphOf(wanted.body), program: graphOf(found.body) };
    const pairs = pairing.pair(graphs.sketch.entry, graphs.program.entry);
    if (!Array.isArray(pairs)) throw explain(pairs, wanted, found);
    for (const callee of pairs.flatMap(({ sketch }) => calleesOf(sketch.action))) {
      routines.set(callee, pairFunction(callee, program.program, names));
    }
    const members = "returns" in wanted ? largestFamily : (wanted.size ?? 1);
    checkSkipped(pairs, alignment.guards);
    for (const pair of distinct(pairs)) {
      alignment.fills.push(...pair.fills.map((fill) => ({ ...fill, members })));
    }
    const { regions, chosen } = findRegions(pairs, found.node.body as ast.Block);
    alignment.regions.push(...regions);
    alignment.chosen.push(...chosen);
    for (const copy of pairs.flatMap((pair) => copiedUpdates(pair, memory)))
      alignment.copied.add(copy);
    for (const label of observed) alignment.labels.push(...place(label, graphs, pairs, pairing));
  }
  return alignment;
}

/** Two actions that are reached in several ways are paired once for each. */
function distinct(pairs: Pair[]): Pair[] {
  const partners = new Map<Action, Set<Action>>();
  return pairs.filter(({ sketch, program }) => {
    const known = partners.get(sketch.action) ?? new Set<Action>();
    if (known.has(program.action)) return false;
    partners.set(sketch.action, known.add(program.action));
    return true;
  });
}

/** Collects the guards of updates. A test that fills a hole must do so whenever it is passed. */
function checkSkipped(pairs: Pair[], guards: Set<checked.Statement>): void {
  const paired = new Set(pairs.map(({ program }) => program.action));
  for (const { program, sketch } of pairs) {
    for (const action of program.skipped) {
      if (action.kind !== "test" || !action.statement) continue;
      if (!isFreeTest(action)) guards.add(action.statement);
      if (!paired.has(action)) continue;
      const message = "this test is reached where the sketch has none";
      throw new Mismatch(message, nodeOf(action), nodeOf(sketch.action));
    }
  }
}

function copiedUpdates({ program: { action } }: Pair, memory: MemoryUse): checked.Expression[] {
  if (action.kind !== "test") return [];
  const isUpdate = ({ expression }: Action): boolean => !!expression && memory.isUpdate(expression);
  const [first, second] = action.exits.map((exit) =>
    arrivalsFrom(exit, isUpdate)
      .slice(0, -1)
      .map((arrival) => arrival.action.expression as checked.Expression),
  );
  return second.filter(
    (update) =>
      !first.includes(update) &&
      first.some(({ node }) => printInline(node) === printInline(update.node)),
  );
}

/** A label must stand for the same step on both sides. Returns where it goes if it is missing. */
function place(
  label: string,
  graphs: { sketch: ActionGraph; program: ActionGraph },
  pairs: Pair[],
  pairing: Pairing,
): Alignment["labels"] {
  const [wanted, found] = [graphs.sketch.labels.get(label), graphs.program.labels.get(label)];
  const action = wanted && arrivalsFrom(wanted, isFreeTest).at(-1)?.action;
  const partners = new Set(
    pairs.flatMap(({ sketch, program }) => (sketch.action === action ? program.action : [])),
  );
  const [partner] = partners;
  if (!action || !partner) return [];
  if (found) {
    const labelled = arrivalsFrom(found, pairing.canSkip).map((arrival) => arrival.action);
    if ([...partners].every((each) => labelled.includes(each))) return [];
    const message = `there, the label \`${label}\` stands for this step and no other`;
    throw new Mismatch(message, nodeOf(partner), nodeOf(action));
  }
  const { statement, atomics, expression } = partner;
  if (!statement || partners.size > 1) return [];
  if (statement.kind === "declare") return [];
  const startsLoop = (loop: typeof statement & { kind: "loop" }): boolean =>
    loop.testFirst && loop.init.length === 0 && expression !== loop.update;
  if (statement.kind === "loop" && !startsLoop(statement)) return [];
  return [{ label, statement: atomics.at(0) ?? statement.node }];
}

function labelsMentioned({ properties }: checked.CheckedProgram): Set<string> {
  const parts = properties.flatMap(({ formula }) => subexpressions(formula));
  return new Set(parts.flatMap((part) => (part.kind === "at" ? part.label : [])));
}

/** Without those that only a hole's arguments call, which the program need not have. */
function calleesOf({ expression }: Action): checked.FunctionDefinition[] {
  const calls = (part: checked.Expression): checked.FunctionDefinition[] => {
    if (isHole(part)) return [];
    return [...(part.kind === "call" ? [part.callee] : []), ...operandsOf(part).flatMap(calls)];
  };
  return expression ? calls(expression) : [];
}

function nodeOf({ expression, statement }: Action): ast.Node | undefined {
  return expression?.node ?? statement?.node;
}

function explain({ sketch, program, over }: Parting, wanted: Routine, found: Routine): Mismatch {
  const lastBrace = ({ node }: Routine): Span => ({ start: node.end - 1, end: node.end });
  const here = nodeOf(program.action) ?? lastBrace(found);
  const there = nodeOf(sketch.action) ?? lastBrace(wanted);
  if (over === "action") {
    const [has, wants] = [describe(program.action), describe(sketch.action)];
    const message =
      has === wants
        ? `${has} uses a name that is declared otherwise in the sketch`
        : `it has ${has} where the sketch has ${wants}`;
    return new Mismatch(message, here, there);
  }
  const how =
    startsStep(sketch) && !joinsCalls(sketch.action)
      ? "is part of a longer step here, but not in the sketch"
      : "is part of a longer step in the sketch, but not here";
  return new Mismatch(`${describe(program.action)} ${how}`, here, there);
}

function describe(action: Action): string {
  const { kind, statement } = action;
  if (!statement) return kind === "end" ? "the end of the body" : "a loop that does nothing";
  const node = kind === "do" && statement.kind !== "declare" ? nodeOf(action) : statement.node;
  if (kind !== "test" && kind !== "switch") return `\`${printInline(node as ast.Node)}\``;
  return `the ${kind} \`${printInline(nodeOf(action) as ast.Node)}\``;
}
