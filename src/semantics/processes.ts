// Processes and families.
import { error } from "../source/diagnostic.ts";
import { LIMITS } from "../source/limits.ts";
import type * as ast from "../syntax/ast.ts";
import type { Analysis } from "./analysis.ts";
import { Body } from "./body.ts";
import { checkConstant } from "./constant-values.ts";
import type { Context } from "./context.ts";
import { checkDeclaration } from "./declarations.ts";
import { declare } from "./definitions.ts";
import { checkGotos } from "./labels.ts";
import { checkMemory } from "./memory.ts";
import type { Process } from "./program.ts";
import { checkStatements } from "./statements.ts";

/** Declares a process. Its body is left for `checkProcessBody`. */
export function checkProcessHead(context: Context, node: ast.Process): void {
  const { analysis } = context;
  const name = node.name.text;
  const body = new Body(name, analysis.openScope(node.body, context.scope));
  const process: Process = { name, locals: body.locals, body: [], node };
  if (node.size) process.size = checkFamilySize(context, node.size, name);
  body.process = process;
  declare(context, node.name).meaning = { kind: "process", process, body };
  analysis.program.processes.push(process);
  analysis.bodies.set(process, body);
  analysis.index.bodies.push(body);
}

/** After an error the size is 0, in which nothing further is looked for. */
function checkFamilySize(context: Context, node: ast.Expression, name: string): number {
  const size = checkConstant(context, node);
  if (size === undefined) return 0;
  if (size >= 1 && size <= LIMITS.familySize) return size;
  const message = `the family \`${name}\` would have ${size} members`;
  context.analysis.report(
    size < 1
      ? error("empty-family", message, node, "give it at least one")
      : error(
          "family-too-large",
          `${message}, and the limit on family size is ${LIMITS.familySize}`,
          node,
          "use fewer: the number of states multiplies with each member",
        ),
  );
  return 0;
}

export const DECLARATIVE = new Set<ast.Node["kind"]>([
  "Declaration",
  "Typedef",
  "Memory",
  "Property",
  "Empty",
]);

export function checkProcessBody(analysis: Analysis, body: Body): void {
  const { process, scope } = body;
  if (!process) return;
  const context: Context = { analysis, scope, body, place: "code" };
  const nodes = process.node.body.body;
  const firstCommand = nodes.findIndex(({ kind }) => !DECLARATIVE.has(kind));
  const top = firstCommand < 0 ? nodes : nodes.slice(0, firstCommand);
  const initialisation = top.flatMap((node) => {
    if (node.kind === "Declaration") return checkDeclaration(context, node, "process");
    if (node.kind !== "Memory") return checkStatements(context, [node]);
    checkMemory(context, node);
    return [];
  });
  process.body = initialisation.concat(checkStatements(context, nodes.slice(top.length)));
  checkGotos(analysis, body);
}
