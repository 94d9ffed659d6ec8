// The guarantees and assumptions that a program is judged by: its own, or else its sketch's.
import type { Compiled } from "../../lower/compile.ts";
import { printInline } from "../../print/prettier/print.ts";
import type * as checked from "../../semantics/program.ts";
import type * as ast from "../../syntax/ast.ts";
import { descendants, withoutParentheses } from "../../syntax/walk.ts";

/** The sketch's guarantees if the program has none, and then its assumptions likewise. */
export function borrowedProperties(sketch: Compiled, program: Compiled): checked.Property[] {
  const has = (role: checked.Property["role"]): boolean =>
    program.program.properties.some((property) => property.role === role);
  return has("guarantee") ? [] : sketch.program.properties.filter(({ role }) => !has(role));
}

/** Adds properties of the sketch to `tree`. Their spans move by `offset`, behind the program's text. */
export function withProperties(
  tree: ast.Program,
  properties: checked.Property[],
  offset: number,
): ast.Program {
  const copiesFor = (process?: string): ast.Property[] =>
    properties
      .filter((property) => property.process?.name === process)
      .map(({ name: text, node }) => {
        // A nameless property is called after its line, which has to stay the sketch's.
        const name = node.name ?? { kind: "Name", text, start: node.start, end: node.start };
        const copy = structuredClone({ ...node, name });
        for (const part of descendants(copy))
          [part.start, part.end] = [part.start + offset, part.end + offset];
        return copy;
      });
  const items = tree.items.map((item) =>
    item.kind === "Process"
      ? { ...item, body: { ...item.body, body: [...copiesFor(item.name.text), ...item.body.body] } }
      : item,
  );
  return { ...tree, items: [...copiesFor(), ...items] };
}

/** The properties of `program` that `other` does not state in the same words. */
export function propertiesOnlyIn(
  program: checked.CheckedProgram,
  other: checked.CheckedProgram,
): checked.Property[] {
  const stated = new Set(other.properties.map(wordingOf));
  return program.properties.filter((property) => !stated.has(wordingOf(property)));
}

function wordingOf({ role, process, node }: checked.Property): string {
  return `${role} ${process?.name} ${printInline(withoutParentheses(node.formula))}`;
}
