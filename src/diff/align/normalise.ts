// A constant in a hole's place can make a step vanish. These give such a step back to the program,
// so that there is something to align and to mark.
import type { Compiled } from "../../lower/compile.ts";
import type * as checked from "../../semantics/program.ts";
import { statementsIn } from "../../semantics/traverse.ts";
import type * as ast from "../../syntax/ast.ts";
import { mapTree } from "../../syntax/rewrite.ts";
import { descendants } from "../../syntax/walk.ts";

/** `for (;;)` as `for (; true;)`, which means the same. */
export function withExplicitTests(tree: ast.Program): ast.Program {
  if (!descendants(tree).some((node) => node.kind === "For" && !node.test)) return tree;
  return mapTree(tree, (node) =>
    node.kind === "For" && !node.test
      ? { ...node, test: truth(node.start, node.body.start) }
      : node,
  );
}

/**
 * At the top of a process, `bool b = ?;` is a step and `bool b = false;` an initial value; so is
 * a `const` anywhere. This writes `(true, false)` there, which is no constant. Nothing if there is
 * no such place.
 */
export function withInitialisingSteps(
  program: Compiled,
  sketch: Compiled,
): ast.Program | undefined {
  const values = new Set<ast.Node>();
  for (const { name, locals } of program.program.processes) {
    const body = sketch.program.processes.find((process) => process.name === name)?.body ?? [];
    const isStep = (local: checked.Variable): boolean =>
      body.some((s) => s.kind === "declare" && s.values && s.variable.name === local.name);
    for (const local of locals) {
      if (local.initial.length > 0 && isStep(local))
        values.add(firstValue(local.node as ast.Declarator));
    }
  }
  for (const constant of constantsForSteps(program.program, sketch.program))
    values.add(firstValue(constant));
  if (values.size === 0) return undefined;
  return mapTree(program.tree, (copy, original) => {
    if (!values.has(original)) return copy;
    const { start, end } = copy;
    return { kind: "Comma", parts: [truth(start, start), copy as ast.Expression], start, end };
  });
}

/** The local constants of `program` whose initialisers are steps in `sketch`. */
function constantsForSteps(
  program: checked.CheckedProgram,
  sketch: checked.CheckedProgram,
): ast.Declarator[] {
  const initialised = (body: checked.Statement[]): (checked.Statement & { kind: "declare" })[] =>
    statementsIn(body).flatMap((each) => (each.kind === "declare" && each.values ? each : []));
  const originals = [...sketch.processes, ...sketch.functions];
  return [...program.processes, ...program.functions].flatMap(({ name, node, body }) => {
    const original = originals.find((routine) => routine.name === name)?.body ?? [];
    const wanted = new Set(initialised(original).map(({ variable }) => variable.name));
    const steps = new Set(initialised(body).map((declare) => declare.node));
    return descendants(node)
      .flatMap((each) =>
        each.kind === "Declaration" && each.qualifiers.includes("const") ? each.declarators : [],
      )
      .filter((declarator) => wanted.has(declarator.name.text) && !steps.has(declarator));
  });
}

function firstValue(node: ast.Declarator | ast.Designated | ast.Initialiser): ast.Node {
  if (node.kind === "Declarator") return node.initialiser ? firstValue(node.initialiser) : node;
  if (node.kind === "Designated") return firstValue(node.value);
  return node.kind === "InitialiserList" ? firstValue(node.elements[0]) : node;
}

function truth(start: number, end: number): ast.Literal {
  return { kind: "Literal", type: "bool", value: 1, text: "true", start, end };
}
