import type { Node } from "./ast.ts";
import { childrenOf } from "./walk.ts";

/** A copy of `root`, made bottom up. `change` gets each node's copy and the original. */
export function mapTree<T extends Node>(root: T, change: (copy: Node, original: Node) => Node): T {
  const copies = new Map<unknown, Node>(
    childrenOf(root).map((child) => [child, mapTree(child, change)]),
  );
  const copy = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(copy) : (copies.get(value) ?? value);
  const entries = Object.entries(root).map(([key, value]) => [key, copy(value)]);
  return change(Object.fromEntries(entries) as Node, root) as T;
}
