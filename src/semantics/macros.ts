// C pastes the text of a `#define`; here it is a value. Where the two differ, neither is guessed.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { tightness } from "../syntax/operators.ts";
import type { Context } from "./context.ts";

const ASSOCIATIVE = new Set(["||", "&&", "|", "^", "&", "*"]);

type Operation = ast.Unary | ast.Binary | ast.Cast | ast.Conditional;

/** Reports an operand of `node` that C would tear apart, as `N * 2` does with `#define N 1 + 2`. */
export function checkPasting({ analysis, scope }: Context, node: Operation): void {
  const operands =
    node.kind === "Binary"
      ? [node.left, node.right]
      : [node.kind === "Conditional" ? node.test : node.operand];
  for (const operand of operands) {
    const meaning = operand.kind === "Name" ? scope.find(operand.text)?.meaning : undefined;
    const pasted = meaning?.kind === "constant" ? meaning.pasted : undefined;
    if (!pasted || staysWhole(pasted, node, operand)) continue;
    const name = analysis.excerpt(operand);
    const text = analysis.excerpt(pasted);
    analysis.report(
      error(
        "define-needs-parentheses",
        `C would paste \`${text}\` in for \`${name}\` without parentheses, which changes its meaning here`,
        operand,
        `write \`#define ${name} (${text})\``,
      ),
    );
  }
}

function staysWhole(pasted: ast.Expression, node: Operation, operand: ast.Expression): boolean {
  if (pasted.kind !== "Binary" && pasted.kind !== "Conditional") return true;
  const difference = tightness(pasted) - tightness(node);
  if (difference !== 0) return difference > 0;
  if (node.kind !== "Binary" || pasted.kind !== "Binary") return false;
  if (operand === node.left || node.operator === "+") return true;
  let link: ast.Expression = pasted;
  while (link.kind === "Binary" && link.operator === node.operator) link = link.left;
  return ASSOCIATIVE.has(node.operator) && tightness(link) > tightness(node);
}
