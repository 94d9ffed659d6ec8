// Whatever is written `name(...)`: functions, externs, holes, and the built-ins of formulas.
import { error, type Problem } from "../source/diagnostic.ts";
import { count } from "../source/words.ts";
import type * as ast from "../syntax/ast.ts";
import type { Body, Effect } from "./body.ts";
import { warnIfMisfit } from "./constant-values.ts";
import { anyInvalid, type Context, forValue, invalid, permit, reject } from "./context.ts";
import { resolve } from "./definitions.ts";
import { checkExpression, convert } from "./expressions.ts";
import { foreignFunction } from "./foreign-names.ts";
import { checkFunctionBody } from "./functions.ts";
import { checkHole, isHoleName, warnIfHoleIsNarrow } from "./holes.ts";
import { requireSelf } from "./names.ts";
import { checkMeasure } from "./objectives.ts";
import { checkProcessAtom, namesProcess } from "./process-references.ts";
import type { Expression, FunctionDefinition } from "./program.ts";
import { describeMeaning } from "./scope.ts";
import { didYouMean } from "./suggest.ts";
import type { ScalarType, Type } from "./types.ts";

export function checkCall(outer: Context, node: ast.Call, holeType?: ScalarType): Expression {
  const context = forValue(outer);
  const { analysis, scope, place } = context;
  const { callee, args } = node;
  const name = callee.text;
  const definition = scope.find(name);
  const kind = definition?.meaning?.kind;
  const isFunction = kind === "function" || kind === "extern";

  if (name === "done" || name === "scheduled") {
    const isAtom = isFunction ? args.length === 1 && namesProcess(context, args[0]) : true;
    if (isAtom && (place === "formula" || !definition)) return checkProcessAtom(outer, node, name);
  }
  if (name === "updates" || name === "bits" || name === "glued") {
    if (place === "objective" || !definition) return checkMeasure(context, node, name);
  }
  if (!isFunction && isHoleName(name)) {
    return checkHole(context, node, name === "f" ? undefined : callee, args, holeType);
  }
  if (!definition) {
    return analysis.isFirst(`call ${name}`)
      ? reject(context, node, unknownFunction(context, node))
      : invalid(node);
  }
  if (place === "constant" || place === "objective") {
    definition.references.push(callee);
    const help = "write the value out with operators";
    permit(context, "steps", `a call of \`${name}\``, node, help);
    return invalid(node);
  }

  const meaning = resolve(analysis, definition, callee);
  if (meaning?.kind === "function")
    return callFunction(context, node, meaning.definition, meaning.body);
  if (meaning?.kind === "extern") {
    const { extern } = meaning;
    const checked = checkArguments(context, node, extern.parameters);
    const isAllowed = permit(context, "extern", `a call of the extern \`${name}\``, node);
    if (!checked || !isAllowed) return invalid(node);
    return { kind: "extern", callee: extern, args: checked, type: extern.returns, node };
  }
  if (!meaning) return invalid(node);
  const message = `\`${name}\` is ${describeMeaning(meaning)}, not a function`;
  const help =
    meaning.kind === "process"
      ? "remove the call: all processes start together"
      : "remove the parentheses, or index an array with `[ ]`";
  return reject(context, node, error("not-a-function", message, callee, help));
}

function unknownFunction({ scope }: Context, node: ast.Call): Problem {
  const { callee } = node;
  const name = callee.text;
  const functions = scope.names(({ kind }) => kind === "function" || kind === "extern");
  const help = didYouMean(
    name,
    [...functions, "assert", "await", "done", "scheduled"],
    `define it, declare it \`extern\` if the environment answers it, or write \`?${name}(...)\` for a hole`,
  );
  return (
    foreignFunction(name, callee) ??
    error("unknown-function", `no function is called \`${name}\``, callee, help)
  );
}

const DEEDS: Record<Effect, string> = {
  steps: "takes steps",
  assignment: "assigns a variable",
  extern: "calls an extern",
  hole: "has a hole",
};

function callFunction(
  context: Context,
  node: ast.Call,
  callee: FunctionDefinition,
  body: Body,
): Expression {
  const { analysis, body: caller, place } = context;
  const { name } = callee;
  const args = checkArguments(
    context,
    node,
    callee.parameters.map(({ type }) => type),
  );
  if (!callee.node.body) {
    if (!analysis.isFirst(`body ${name}`)) return invalid(node);
    const message = `\`${name}\` is declared but has no body`;
    const help = "define it, or put `extern` before its declaration if the environment answers it";
    return reject(context, node, error("missing-body", message, node.callee, help));
  }
  if (body.progress === "checking") {
    const route = caller === body ? "" : ` through \`${caller?.name}\``;
    const message = `\`${name}\` calls itself${route}, and functions are inlined`;
    return reject(context, node, error("recursion", message, node, "use a loop"));
  }
  checkFunctionBody(analysis, body);

  const effects = (["steps", "assignment", "extern", "hole"] as const).filter((e) =>
    body.effects.has(e),
  );
  const isAllowed = effects.every((effect) =>
    permit(context, effect, `a call of \`${name}\`, which ${DEEDS[effect]},`, node),
  );
  if (!args || !isAllowed) return invalid(node);
  if (body.usesSelf && !requireSelf(context, `\`${name}\` uses \`self\``, node))
    return invalid(node);
  if (caller && place !== "formula") {
    caller.callees.add(body);
    caller.inlinedSize += body.inlinedSize;
  }
  analysis.descend(body.depth, node);
  return { kind: "call", callee, args, type: callee.returns, node };
}

function checkArguments(context: Context, node: ast.Call, types: Type[]): Expression[] | undefined {
  const given = node.args.map((argument) => checkExpression(context, argument));
  if (given.length !== types.length) {
    context.analysis.report(
      error(
        "argument-count",
        `\`${node.callee.text}\` takes ${count(types.length, "argument")}, but gets ${given.length}`,
        node,
        "give one argument for each parameter in its declaration",
      ),
    );
    return undefined;
  }
  const args = given.map((argument, i) => convert(context, argument, types[i]));
  args.forEach((argument, i) => {
    warnIfMisfit(context, argument, types[i]);
    warnIfHoleIsNarrow(context, argument, types[i]);
  });
  return args.some((argument) => anyInvalid(argument)) ? undefined : args;
}
