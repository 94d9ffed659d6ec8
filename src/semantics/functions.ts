// Functions, their prototypes, and externs.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import type { Analysis } from "./analysis.ts";
import { Body } from "./body.ts";
import type { Context } from "./context.ts";
import { declare, resolve } from "./definitions.ts";
import { canReachEnd } from "./flow.ts";
import { checkGotos } from "./labels.ts";
import type { FunctionDefinition, Variable } from "./program.ts";
import { checkStatements } from "./statements.ts";
import { extentOf, INVALID, sameType, showType } from "./type-relations.ts";
import { checkType } from "./type-syntax.ts";
import type { Type } from "./types.ts";

interface Signature {
  returns: Type;
  parameters: { type: Type; node: ast.Parameter }[];
}

function checkSignature(context: Context, node: ast.Extern | ast.FunctionDefinition): Signature {
  const refuseArray = (span: ast.Node, verb: string): Type => {
    const message = `a function cannot ${verb} an array, since there are no pointers`;
    const help = "declare the array at top level and pass an index, or wrap it in a struct";
    context.analysis.report(error("array-parameter", message, span, help));
    return INVALID;
  };
  let returns = checkType(context, node.returns);
  if (returns.kind === "array") returns = refuseArray(node.returns, "return");
  const parameters = node.parameters.flatMap((parameter) => {
    let type = checkType(context, parameter.type);
    if (type.kind === "array" || parameter.dimensions.length > 0)
      type = refuseArray(parameter, "take");
    if (type.kind !== "void") return [{ type, node: parameter }];
    if (node.parameters.length === 1 && !parameter.name) return [];
    const message = "a parameter cannot be of type `void`, which has no values";
    context.analysis.report(error("void-variable", message, parameter, "remove it"));
    return [{ type: INVALID, node: parameter }];
  });
  return { returns, parameters };
}

export function checkExtern(context: Context, node: ast.Extern): void {
  const { returns, parameters } = checkSignature(context, node);
  const extern = { name: node.name.text, returns, parameters: parameters.map((p) => p.type), node };
  declare(context, node.name).meaning = { kind: "extern", extern };
  context.analysis.program.externs.push(extern);
}

/** Declares a function. Its body is left for `checkFunctionBody`. */
export function checkFunctionHead(context: Context, node: ast.FunctionDefinition): void {
  const { analysis } = context;
  const name = node.name.text;
  const signature = checkSignature(context, node);
  const body = new Body(name, analysis.openScope(node, context.scope));
  const parameters = signature.parameters.map(({ type, node: parameter }): Variable => {
    const readonly = parameter.qualifiers.includes("const");
    const name = parameter.name?.text ?? "";
    return { name, type, scope: "parameter", initial: [], readonly, node: parameter };
  });
  const { returns } = signature;
  const definition: FunctionDefinition = {
    name,
    returns,
    parameters,
    locals: body.locals,
    body: [],
    node,
  };
  body.definition = definition;
  declare(context, node.name).meaning = { kind: "function", definition, body };
  if (!node.body) return;
  analysis.program.functions.push(definition);
  analysis.bodies.set(definition, body);
  analysis.index.bodies.push(body);
}

/** A prototype of a function that is declared elsewhere too must agree with it. */
export function checkPrototype(context: Context, node: ast.FunctionDefinition): void {
  const { analysis, scope } = context;
  const { returns, parameters } = checkSignature(context, node);
  const declared = scope.find(node.name.text);
  const meaning = declared && resolve(analysis, declared, node.name);
  if (meaning?.kind !== "function") return;
  const { definition } = meaning;
  const agrees =
    sameType(returns, definition.returns) &&
    (node.parameters.length === 0 ||
      (parameters.length === definition.parameters.length &&
        parameters.every(({ type }, i) => sameType(type, definition.parameters[i].type))));
  if (agrees) return;
  const message = `this prototype of \`${definition.name}\` differs from line ${analysis.lineOf(definition.node)}`;
  const help =
    "make them agree, or remove the prototype: a function may be called above its definition";
  analysis.report(error("prototype-mismatch", message, node, help));
}

function declareParameter(context: Context, variable: Variable): void {
  const { node } = variable;
  if (!node.name) {
    const message = "a parameter of a function with a body needs a name";
    context.analysis.report(error("nameless-parameter", message, node, "write one after its type"));
    return;
  }
  const definition = declare(context, node.name);
  definition.meaning = { kind: "variable", variable };
  context.scope.state.push(definition);
}

export function checkFunctionBody(analysis: Analysis, body: Body): void {
  const { definition, scope } = body;
  const block = definition?.node.body;
  if (!block || body.progress !== "unchecked") return;
  body.progress = "checking";
  const context: Context = { analysis, scope, body, place: "code" };
  for (const parameter of definition.parameters) declareParameter(context, parameter);
  body.depth = analysis.depthOf(() => (definition.body = checkStatements(context, block.body)));
  checkGotos(analysis, body);
  body.progress = "checked";

  for (const { type } of [...definition.parameters, ...definition.locals]) {
    body.inlinedSize += extentOf(type).cells;
  }
  const only = definition.body.length === 1 ? definition.body[0] : undefined;
  if (only?.kind === "return" && only.value && !body.effects.has("steps")) {
    definition.expression = only.value;
  } else {
    body.effects.add("steps");
  }
  const { returns, name } = definition;
  if (returns.kind !== "void" && returns !== INVALID && canReachEnd(definition.body, body)) {
    const message = `\`${name}\` can reach its end without returning its \`${showType(returns)}\``;
    const end = { start: block.end - 1, end: block.end };
    analysis.report(error("missing-return", message, end, "add a `return` with a value here"));
  }
}
