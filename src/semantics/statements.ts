// Statements, in the scopes that C gives them.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { withoutParentheses } from "../syntax/walk.ts";
import { checkConstant, warnIfMisfit } from "./constant-values.ts";
import { type Context, guarded, invalid, withScope } from "./context.ts";
import { checkDeclaration, checkTypedef } from "./declarations.ts";
import { checkExpression, checkScalar, convert } from "./expressions.ts";
import { warnIfHoleIsNarrow } from "./holes.ts";
import { declareLabel } from "./labels.ts";
import { checkMemory } from "./memory.ts";
import { checkOperand } from "./operators.ts";
import type { Expression, Statement } from "./program.ts";
import { deferProperty } from "./properties.ts";
import { warnOfAssignedTest, warnOfListingLines, warnOfNoEffect } from "./style.ts";
import { INVALID, showType } from "./type-relations.ts";
import { VOID } from "./types.ts";

export function checkStatements(context: Context, nodes: ast.Statement[]): Statement[] {
  warnOfListingLines(context, nodes);
  return nodes.flatMap((node) => checkStatement(context, node));
}

/** Declarations leave any number of statements. */
function checkStatement(context: Context, node: ast.Statement): Statement[] {
  if (context.body) context.body.inlinedSize++;
  switch (node.kind) {
    case "Empty":
      return [];
    case "Declaration":
      return checkDeclaration(context, node, "block");
    case "Typedef":
      checkTypedef(context, node);
      return [];
    case "Property":
      deferProperty(context, node);
      return [];
    case "Memory": {
      const message = "memory cannot be declared here";
      const help = "move it to top level, or to the top of a process";
      context.analysis.report(error("misplaced-memory", message, node, help));
      checkMemory(context, node);
      return [];
    }
    default:
      return [context.analysis.nested(node, () => checkCommand(context, node))];
  }
}

type Command = Exclude<
  ast.Statement,
  ast.Empty | ast.Declaration | ast.Typedef | ast.Property | ast.Memory
>;

/** The body of an `if`, a loop or a label. */
function checkSingle(context: Context, node: ast.Statement): Statement {
  const body = checkStatement(context, node);
  return body.length === 1 && node.kind !== "Declaration" ? body[0] : { kind: "block", body, node };
}

function checkBranch(context: Context, node: ast.Statement): Statement {
  return checkSingle(node.kind === "Block" ? context : withScope(context, node), node);
}

function checkCommand(context: Context, node: Command): Statement {
  switch (node.kind) {
    case "Block":
      return { kind: "block", body: checkStatements(withScope(context, node), node.body), node };
    case "ExpressionStatement":
      return { kind: "expression", expression: checkEffect(context, node.expression), node };
    case "If": {
      const test = checkTest(context, node.test);
      const consequent = checkBranch(guarded(context, test, true), node.consequent);
      const alternate =
        node.alternate && checkBranch(guarded(context, test, false), node.alternate);
      return { kind: "if", test, consequent, alternate, node };
    }
    case "While":
    case "DoWhile":
    case "For":
      return checkLoop(node.kind === "For" ? withScope(context, node) : context, node);
    case "Switch":
      return checkSwitch(context, node);
    case "Jump":
      checkJump(context, node);
      return { kind: node.keyword, node };
    case "Goto":
      context.body?.gotos.push({ node, atomics: context.atomics ?? [] });
      return { kind: "goto", label: node.label.text, node };
    case "Return":
      return { kind: "return", value: checkReturn(context, node), node };
    case "Labelled":
      declareLabel(context, node.label);
      return {
        kind: "labelled",
        label: node.label.text,
        body: checkSingle(context, node.body),
        node,
      };
    case "Check": {
      if (node.keyword === "assert") context.analysis.hasAssertion = true;
      const place = node.keyword === "await" ? "await" : "code";
      return { kind: node.keyword, test: checkTest({ ...context, place }, node.test), node };
    }
    case "Atomic": {
      const inner = { ...withScope(context, node), atomics: [...(context.atomics ?? []), node] };
      const body = checkStatements(inner, node.body.body);
      return { kind: "atomic", body, chosen: node.chosen ?? false, node };
    }
    case "AtomicChoice": {
      const filled = node.filled ?? false;
      const body = checkStatements(filled ? context : withScope(context, node), node.body.body);
      return { kind: "atomicChoice", body, filled, node };
    }
  }
}

