// The checked program: every name resolved, every expression typed, every rule of the language
// met. A family is still one process here, with `self` symbolic. `node` leads back to the syntax.
import type * as ast from "../syntax/ast.ts";
import type { Operator } from "./arithmetic.ts";
import type { Field, ScalarType, Type } from "./types.ts";

export interface CheckedProgram {
  /** Scalar top-level constants in order, with `-D` applied. */
  constants: Constant[];
  /** Includes shared memory and constant arrays. */
  globals: Variable[];
  /** Shared and local. */
  memories: Memory[];
  externs: Extern[];
  functions: FunctionDefinition[];
  processes: Process[];
  /** The open holes, in order of first use in the text. */
  holes: Hole[];
  /** All guarantees and assumptions, in source order. */
  properties: Property[];
  objectives: Objective[];
}

export interface Constant {
  name: string;
  type: ScalarType;
  value: number;
  /** Whether `-D` set it. */
  overridden: boolean;
  node: ast.Define | ast.Declarator;
}

export interface Variable {
  name: string;
  /** For memory, whose width is not yet known: `int<0..255>`. */
  type: Type;
  /** `process`: declared at the top of a process. `block`: any other local. */
  scope: "global" | "process" | "block" | "parameter";
  /** Initial values, constant once `self` is known. Other cells start at their default. */
  initial: CellValue[];
  readonly: boolean;
  node: ast.Declarator | ast.Parameter | ast.Memory;
}

/** `value` goes to the cells from `cell` on: one for a scalar, several for a struct. */
export interface CellValue {
  cell: number;
  value: Expression;
}

export interface Memory {
  variable: Variable;
  /** Absent for shared memory. */
  process?: Process;
  bits?: number;
  dependencies: Argument[];
  node: ast.Memory;
}

export interface Extern {
  name: string;
  returns: Type;
  parameters: Type[];
  node: ast.Extern;
}

export interface FunctionDefinition {
  name: string;
  returns: Type;
  parameters: Variable[];
  /** Without the parameters. */
  locals: Variable[];
  body: Statement[];
  /** Set when the body is one `return` that calls no function with steps: a call costs no step. */
  expression?: Expression;
  node: ast.FunctionDefinition;
}

export interface Process {
  name: string;
  /** Absent unless it is a family. */
  size?: number;
  /** Every local, of nested blocks too, and local memory. */
  locals: Variable[];
  body: Statement[];
  node: ast.Process;
}

export interface Hole {
  /** `f11`, `order`; for a nameless one, `?` and its position: `?13:12`. Unique. */
  name: string;
  named: boolean;
  type: ScalarType;
  /** Every place in code. All have the same number of arguments. */
  uses: HoleUse[];
}

/** A scalar that a hole or an update may look at. Arrays and structs are listed cell by cell. */
export interface Argument {
  /** Free of side effects, holes, extern calls and functions with steps. */
  value: Expression;
  /** Source text that means `value` where the hole stands, without comments or outer parentheses. */
  text: string;
}

export interface Property {
  role: "guarantee" | "assume";
  /** As written, or the role and the line: `guarantee@12`. Unique within its owner. */
  name: string;
  /** The process in whose body it stands. */
  process?: Process;
  formula: Expression;
  node: ast.Property;
}

export interface Objective {
  role: "minimize" | "require";
  value: Expression;
  node: ast.Objective;
}

