// Holes and updates of memory may look only at what the sketch shows them.
import { load } from "../../lower/terms.ts";
import { printInline } from "../../print/prettier/print.ts";
import type * as checked from "../../semantics/program.ts";
import { someExpression } from "../../semantics/traverse.ts";
import { type Problem, warning } from "../../source/diagnostic.ts";
import { LimitReached } from "../../source/failure.ts";
import type { Span } from "../../source/span.ts";
import { listOf } from "../../source/words.ts";
import type { LoadZ3 } from "../values/query.ts";
import { slotsIn } from "../values/valuations.ts";
import type { Alignment } from "./align.ts";
import { canDisagree, indirectReads, type Spelling } from "./functions.ts";
import type { Fill } from "./match.ts";
import { Probe, type Sides } from "./probe.ts";

/** A rule of the sketch that the program breaks, whatever its runs do. */
export interface Breach {
  property: "visibility" | "require";
  message: string;
  span?: Span;
  /** What is read and should not be. */
  variables?: string[];
}

/** An expression of the program, and what it may see. */
interface Reader {
  subject: string;
  span: Span;
  parts: checked.Expression[];
  /** The arguments in words. */
  allowed: string;
  spell(): Spelling;
}

export function spell(sides: Sides, fill: Alignment["fills"][number]): Spelling {
  const probe = new Probe(sides, fill.members);
  const args = fill.place.kind === "hole" ? fill.place.args : [];
  return { probe, args: args.map(({ value }) => probe.term(value)), value: probe.answer(fill) };
}

function spanOf({ operands }: Fill): Span {
  const nodes = operands.map(({ expression }) => expression.node);
  return {
    start: Math.min(...nodes.map(({ start }) => start)),
    end: Math.max(...nodes.map(({ end }) => end)),
  };
}

export async function checkVisibility(
  sides: Sides,
  alignment: Alignment,
  loadZ3: LoadZ3,
): Promise<Breach[]> {
  const breaches: (Breach | undefined)[] = [];
  for (const hole of sides.sketch.program.holes) {
    const fills = alignment.fills.filter(({ place }) => "hole" in place && place.hole === hole);
    const readers = fills.map((fill) => holeReader(sides, fill));
    const before = breaches.filter(Boolean).length;
    for (const reader of readers) breaches.push(await checkReader(reader, loadZ3));
    if (breaches.filter(Boolean).length > before) continue;
    breaches.push(await checkOneFunction(hole, readers, sides, loadZ3));
  }
  for (const reader of updateReaders(sides, alignment)) {
    breaches.push(await checkReader(reader, loadZ3));
  }
  return breaches.filter((breach) => breach !== undefined);
}

/** Warns where the program has something else than the sketch's own `?{value}`. */
export async function changedFills(
  sides: Sides,
  { fills }: Alignment,
  loadZ3: LoadZ3,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const fill of fills) {
    const { place, members, operands } = fill;
    const parts = [place, ...operands.map(({ expression }) => expression)];
    if (place.kind !== "filled" || parts.flatMap(externsIn).length > 0) continue;
    const probe = new Probe(sides, members);
    const values = [probe.term(place.value, place.type.kind === "bool"), probe.answer(fill)];
    const args = [...slotsIn(values)].map(load);
    const [wanted, found] = values.map((value) => ({ probe, args, value }));
    if (!(await canDisagree(wanted, found, loadZ3))) continue;
    const message = `the sketch has already filled this hole, as \`${printInline(place.node)}\``;
    const help = "the program is judged with its own expression; `skc diff` compares the two";
    problems.push(warning("refilled-hole", message, spanOf(fill), help));
  }
  return problems;
}

function holeReader(sides: Sides, fill: Alignment["fills"][number]): Reader {
  const { args, seesAll, node } = fill.place as checked.HoleUse;
  return {
    subject: `the expression in place of \`${printInline(node)}\``,
    span: spanOf(fill),
    parts: fill.operands.map(({ expression }) => expression),
    allowed: seesAll ? "the variables in its scope" : inWords(args.map(({ text }) => text)),
    spell: () => spell(sides, fill),
  };
}