function checkEffect(context: Context, node: ast.Expression): Expression {
  const expression = checkOperand(context, node);
  if (node.kind !== "Cast") warnOfNoEffect(context, expression);
  return expression;
}

function checkTest(context: Context, node: ast.Expression): Expression {
  const test = checkScalar(context, node);
  if (test.type !== INVALID) warnOfAssignedTest(context, node);
  return test;
}

function checkLoop(context: Context, node: ast.While | ast.DoWhile | ast.For): Statement {
  const checkBody = (): Statement => checkBranch({ ...context, inLoop: true }, node.body);
  const checkLoopTest = (): Expression | undefined => {
    const test = node.test && checkTest(context, node.test);
    return test && isLiterallyTrue(context, test) ? undefined : test;
  };
  if (node.kind === "DoWhile") {
    const body = checkBody();
    return { kind: "loop", testFirst: false, init: [], test: checkLoopTest(), body, node };
  }
  const init = node.kind === "For" && node.init ? checkFirstClause(context, node.init) : [];
  const test = checkLoopTest();
  const update = node.kind === "For" ? node.update && checkEffect(context, node.update) : undefined;
  return { kind: "loop", testFirst: true, init, test, update, body: checkBody(), node };
}

function checkFirstClause(context: Context, node: ast.Declaration | ast.Expression): Statement[] {
  if (node.kind === "Declaration") return checkDeclaration(context, node, "block");
  return [{ kind: "expression", expression: checkEffect(context, node), node }];
}

/** `true`, `1`, `T`, or a `#define` for one of them. */
function isLiterallyTrue({ scope }: Context, test: Expression): boolean {
  if (test.kind !== "constant" || test.value === 0) return false;
  const meaning = test.node.kind === "Name" ? scope.find(test.node.text)?.meaning : undefined;
  if (meaning?.kind !== "constant") return true;
  return meaning.pasted !== undefined && withoutParentheses(meaning.pasted).kind === "Literal";
}

function checkSwitch(context: Context, node: ast.Switch): Statement {
  const { analysis } = context;
  const test = checkScalar(context, node.test);
  const inner = { ...withScope(context, node), inSwitch: true };
  const seen = new Map<number | "default", ast.Case>();
  const cases = node.cases.map((arm) => {
    const value = arm.value && checkConstant(context, arm.value);
    const key = arm.value ? value : "default";
    const earlier = key === undefined ? undefined : seen.get(key);
    if (earlier) {
      const message = `this \`switch\` already has ${arm.value ? `a case for ${key}` : "a `default`"} on line ${analysis.lineOf(earlier)}`;
      analysis.report(error("duplicate-case", message, arm.value ?? arm, "remove one of the two"));
    }
    if (key !== undefined) seen.set(key, arm);
    return { value, body: checkStatements(inner, arm.body) };
  });
  const values = [...seen.keys()].filter((key) => key !== "default");
  const max = values.reduce((a, b) => Math.max(a, b), 0);
  warnIfHoleIsNarrow(context, test, { kind: "int", min: 0, max });
  return { kind: "switch", test, cases, node };
}

function checkJump({ analysis, inLoop, inSwitch }: Context, node: ast.Jump): void {
  if (inLoop || (inSwitch && node.keyword === "break")) return;
  const around = node.keyword === "break" ? "a loop or a `switch`" : "a loop";
  const message = `\`${node.keyword}\` stands outside ${around}`;
  analysis.report(error("misplaced-jump", message, node, "to leave early, use `return` or `goto`"));
}

function checkReturn(context: Context, node: ast.Return): Expression | undefined {
  const { analysis, body } = context;
  const returns = body?.definition?.returns ?? VOID;
  const value = node.value && checkExpression(context, node.value);
  if (value && returns.kind !== "void") {
    warnIfMisfit(context, value, returns);
    warnIfHoleIsNarrow(context, value, returns);
    return convert(context, value, returns);
  }
  if (value) {
    const subject = body?.process ? "a process" : `\`${body?.name}\` is \`void\` and`;
    const message = `${subject} returns no value`;
    analysis.report(error("bad-return", message, value.node, "write `return;`"));
    return invalid(value.node);
  }
  if (returns.kind !== "void" && returns !== INVALID) {
    const message = `\`${body?.name}\` must return a value of type \`${showType(returns)}\``;
    analysis.report(error("bad-return", message, node, "write the value after `return`"));
  }
  return undefined;
}
