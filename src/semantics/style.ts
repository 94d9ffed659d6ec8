// Warnings about what is valid, but seldom what was meant.
import { warning } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { withoutParentheses } from "../syntax/walk.ts";
import type { Analysis } from "./analysis.ts";
import type { Context } from "./context.ts";
import type { Expression } from "./program.ts";
import { operandsOf } from "./traverse.ts";

/** `if (x = 1)`. As with a C compiler, a second pair of parentheses says that it is meant. */
export function warnOfAssignedTest({ analysis }: Context, test: ast.Expression): void {
  if (test.kind !== "Assignment" || test.operator !== "=") return;
  analysis.report(
    warning(
      "assignment-in-test",
      `this test assigns to \`${analysis.excerpt(test.target)}\` with \`=\``,
      test,
      "to compare, write `==`; if the assignment is meant, put it in a second pair of parentheses",
    ),
  );
}

/** `x == 1;` and `?;` */
export function warnOfNoEffect({ analysis }: Context, statement: Expression): void {
  for (const part of statement.kind === "comma" ? statement.parts : [statement]) {
    if (part.kind === "binary" && part.operator === "==") {
      const message = "the result of this comparison is not used";
      analysis.report(warning("no-effect", message, part.node, "to assign, write `=`"));
    } else if (part.kind === "hole") {
      const message =
        "the answer of this hole is not used: a hole stands for a value, not for a statement";
      analysis.report(
        warning("no-effect", message, part.node, "assign it to a variable, or test it with `if`"),
      );
    }
  }
}

function isListingAssignment(statement: ast.Statement): boolean {
  if (statement.kind === "Labelled") return isListingAssignment(statement.body);
  if (statement.kind !== "ExpressionStatement") return false;
  const { expression } = statement;
  const parts = expression.kind === "Comma" ? expression.parts : [expression];
  return parts.some((part) => part.kind === "Assignment" && part.operator === ":=");
}

/** `a := T; b := F;` on one line. Inside `atomic` they are one step anyway. */
export function warnOfListingLines(
  { analysis, atomics }: Context,
  statements: ast.Statement[],
): void {
  if (atomics?.length) return;
  let warnedLine = 0;
  statements.forEach((statement, i) => {
    if (i === 0 || !isListingAssignment(statement) || !isListingAssignment(statements[i - 1]))
      return;
    const line = analysis.lineOf(statement);
    if (line === warnedLine || line !== analysis.lines.position(statements[i - 1].end).line) return;
    warnedLine = line;
    analysis.report(
      warning(
        "two-steps-on-a-line",
        "these `:=` statements are separate steps, though a listing means one step by one line",
        statement,
        "join them with a comma for one step, or give each a line of its own",
      ),
    );
  });
}

/** `G a -> F b`, which is `(G a) -> (F b)`. Assumptions like `G F a -> G F b` are meant that way. */
export function warnOfLooseAlways({ analysis }: Context, node: ast.Binary): void {
  let premise = node.left;
  while (premise.kind === "Binary" && ["&&", "&", "||", "|"].includes(premise.operator)) {
    premise = premise.left;
  }
  if (node.operator !== "->" || premise.kind !== "Unary" || premise.operator !== "G") return;
  const operand = withoutParentheses(premise.operand);
  if (operand.kind === "Unary" && operand.operator === "F") return;
  const [left, right] = [node.left, node.right].map((side) => analysis.excerpt(side));
  const inside = analysis.excerpt({ start: premise.operand.start, end: node.end });
  analysis.report(
    warning(
      "always-binds-tightly",
      `this means \`(${left}) -> (${right})\`: \`${premise.spelling}\` does not reach past \`->\``,
      node,
      `for "whenever", write \`${premise.spelling} (${inside})\`; otherwise put \`${left}\` in parentheses`,
    ),
  );
}

/** `guarantee !(cr1 && cr2);` */
export function warnOfMissingAlways(analysis: Analysis, formula: Expression): void {
  if (analysis.temporal.has(formula) || !readsState(formula)) return;
  analysis.report(
    warning(
      "initial-state-only",
      "without a temporal operator, this guarantee speaks of the initial state only",
      formula.node,
      `for every state, write \`G (${analysis.excerpt(formula.node)})\``,
    ),
  );
}

function readsState(formula: Expression): boolean {
  return (
    ["variable", "call", "at", "done"].includes(formula.kind) ||
    operandsOf(formula).some(readsState)
  );
}

export function warnOfNoSpecification(analysis: Analysis): void {
  const { properties, processes } = analysis.program;
  if (analysis.hasAssertion || properties.some(({ role }) => role === "guarantee")) return;
  analysis.report(
    warning(
      "no-specification",
      "the program has no guarantee and no assertion, so only faults such as an index out of range count as wrong",
      processes.at(0)?.node.name,
      "say what must hold, as in `guarantee mutex: G !(cr1 && cr2);`",
    ),
  );
}