/** Properties, typedefs, constants and variables with initial values leave no statement. */
export type Statement = { node: ast.Node } & (
  | { kind: "block"; body: Statement[] }
  | { kind: "expression"; expression: Expression }
  /**
   * One declarator of a `block` local, or of a `process` local whose initialiser is not constant.
   * `node` is the declarator. With `values` it is a step; cells that it omits get their default.
   */
  | { kind: "declare"; variable: Variable; values?: CellValue[]; declaration: ast.Declaration }
  | { kind: "if"; test: Expression; consequent: Statement; alternate?: Statement }
  /** `while`, `do` and `for`. `test` is absent when it is missing or literally true. */
  | {
      kind: "loop";
      testFirst: boolean;
      init: Statement[];
      test?: Expression;
      update?: Expression;
      body: Statement;
    }
  /** A case without a value is the default. */
  | { kind: "switch"; test: Expression; cases: { value?: number; body: Statement[] }[] }
  | { kind: "break" | "continue" }
  | { kind: "goto"; label: string }
  /** In a process, `return;` ends it. */
  | { kind: "return"; value?: Expression }
  | { kind: "labelled"; label: string; body: Statement }
  | { kind: "assert" | "await"; test: Expression }
  | { kind: "atomic"; body: Statement[]; chosen: boolean }
  | { kind: "atomicChoice"; body: Statement[]; filled: boolean }
);

/** A process, or a member of a family. The index need not be constant. */
export interface ProcessReference {
  process: Process;
  index?: Expression;
}

/** The variable of a quantifier. */
export interface Binder {
  name: string;
}

interface Typed {
  type: Type;
  /** With any parentheses around it removed. */
  node: ast.Expression;
}

export interface HoleUse extends Typed {
  kind: "hole";
  hole: Hole;
  args: Argument[];
  /** A bare `?`: `args` is everything in scope, in order of declaration, then `self`. */
  seesAll: boolean;
}

/** Conversions are implicit: storing into a `bool` tests for zero, into anything else checks the range. */
export type Expression =
  | HoleUse
  | (Typed &
      /** A literal, a named constant or an enumerator. Operators on them are not folded. */
      (
        | { kind: "constant"; value: number }
        | { kind: "self" }
        | { kind: "bound"; binder: Binder }
        /** `owner` is set in formulas, for a local that is not the formula's own process's. */
        | { kind: "variable"; variable: Variable; owner?: ProcessReference }
        | { kind: "index"; array: Expression; index: Expression }
        | { kind: "field"; record: Expression; field: Field }
        | { kind: "unary"; operator: "!" | "-" | "+" | "~"; operand: Expression }
        /** `&`, `|` and `^` between booleans have type `bool`, and evaluate both sides. */
        | { kind: "binary"; operator: Operator; left: Expression; right: Expression }
        /** Only these, `!` and quantifiers may have temporal operands. */
        | { kind: "logical"; operator: ast.LogicalOperator; left: Expression; right: Expression }
        | { kind: "conditional"; test: Expression; consequent: Expression; alternate: Expression }
        /** Also `+=` and `++` (a `value` of 1). Structs may be assigned whole. */
        | {
            kind: "assign";
            target: Expression;
            operator?: ast.ArithmeticOperator;
            value: Expression;
            postfix: boolean;
          }
        | { kind: "comma"; parts: Expression[] }
        | { kind: "cast"; operand: Expression }
        | { kind: "call"; callee: FunctionDefinition; args: Expression[] }
        | { kind: "extern"; callee: Extern; args: Expression[] }
        /** `?{value}`, typed as `value`. Opened, it answers anything in `range`. */
        | { kind: "filled"; value: Expression; range: ScalarType }
        | { kind: "at"; of: ProcessReference; label: string }
        | { kind: "done" | "scheduled"; of: ProcessReference }
        | { kind: "temporal"; operator: "G" | "F" | "X"; operand: Expression }
        | { kind: "until"; operator: "U" | "R" | "W"; left: Expression; right: Expression }
        /** The bounds are constant once `self` and outer binders are known. */
        | {
            kind: "quantifier";
            quantifier: "forall" | "exists" | "sum";
            binder: Binder;
            low: Expression;
            high: Expression;
            body: Expression;
          }
        /** In objectives only: a named hole applied to constants, and the measures. */
        | { kind: "entry"; hole: Hole; args: Expression[] }
        | { kind: "measure"; measure: "updates" | "bits"; memory: Memory }
        | { kind: "glued"; process: Process }
      ));
