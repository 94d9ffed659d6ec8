// LTL in negation normal form. Equal formulas are one object, and the constructors simplify.

export type Formula = { id: number } & Shape;

type Shape =
  | { kind: "true" | "false" }
  | { kind: "atom"; atom: number; positive: boolean }
  | { kind: "and" | "or"; parts: Formula[] }
  | { kind: "next"; operand: Formula }
  | { kind: "until" | "release"; left: Formula; right: Formula };
