// `memory`: state that the synthesiser invents.
import { error } from "../source/diagnostic.ts";
import { LIMITS } from "../source/limits.ts";
import type * as ast from "../syntax/ast.ts";
import type { Analysis } from "./analysis.ts";
import { checkConstant } from "./constant-values.ts";
import type { Context } from "./context.ts";
import { declare } from "./definitions.ts";
import { checkListedArguments } from "./hole-arguments.ts";
import type { Memory, Variable } from "./program.ts";
import type { IntType } from "./types.ts";

const WIDEST: IntType = { kind: "int", min: 0, max: 2 ** LIMITS.memoryBits - 1 };

/** Declares the memory. Its dependencies are left for `checkDependencies`. */
export function checkMemory(context: Context, node: ast.Memory): void {
  const { analysis, scope, body } = context;
  const definition = declare(context, node.name);
  const variable: Variable = {
    name: node.name.text,
    type: WIDEST,
    scope: body ? "process" : "global",
    initial: [],
    readonly: false,
    node,
  };
  const bits = node.bits && checkWidth(context, node.bits);
  const memory: Memory = { variable, process: body?.process, bits, dependencies: [], node };
  definition.meaning = { kind: "memory", memory };
  scope.state.push(definition);
  (body?.locals ?? analysis.program.globals).push(variable);
  analysis.program.memories.push(memory);
  analysis.memories.push({ memory, context });
}

function checkWidth(context: Context, node: ast.Expression): number | undefined {
  const bits = checkConstant(context, node);
  if (bits === undefined || (bits >= 0 && bits <= LIMITS.memoryBits)) return bits;
  const message = `memory cannot have ${bits} bits: the limit on its width is 0 to ${LIMITS.memoryBits}`;
  const help = "leave the width out to get the least that works";
  context.analysis.report(error("bad-memory-width", message, node, help));
  return undefined;
}

export function checkDependencies(analysis: Analysis): void {
  for (const { memory, context } of analysis.memories) {
    const reads = new Set<string>();
    const inner: Context = { ...context, place: "dependency", reads };
    memory.dependencies =
      checkListedArguments(inner, memory.node.dependencies ?? [], memory.node) ?? [];
    checkNothingHides(context, memory, reads);
  }
}

/** An update may be written into any statement, so its names must mean the same in all of them. */
function checkNothingHides(context: Context, memory: Memory, reads: Set<string>): void {
  const { analysis, scope, body } = context;
  for (const name of reads) {
    const intended = scope.find(name);
    const bodies = body ? [body] : analysis.index.bodies;
    for (const { named } of bodies) {
      const hider = named.get(name)?.find((definition) => definition !== intended);
      if (!hider) continue;
      const message = `this \`${name}\` hides the one on which the memory \`${memory.variable.name}\` depends`;
      analysis.report(error("shadowed-memory", message, hider.name, "choose another name"));
    }
    if (intended?.meaning?.kind !== "variable" || intended.meaning.variable.scope !== "block")
      continue;
    const message = `the memory \`${memory.variable.name}\` depends on \`${name}\`, which only part of the process sees`;
    analysis.report(
      error("late-dependency", message, intended.name, "declare it at the top of the process"),
    );
  }
}
