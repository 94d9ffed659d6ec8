// The lowered program: a vector of scalar slots, and for each process a graph of instructions that
// takes it from one program counter to the next. Families are expanded and functions inlined.
import type { Formula, Formulas } from "../ltl/formula.ts";
import type { Operator } from "../semantics/arithmetic.ts";
import type * as checked from "../semantics/program.ts";
import type { ScalarType } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";

export interface Machine {
  slots: Slot[];
  processes: Process[];
  /** The unknowns. Empty when the program has no open hole, `atomic?` or memory. */
  tables: Table[];
  /** Rules that make glued boundaries form structured blocks: if `when` is glued, so is `then`. */
  glueRules: { when: Table; then: Table }[];
  /** What the formulas' atoms stand for. */
  atoms: Atom[];
  /** Makes further formulas from the ones below. */
  formulas: Formulas;
  guarantees: Property[];
  assumptions: Property[];
  /** The left side of each implication, over all of its instances. */
  premises: { span: Span; formula: Formula }[];
  objectives: Objective[];
  /** The ids of temporaries are below this. */
  temporaries: number;
  /** Variables whose values only flow into extern calls, and so have no slots. */
  leftOut: checked.Variable[];
  /** Why a failed search for a completion proves nothing, if the tables are narrower than the language allows. */
  narrowed?: string;
  /** Left-out variables that could leave their range unnoticed. */
  unchecked: checked.Variable[];
}

export interface Slot {
  /** `flag[1]`, `P[0].round`, `P1.pc` */
  name: string;
  type: ScalarType;
  initial: number;
  /** Part of a constant: it keeps its initial value. */
  fixed?: boolean;
  /** The process whose local it is. */
  owner?: number;
  /** Absent for a program counter and for the result of a call. */
  variable?: checked.Variable;
}

export interface Process {
  /** `P1`, `P[2]` */
  name: string;
  declaration: checked.Process;
  /** 0 outside a family. */
  self: number;
  /** The slot of the program counter, which indexes `locations`. */
  pc: number;
  locations: Location[];
  code: Instruction[];
  /** Whether opening the process changes it. */
  hasHoles: boolean;
}

export interface Location {
  /** `idle` is a loop with no step in it. */
  kind: "step" | "idle" | "done";
  /** The statement, test or clause that is executed next. */
  span: Span;
  /** For a test, the keyword that it follows. */
  keyword?: string;
  labels: string[];
  /** Where its step starts in `code`. */
  entry: number;
}

export type Instruction =
  | { kind: "do"; effect: Term; next: number }
  | { kind: "branch"; test: Term; then: number; else: number }
  /** Heads a loop within one step. Coming by twice in the same state is a fault. */
  | { kind: "repeat"; span: Span; next: number }
  /** Ends the step at this program counter. */
  | { kind: "stop"; pc: number }
  /** Ends the step and undoes it: the process idles. */
  | { kind: "wait" };

/** The slot `base + Σ index × stride`. An index outside `0..length - 1` is a fault. */
export interface Place {
  base: number;
  indexes: { index: Term; length: number; stride: number; span: Span }[];
}

export type FaultKind = "range" | "overflow" | "index" | "division" | "shift" | "assert" | "spin";

/** Operands are evaluated from left to right. Truth is any value but 0. */
export type Term =
  | { kind: "constant"; value: number }
  | { kind: "load"; place: Place }
  /** Yields `value`, which is within the slot's type. The place is evaluated first. */
  | { kind: "store"; place: Place; value: Term }
  | { kind: "temporary"; id: number }
  /** Sets a temporary, which lasts until the step ends, and yields its value. `output` names an extern function that is handed it. */
  | { kind: "bind"; id: number; value: Term; output?: string }
  | { kind: "not"; operand: Term }
  | { kind: "binary"; operator: Operator; left: Term; right: Term; wide: boolean; span: Span }
  /** Also `&&` and `||`. */
  | { kind: "conditional"; test: Term; then: Term; else: Term }
  /** Yields its last part. */
  | { kind: "sequence"; parts: Term[] }
  /** Yields `value`, or faults when it is outside `min..max`. `subject` names what must hold it. */
  | {
      kind: "within";
      value: Term;
      min: number;
      max: number;
      fault: FaultKind;
      subject: string;
      span: Span;
    }
  | { kind: "wrap"; value: Term; min: number; max: number }
  /**
   * The environment's answer: any value of `type`. Of a type too large to try in full, only
   * `samples` are tried; `exact` says that they stand for all values.
   */
  | {
      kind: "input";
      name: string;
      type: ScalarType;
      samples?: number[];
      exact: boolean;
      span: Span;
    }
  /** A row of a table. Unless it is a memory update, an opened process answers anything instead. */
  | { kind: "lookup"; table: Table; args: Term[]; span: Span }
  /** `value`; in an opened process, anything of `type`. `glue` marks a step boundary, not a `?{}`. */
  | { kind: "filled"; value: Term; type: ScalarType; glue: boolean; span: Span };

/** A function that synthesis has to find. Members of a family share their tables. */
export type Table = {
  /** The index in `Machine.tables`. */
  id: number;
  name: string;
  type: ScalarType;
  /** For each argument, a type that covers all of its values. */
  parameters: ScalarType[];
} &
  /** `visible` says which of each use's `args` the parameters are. */
  (
    | { kind: "hole"; hole: checked.Hole; visible: number[] }
    /** The arguments are the memory's old value and then its dependencies. */
    | { kind: "update"; memory: checked.Memory; site: Site }
    /** Whether `statement` runs in one step with what comes before it, or (`inside`) all in one step. */
    | {
        kind: "glue";
        process: checked.Process;
        statement: checked.Statement;
        inside: boolean;
        boundaries: number;
      }
  );

/** A step as the source has it: where an update of memory can be written. */
export type Site =
  | { kind: "statement"; statement: checked.Statement }
  /** The test of `statement`, or the third clause of a `for`. */
  | { kind: "test" | "clause"; statement: checked.Statement; expression: checked.Expression };

/** A fault in `test` is a fault of the run, unless the atom is `silent`: then it is just false. */
export type Atom =
  | { kind: "state"; test: Term; span: Span; silent: boolean }
  | { kind: "scheduled"; process: number };

/** `value` reads no slot. Its lookups have constant arguments, and its temporaries are measures. */
export interface Objective {
  role: "minimize" | "require";
  value: Term;
  measures: Measure[];
  span: Span;
}

export type Measure = { temporary: number } & (
  { kind: "updates"; memory: checked.Memory } | { kind: "glued"; process: checked.Process }
);

export interface Property {
  /** `mutex`, `P2.progress`, `P[0].progress` */
  name: string;
  /** Absent at top level, where a guarantee belongs to every process. */
  owner?: number;
  formula: Formula;
  declaration: checked.Property;
}
