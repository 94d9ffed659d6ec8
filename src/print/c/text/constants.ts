// Numbers, and the constant expressions of declarations, which the checked program has only as values.
import { INT, type Type } from "../../../semantics/types.ts";
import type * as ast from "../../../syntax/ast.ts";

export function fitsCInt(value: number): boolean {
  return value > INT.min && value <= INT.max;
}

/** Its C type is `int` if the value fits that, and else a signed one of 64 bits. */
export function numeral(value: number, type?: Type, node?: ast.Node): string {
  if (type?.kind === "bool") return value ? "true" : "false";
  const written = node?.kind === "Literal" && node.value === value ? node.text : "";
  if (/^'([ -&(-[\]-~]|\\[0ntr\\'])'$/.test(written)) return written;
  const digits = /^(0x[\da-f]+|0[0-7]+)[ul]*$/i.exec(written)?.[1];
  if (digits) return fitsCInt(value) ? digits : `${digits}LL`;
  return String(value);
}

/** `node` in C, if it is plain arithmetic in `int`. `nameOf` spells a constant that may stand in it. */
export function arithmetic(
  node: ast.Expression,
  nameOf: (name: ast.Name) => string | undefined,
): string | undefined {
  const shaped = (
    parts: ast.Expression[],
    shape: (...texts: string[]) => string,
  ): string | undefined => {
    const texts = parts.map((part) => arithmetic(part, nameOf));
    return texts.every((text) => text !== undefined) ? shape(...texts) : undefined;
  };
  switch (node.kind) {
    case "Name":
      return nameOf(node);
    case "Literal":
      return node.type !== "bool" && fitsCInt(node.value) && !/[ul]$/i.test(node.text)
        ? numeral(node.value, undefined, node)
        : undefined;
    case "Parenthesised":
      return shaped([node.inner], (inner) => `(${inner})`);
    case "Unary":
      return node.operator === "-" && node.operand.kind !== "Unary"
        ? shaped([node.operand], (operand) => `-${operand}`)
        : undefined;
    case "Binary": {
      const isPlainShift =
        node.operator === "<<" && node.left.kind === "Literal" && node.right.kind !== "Binary";
      if (!isPlainShift && !["+", "-", "*", "/", "%"].includes(node.operator)) return undefined;
      return shaped([node.left, node.right], (left, right) => `${left} ${node.operator} ${right}`);
    }
    default:
      return undefined;
  }
}
