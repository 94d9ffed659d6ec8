import type { Expression, Node } from "./ast.ts";

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "kind" in value && value.kind !== "Comment";
}

/** The nodes directly below `node`, in source order. */
export function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter(isNode)
    .sort((a, b) => a.start - b.start);
}

/** `root` and all nodes below it, parents first, in source order. */
export function descendants(root: Node): Node[] {
  const found: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
  return found;
}

export function withoutParentheses(expression: Expression): Expression {
  while (expression.kind === "Parenthesised") expression = expression.inner;
  return expression;
}