/** An update, and any test that was added around it, sees its memory and that one's dependencies. */
function updateReaders(sides: Sides, { memory: use, guards }: Alignment): Reader[] {
  const guarded = [...guards].map((statement) => use.guardsOf(statement));
  const members = Math.max(...sides.program.program.processes.map(({ size = 1 }) => size));
  return use.updates.flatMap((update) => {
    const { memory, assignment } = update;
    const tests = guarded.flatMap(({ tests, updates }) => (updates.includes(update) ? tests : []));
    const seen = [assignment.target, ...memory.dependencies.map(({ value }) => value)];
    return [assignment.value, ...tests].map((part) => ({
      subject: `the update of \`${memory.variable.name}\``,
      span: part.node,
      parts: [part],
      allowed: inWords([memory.variable.name, ...memory.dependencies.map(({ text }) => text)]),
      spell(): Spelling {
        const probe = new Probe(sides, memory.process ? (memory.process.size ?? 1) : members);
        const asTruth = part !== assignment.value || assignment.type.kind === "bool";
        const args = seen.map((each) => probe.term(each));
        return { probe, args, value: probe.term(part, asTruth) };
      },
    }));
  });
}

async function checkReader(reader: Reader, loadZ3: LoadZ3): Promise<Breach | undefined> {
  const { subject, span, parts, allowed } = reader;
  const breach = (names: string[], verb: string): Breach => {
    const variables = [...new Set(names)];
    const message = `${subject} ${verb} ${inWords(variables)}, but may see ${allowed ? `only ${allowed}` : "nothing"}`;
    return { property: "visibility", message, span, variables };
  };
  const calls = parts.flatMap(externsIn);
  if (calls.length > 0) return breach(calls, "calls");

  const spelling = reader.spell();
  const { slots } = spelling.probe;
  const indirect = indirectReads(spelling).map((slot) => slots[slot]);
  const nameOf = ({ variable, name }: (typeof slots)[number]): string => variable?.name ?? name;
  const mentioned = new Set([...slotsIn(spelling.args)].map((slot) => nameOf(slots[slot])));
  const foreign = indirect.map(nameOf).filter((name) => !mentioned.has(name));
  if (foreign.length > 0) return breach(foreign, "reads");
  if (!(await decided(canDisagree(spelling, spelling, loadZ3), subject))) return undefined;
  return breach(indirect.map(nameOf), "depends on");
}

async function checkOneFunction(
  { name }: checked.Hole,
  readers: Reader[],
  { program }: Sides,
  loadZ3: LoadZ3,
): Promise<Breach | undefined> {
  const spellings = readers.length > 1 ? readers.map((reader) => reader.spell()) : [];
  for (const [i, later] of spellings.entries()) {
    for (const [j, earlier] of spellings.slice(0, i).entries()) {
      if (!(await decided(canDisagree(earlier, later, loadZ3), readers[i].subject))) continue;
      const spans = [readers[j].span, readers[i].span].sort((a, b) => a.start - b.start);
      const [first, second] = spans.map(({ start }) => program.lines.position(start).line);
      const message =
        `the hole \`${name}\` is one function, but lines ${first} and ${second} ` +
        "give different answers for the same arguments";
      return { property: "visibility", message, span: spans[1] };
    }
  }
  return undefined;
}

async function decided(question: Promise<boolean | undefined>, subject: string): Promise<boolean> {
  const answer = await question;
  if (answer !== undefined) return answer;
  throw new LimitReached(
    "state-limit",
    `there are too many values to tell whether ${subject} depends on its arguments only`,
    "write it in terms of those arguments, or give its variables ranges",
  );
}

function externsIn(expression: checked.Expression): string[] {
  const names: string[] = [];
  someExpression(expression, (part) => {
    if (part.kind === "extern") names.push(part.callee.name);
    return false;
  });
  return names;
}

function inWords(names: string[]): string {
  return listOf(names.map((name) => `\`${name}\``));
}
