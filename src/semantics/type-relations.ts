// Comparing, measuring and naming types.
import { type IntType, isScalar, type ScalarType, type Type } from "./types.ts";

/** The type of whatever has been reported as wrong. Every check lets it pass, so errors do not cascade. */
export const INVALID: IntType = { kind: "int", min: 0, max: 0, name: "int" };

/** A type as the user would write it: `int<0..3>[2]`. */
export function showType(type: Type): string {
  switch (type.kind) {
    case "bool":
    case "void":
      return type.kind;
    case "int":
      return type.name ?? `int<${type.min}..${type.max}>`;
    case "enum":
    case "struct":
      return type.name ?? type.kind;
    case "array": {
      let lengths = "";
      let element: Type = type;
      for (; element.kind === "array"; element = element.element) lengths += `[${element.length}]`;
      return showType(element) + lengths;
    }
  }
}

export function sameType(a: Type, b: Type): boolean {
  if (a === b || a === INVALID || b === INVALID) return true;
  if (a.kind === "array" && b.kind === "array") {
    return a.length === b.length && sameType(a.element, b.element);
  }
  return a.kind === "int" && b.kind === "int" && a.min === b.min && a.max === b.max;
}

/** Whether a value of type `from` may be stored into a `to`. Its range is checked when it is. */
export function assignable(from: Type, to: Type): boolean {
  if (from === INVALID || to === INVALID) return true;
  return isScalar(to) ? isScalar(from) : to.kind === "struct" && from === to;
}

export function contains(type: ScalarType, value: number): boolean {
  return value >= type.min && value <= type.max;
}

export interface Extent {
  cells: number;
  /** How many arrays and structs lie around the deepest scalar. */
  depth: number;
}

const extents = new WeakMap<Type, Extent>();

/** Remembers its answers, so that sizing the variables of a large struct type stays linear. */
export function extentOf(type: Type): Extent {
  if (type.kind !== "array" && type.kind !== "struct") return { cells: 1, depth: 0 };
  let extent = extents.get(type);
  if (!extent) {
    const parts = type.kind === "array" ? [type.element] : type.fields.map((field) => field.type);
    const copies = type.kind === "array" ? type.length : 1;
    extent = { cells: 0, depth: 0 };
    for (const { cells, depth } of parts.map(extentOf)) {
      extent.cells += cells * copies;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    extents.set(type, extent);
  }
  return extent;
}
