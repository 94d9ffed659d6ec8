// The declarations of a program against those of its sketch. They go by name, in any order.
import type { Compiled } from "../../lower/compile.ts";
import type * as checked from "../../semantics/program.ts";
import { cellsOf, isScalar, showValue, type Type } from "../../semantics/types.ts";
import type { MemoryUse } from "./memory.ts";
import { Mismatch } from "./mismatch.ts";
import { type Names, sameType } from "./names.ts";

type Routine = checked.Process | checked.FunctionDefinition;

/** The processes of the sketch, each with the program's. */
export function pairProcesses(
  sketch: checked.CheckedProgram,
  program: checked.CheckedProgram,
): [checked.Process, checked.Process][] {
  const extra = program.processes.find((process) => !namesake(sketch.processes, process));
  if (extra) throw new Mismatch(`the sketch has no process \`${extra.name}\``, extra.node.name);
  return sketch.processes.map((wanted) => {
    const { name, size, node } = wanted;
    const found = namesake(program.processes, wanted);
    if (!found) throw new Mismatch(`process \`${name}\` is missing`, undefined, node.name);
    if (found.size === size) return [wanted, found];
    const shape = size === undefined ? "a single process" : `a family of ${size}`;
    throw new Mismatch(`\`${name}\` is ${shape} there`, found.node.name, node.name);
  });
}

/** The program's version of a function that the sketch calls. */
export function pairFunction(
  wanted: checked.FunctionDefinition,
  program: checked.CheckedProgram,
  names: Names,
): checked.FunctionDefinition {
  const found = namesake(program.functions, wanted);
  const { name, parameters, node } = wanted;
  if (!found) throw new Mismatch(`the function \`${name}\` is missing`, undefined, node.name);
  if (
    parameters.length !== found.parameters.length ||
    !parameters.every((parameter, i) => names.same(parameter, found.parameters[i]))
  ) {
    throw new Mismatch(`\`${name}\` has other parameters there`, found.node.name, node.name);
  }
  if (!wanted.expression !== !found.expression) {
    const message = `\`${name}\` takes ${wanted.expression ? "no step" : "steps"} there`;
    throw new Mismatch(message, found.node.name, node.name);
  }
  return found;
}

/** Variables that only one side declares do no harm here: any use of one is a mismatch. */
export function compareVariables(
  sketch: Compiled,
  program: Compiled,
  memory: MemoryUse,
  names: Names,
): void {
  const routinesOf = (side: Compiled): Routine[] => [
    ...side.program.processes,
    ...side.program.functions,
  ];
  compareTypes(sketch.program.globals, program.program.globals, memory);
  for (const routine of routinesOf(sketch)) {
    compareTypes(routine.locals, namesake(routinesOf(program), routine)?.locals ?? [], memory);
  }
  for (const [variable, declared] of memory.variables) checkMemoryType(variable, declared);

  const wantedSlots = new Map(sketch.machine.slots.map((slot) => [names.ofSlot(slot), slot]));
  for (const slot of program.machine.slots) {
    const { name, type, initial, variable } = slot;
    if (!variable || variable.scope === "block" || variable.scope === "parameter") continue;
    const declared = memory.variables.get(variable);
    const wanted = declared
      ? { initial: 0, variable: declared.variable }
      : wantedSlots.get(names.ofSlot(slot));
    if (!wanted || wanted.initial === initial) continue;
    const message = `\`${name}\` starts as ${showValue(type, wanted.initial)} there`;
    throw new Mismatch(message, variable.node, wanted.variable?.node);
  }
}

function compareTypes(
  sketch: checked.Variable[],
  program: checked.Variable[],
  memory: MemoryUse,
): void {
  for (const found of program) {
    const { name, type, node } = found;
    const namesakes = sketch.filter((wanted) => wanted.name === name);
    if (namesakes.length === 0 || memory.variables.has(found)) continue;
    if (namesakes.some((wanted) => sameType(wanted.type, type))) continue;
    throw new Mismatch(`\`${name}\` has another type there`, node, namesakes[0].node);
  }
}

function checkMemoryType({ name, type, node }: checked.Variable, memory: checked.Memory): void {
  if (isScalar(type) && type.min <= 0 && bitsOf(type) <= (memory.bits ?? Infinity)) return;
  const largest = 2 ** (memory.bits ?? 2) - 1;
  const help = `declare it as \`bool ${name};\` or \`int<0..${largest}> ${name};\``;
  throw new Mismatch(`\`${name}\` does not fit the sketch's memory`, node, memory.node, help);
}

export function bitsOf(type: Type): number {
  return cellsOf(type).reduce(
    (bits, { type: { min, max } }) => bits + Math.ceil(Math.log2(max - min + 1)),
    0,
  );
}

function namesake<Named extends { name: string }>(
  among: Named[],
  { name }: { name: string },
): Named | undefined {
  return among.find((each) => each.name === name);
}
