// `--emit transitions`: the machine as it is checked and solved, one function per process from a
// program counter to the next.
import type { Compiled } from "../lower/compile.ts";
import type { Machine, Process, Slot, Table, Term } from "../lower/machine.ts";
import { BOOL, showValue } from "../semantics/types.ts";
import type { LineIndex } from "../source/span.ts";
import type { Emitted } from "./emitter.ts";
import { type FormulaNotation, printFormula } from "./machine/formula.ts";
import { describeLocation } from "./machine/locations.ts";
import { pathOf } from "./machine/places.ts";
import { SketchPrinter, tableName, typeName } from "./machine/sketch-printer.ts";
import { negation } from "./machine/terms.ts";
import { type Part, structure } from "./machine/structure.ts";
import { tighterThan } from "./machine/term-printer.ts";

const HEADER = [
  "// In each step, one process runs the case of its program counter, all at once.",
  "// `next n` ends the step at program counter n.",
];

/** Each is explained only where it occurs. */
const LEGEND: [RegExp, string][] = [
  [/\bwait;/, "`wait` ends the step and undoes it: the process idles."],
  [/\bcheck</, "`check<a..b>(e)` is e, or a fault if e is outside a..b."],
  [/\bwrap</, "`wrap<a..b>(e)` is e, wrapped around into a..b."],
  [/\$\d/, "`$0`, `$1`, ... hold a value until the step ends."],
];

export function emitTransitions({ machine, program, lines }: Compiled): Emitted {
  const shared = machine.slots.filter((slot) => slot.owner === undefined);
  const leftOut = machine.leftOut.map((variable) => variable.name).join(", ");
  const sections = [
    declarations(shared, new SketchPrinter(machine)),
    leftOut ? [`// Left out of the state, since they only flow into extern calls: ${leftOut}`] : [],
    program.memories
      .filter(({ bits }) => bits === undefined)
      .map(
        ({ variable }) =>
          `// The memory ${variable.name} has no stated width; --max-memory sets the one shown.`,
      ),
    unknowns(machine, lines),
    ...machine.processes.map((_, index) => processFunction(machine, index, lines)),
    properties(machine),
  ];
  const body = sections.filter((section) => section.length).map((section) => section.join("\n"));
  const code = body.join("\n").replace(/\/\/.*/g, "");
  const legend = LEGEND.filter(([pattern]) => pattern.test(code)).map(([, text]) => `// ${text}`);
  return { text: `${[[...HEADER, ...legend].join("\n"), ...body].join("\n\n")}\n`, problems: [] };
}

/** Neighbouring cells of an array that start alike share a line: `bool flag[0..2] = false;`. */
function declarations(slots: Slot[], printer: SketchPrinter): string[] {
  const runs: Slot[][] = [];
  const arrayOf = (slot: Slot): string => slot.name.replace(/\[\d+\]$/, "[]");
  for (const slot of slots) {
    const run = runs.at(-1);
    const alike = run?.[0].initial === slot.initial && run[0].variable === slot.variable;
    if (alike && arrayOf(run[0]) === arrayOf(slot)) run.push(slot);
    else runs.push([slot]);
  }
  return runs.map((run) => {
    const { name, type, initial } = run[0];
    const last = pathOf(run[run.length - 1].name).indexes.at(-1);
    const cells = run.length > 1 ? name.replace(/\]$/, `..${last}]`) : name;
    return `${typeName(type)} ${printer.local(cells)} = ${showValue(type, initial)};`;
  });
}

function unknowns(machine: Machine, lines: LineIndex): string[] {
  const signatures = machine.tables.map((table) => {
    const signature = `${tableName(table.name)}(${table.parameters.map(typeName).join(", ")})`;
    return `unknown ${typeName(table.type)} ${signature}; // ${purpose(table, lines)}`;
  });
  const rules = machine.glueRules.map(
    ({ when, then }) => `require ${tableName(when.name)}() -> ${tableName(then.name)}();`,
  );
  return [...signatures, ...rules];
}

