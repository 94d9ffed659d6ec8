import type { Expression, Node } from "./ast.ts";

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "kind" in value && value.kind !== "Comment";
}

/** Visits the nodes directly below `node`, in no particular order. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (isNode(value)) visit(value);
    else if (Array.isArray(value)) for (const element of value) if (isNode(element)) visit(element);
  }
}

/** The nodes directly below `node`, in source order. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children.sort((a, b) => a.start - b.start);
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
