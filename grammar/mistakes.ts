// From "expected this, found that" to a message that names the cause and the fix.
import { EOF } from "chevrotain";
import { error, type Problem } from "../src/source/diagnostic.ts";
import { explainOperator } from "./formula-mistakes.ts";
import { quote } from "./invalid-text.ts";
import { explainKeyword } from "./keyword-mistakes.ts";
import type { Mistake } from "./mistake.ts";
import { explainPlacement } from "./placement-mistakes.ts";
import { explainPunctuation } from "./punctuation-mistakes.ts";
import * as t from "./tokens.ts";
import * as unsupported from "./unsupported.ts";

const QUANTIFIER_FORM =
  "a quantifier is written `forall (i in 0..N - 1) formula`, and so are `exists` and `sum`";
const OPERAND_FORM = "put a name, a number or a hole `?` here";
const TEST_FORM =
  "the test stands in parentheses, with operators between its parts, as in `(a && !b)`";

/** The help for a mistake inside each rule. The innermost rule that has one gives it. */
const FORMS = new Map(
  Object.entries({
    item: "a file holds declarations, functions, `guarantee` and `assume` lines, and `process P { ... }`",
    process:
      "a process is written `process P { ... }`, and a family of them `process P[N] { ... }`",
    property: "a property is written `guarantee name: G (a -> F b);`, and the name is optional",
    objective: "an objective is written `minimize updates(m);` or `require bits(m) <= 1;`",
    memory: "memory is written `memory m;`, `memory m : 2;` or `memory m(a, b);`, one name each",
    extern: "`extern` declares one function of the environment, as in `extern bool busy();`",
    define: "a constant is written `#define N 3`, with no `=` or `;`; name a type with `typedef`",
    function: "a function is written `int next(int x) { ... }`",
    typedef: "a type is named as in `typedef int<0..3> Id;`",
    specifiers:
      "a type is `bool`, `int`, `int<0..3>`, an `enum`, a `struct`, or a name from `typedef`",
    declarators: "variables are declared as in `bool a, b = true;` or `int<0..3> c[N];`",
    rangeType: "a range is written `int<0..N - 1>`",
    enumType: "an enum is written `enum Colour { RED, GREEN };`",
    structType: "a struct is written `struct Point { int x, y; };`",
    initialiserList: "a list is written `{1, 2}` or `{.x = 1, .y = 2}`, and only in a declaration",
    statement: "put a statement here, such as `x = 1;`, or `{}` to do nothing",
    expressionStatement: "a statement is written `x = 1;`, or `x = 1, y = 2;` for one step",
    if: TEST_FORM,
    while: TEST_FORM,
    check: TEST_FORM,
    doWhile: "the loop is written `do { ... } while (test);`",
    for: "the loop is written `for (int i = 0; i < N; i++) { ... }`",
    switch: "a switch is written `switch (x) { case 0: ...; break; default: ...; }`",
    case: "a switch is written `switch (x) { case 0: ...; break; default: ...; }`",
    goto: "a jump is written `goto label;`",
    atomic: "the statements stand in braces: `atomic { ... }` or `atomic? { ... }`",
    quantified: QUANTIFIER_FORM,
    operation: "a conditional is written `test ? a : b`",
    unary: OPERAND_FORM,
    cast: "a cast is written `(int<0..3>) x`",
    postfix: "write `a[i]` for an element, `P.x` for a field or local, and `P@label` for a place",
    primary: "put an operator between two operands, and close the parenthesis after the last",
    arguments: "arguments are separated by commas, as in `f(a, b)`",
    hole: "a hole is written `?`, `?(a, b)`, `?name(a, b)`, or `?{expression}` once it is filled",
  }),
);

/** The most specific explanation comes first. */
const EXPLANATIONS = [
  explainUnsupported,
  explainQuantifier,
  explainKeyword,
  explainOperator,
  explainPlacement,
  explainPunctuation,
];

export function explainMistake(mistake: Mistake): Problem {
  for (const explain of EXPLANATIONS) {
    const problem = explain(mistake);
    if (problem) return problem;
  }
  const rule = mistake.rules.findLast((name) => FORMS.has(name));
  const inLoopHeader = mistake.found.image === "in" && mistake.rules.includes("for");
  if (inLoopHeader) return unexpected(mistake, FORMS.get("for"));
  return unexpected(
    mistake,
    FORMS.get(mistake.rules.includes("define") ? "define" : (rule ?? "item")),
  );
}

function unexpected({ expected, previous, found }: Mistake, help: string | undefined): Problem {
  // The end of a `#define`, and a brace that was supplied, have no text.
  const ended = t.is(found, EOF) || t.spanOf(found).end === found.startOffset;
  const what = ended ? `the end of the ${t.is(found, EOF) ? "file" : "line"}` : quote(found.image);
  const span = ended ? t.gapAfter(previous) : t.spanOf(found);
  return error("unexpected-token", `expected ${expected}, found ${what}`, span, help);
}

function explainUnsupported({
  rules,
  read,
  previous,
  found,
  expected,
}: Mistake): Problem | undefined {
  const span = t.spanOf(found);
  const rule = rules.at(-1);
  if (t.is(found, t.Invalid)) return (found.payload as t.Complaint)(span, found.image);
  // After an operand these two would have been read as binary operators.
  const isPrefix = !t.is(previous, t.Infix) || !t.touching(previous, found);
  if (found.image === "*" && isPrefix) return unsupported.pointer(span);
  if (found.image === "&" && isPrefix && expected !== "`>`") return unsupported.addressOf(span);
  const followsType =
    rules.at(-2) === "cast" ||
    (t.is(read.at(-4), t.Assign, t.Return) && t.is(read.at(-3), t.LParen));
  if (t.is(found, t.LBrace) && t.is(previous, t.RParen) && followsType)
    return unsupported.compoundLiteral(span);
  if (t.is(found, t.Colon) && rule === "declarators" && rules.includes("structType")) {
    return unsupported.bitField(span);
  }
  if (
    t.is(found, t.LBracket) &&
    (rule === "initialiserList" || rule === "initialiser") &&
    t.is(previous, t.LBrace, t.Comma)
  ) {
    return unsupported.indexDesignator(span);
  }
  return undefined;
}

/** A quantifier that is not written as one was read as a name or a call. */
function explainQuantifier(mistake: Mistake): Problem | undefined {
  const meant = mistake.read
    .slice(-4)
    .some((token) => t.is(token, t.Name) && /^(forall|exists)$/.test(token.image));
  if (!meant) return undefined;
  return unexpected({ ...mistake, expected: "`(name in low..high)`" }, QUANTIFIER_FORM);
}