function purpose(table: Table, lines: LineIndex): string {
  const lineOf = (part: { node: { start: number } }): number =>
    lines.position(part.node.start).line;
  switch (table.kind) {
    case "hole":
      return `the hole in line ${[...new Set(table.hole.uses.map(lineOf))].join(", ")}`;
    case "update": {
      const { site, memory } = table;
      const line = lineOf(site.kind === "statement" ? site.statement : site.expression);
      return `the value of ${memory.variable.name} after the step in line ${line}`;
    }
    case "glue":
      return table.inside
        ? `whether the statement in line ${lineOf(table.statement)} is one step`
        : `whether line ${lineOf(table.statement)} is glued to the step before it`;
  }
}

function processFunction(machine: Machine, index: number, lines: LineIndex): string[] {
  const process: Process = machine.processes[index];
  const printer = new SketchPrinter(machine, process);
  const locals = machine.slots.filter((slot, id) => slot.owner === index && id !== process.pc);
  const cases = process.locations.flatMap((location, pc) => [
    `case ${pc}: // ${describeLocation(location, lines)}`,
    ...indent(
      statements(structure(process.code, location.entry), new SketchPrinter(machine, process)),
    ),
  ]);
  const body = [...declarations(locals, printer), `start at ${machine.slots[process.pc].initial};`];
  return [`process ${process.name} {`, ...indent([...body, "", ...cases]), "}"];
}

function statements(parts: Part[], printer: SketchPrinter): string[] {
  return parts.flatMap((part) => {
    switch (part.kind) {
      case "do":
        return effects(part.effect).map((effect) => `${printer.statement(effect)};`);
      case "if":
        return branch(part, printer);
      case "repeat":
        return [];
      case "label":
        return [`L${part.label}:`];
      case "goto":
        return [`goto L${part.label};`];
      case "stop":
        return [`next ${part.pc};`];
      case "wait":
        return ["wait;"];
    }
  });
}

/** The parts of a term whose value is not used, without those that plainly do nothing. */
function effects(term: Term): Term[] {
  if (term.kind === "sequence") return term.parts.flatMap(effects);
  return term.kind === "constant" || term.kind === "temporary" ? [] : [term];
}

/** An arm that leaves comes first, the shorter if both do, so that the other needs no `else`. */
function branch(part: Part & { kind: "if" }, printer: SketchPrinter): string[] {
  const shorter =
    part.else.length < part.then.length ||
    part.else[0]?.kind === "wait" ||
    part.then[0]?.kind === "if";
  const loops = part.then.at(-1)?.kind === "goto";
  const flipped =
    part.then.length === 0 || (leaves(part.else) && !loops && (shorter || !leaves(part.then)));
  const test = printer.print(flipped ? negation(part.test) : part.test, BOOL).text;
  const [first, second] = flipped ? [part.else, part.then] : [part.then, part.else];
  const [then, otherwise] = [first, second].map((arm) => statements(arm, printer));
  if (!leaves(first) && otherwise.length) {
    return [`if (${test}) {`, ...indent(then), "} else {", ...indent(otherwise), "}"];
  }
  if (then.length === 1 && first[0].kind !== "if") return [`if (${test}) ${then[0]}`, ...otherwise];
  return [`if (${test}) {`, ...indent(then), "}", ...otherwise];
}

function leaves(parts: Part[]): boolean {
  const last = parts.at(-1);
  if (last?.kind === "if") return leaves(last.then) && leaves(last.else);
  return last?.kind === "stop" || last?.kind === "wait" || last?.kind === "goto";
}

function properties(machine: Machine): string[] {
  const printer = new SketchPrinter(machine);
  const notation: FormulaNotation = {
    always: "G",
    eventually: "F",
    release: "R",
    atom(id) {
      const atom = machine.atoms[id];
      if (atom.kind === "scheduled") return `scheduled(${machine.processes[atom.process].name})`;
      return tighterThan("unary", printer.print(atom.test, BOOL));
    },
  };
  return [...machine.assumptions, ...machine.guarantees].map(
    ({ name, formula, declaration }) =>
      `${declaration.role} ${name}: ${printFormula(formula, notation)};`,
  );
}

function indent(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}
