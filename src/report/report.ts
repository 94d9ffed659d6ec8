// What every command answers. `--json` prints this object, and the library returns it.
import type { Diagnostic } from "../source/diagnostic.ts";
import type { UnknownReason } from "../source/failure.ts";
import type { EmitKind, Mode } from "./options.ts";

export type Result =
  | "solved"
  | "verified"
  | "equivalent"
  | "formatted"
  | "unrealizable"
  | "violated"
  | "vacuous"
  | "different"
  | "error"
  | "unknown";

export interface Report {
  result: Result;
  /** Why the result is `unknown`. A diagnostic with this code says how far it got. */
  reason?: UnknownReason;
  mode?: Mode;
  /** The text that `emit` selects. */
  program?: string;
  /** Set when `program` was printed without being solved or verified. */
  unchecked?: boolean;
  cost?: Cost;
  holes?: SolvedHole[];
  /** The synthesised parts of `program`, for `sk` and `listing`. */
  marks?: Mark[];
  /** The texts that `alsoEmit` asks for. */
  outputs?: Partial<Record<EmitKind, Output>>;
  /** The verdict on each guarantee. */
  properties?: PropertyVerdict[];
  violations: Violation[];
  explanation?: Explanation;
  /** With `solutions`: every completion found, best first. The first is also `program`. */
  solutions?: Solution[];
  /** The answer of `diff`. */
  diff?: Diff;
  diagnostics: Diagnostic[];
  stats: Stats;
}

export interface Output {
  /** Absent when it was refused. */
  text?: string;
  marks?: Mark[];
  diagnostics: Diagnostic[];
}

export interface Solution {
  program: string;
  cost: Cost;
  holes: SolvedHole[];
  marks: Mark[];
}

export interface Cost {
  memoryBits: number;
  updates: number;
  glued: number;
  /** The value of each `minimize` term, if there are any. */
  minimize?: number[];
  optimal: boolean;
}

export type Value = boolean | number | string;

/** One place where a hole stood. */
export interface SolvedHole {
  name: string;
  /** In the sketch. */
  line: number;
  column: number;
  expression: string;
  parameters: string[];
  /** The rows that some run consults; the others do not matter. */
  rows: { args: Value[]; value: Value }[];
}

/** Offsets into the printed text. */
export interface Mark {
  kind: "hole" | "memory" | "update" | "atomic";
  start: number;
  end: number;
  /** For a hole, its name in `holes`. */
  hole?: string;
}

export interface PropertyVerdict {
  property: string;
  verdict: "holds" | "violated" | "unknown";
}

export interface Violation {
  condition: "together" | "alone";
  /** The process that is judged alone. */
  process?: string;
  /** A guarantee's name, or `fault`; against a sketch also `visibility` or `require`, which have an empty trace. */
  property: string;
  /** What went wrong, in plain words. */
  message: string;
  /** Where the guarantee stands, or the fault happens. */
  line?: number;
  /** For `visibility`: what is read where the sketch does not allow it. */
  variables?: string[];
  /** In a diff: the program that it is about. */
  side?: Side;
  trace: Trace;
}

/** A run: `stem`, then `loop` for ever. The loop is empty when the stem alone shows the fault. */
export interface Trace {
  processes: string[];
  /** The values at the start, and the line that each process starts at. */
  initial: Record<string, Value>;
  initialLines: number[];
  stem: TraceStep[];
  loop: TraceStep[];
}

export interface TraceStep {
  process: string;
  line: number;
  /** The source of the step, on one line. */
  text: string;
  changed: Record<string, Value>;
  /** The line of the process's next step. */
  nextLine: number;
  /** What the environment and opened holes answered. */
  choices?: { source: string; value: Value }[];
  /** The process waits or is done. */
  idle?: boolean;
  /** The step changes something that the broken property mentions. */
  relevant?: boolean;
  /** Set on a last step that faults. */
  fault?: string;
}

export interface Explanation {
  conflict?: Conflict;
  /** Absent in `cooperative`, the weakest mode. */
  weakerMode?: {
    mode: "cooperative";
    solvable: boolean;
    program?: string;
    holes?: SolvedHole[];
    /** Its lines are those of `program`. */
    violation?: Violation;
    /** In `competitive`: whether `ags` would do too. */
    agsSolvable?: boolean;
  };
  /** Empty when no further variables help. The position is that of the hole's first use. */
  needs?: { hole: string; variables: string[]; line?: number; column?: number }[];
  /** The sketch with `needs` applied. */
  needsApplied?: string;
  memoryHelps?: boolean;
  /** The sketch with that bit of memory, if it helps, and the name that it has there. */
  memoryApplied?: string;
  memoryName?: string;
  /** Why a question has no answer, where it is not for lack of time. */
  undecided?: Partial<Record<Question, string>>;
  /** The time for explanations ran out; the missing fields are undecided. */
  timedOut?: boolean;
}

export type Question = "conflict" | "weakerMode" | "needs" | "memoryHelps";

export interface Conflict {
  /** Empty when faults, the `require`s or the assumptions are enough to rule out every completion. */
  guarantees: string[];
  condition: "together" | "alone";
  process?: string;
  /** All the conditions that it takes. `condition` is the first `alone` among them, if there is one. */
  conditions?: Pick<Violation, "condition" | "process">[];
  /** What conflicts in the whole sketch, if `guarantees` conflict only once the others are no premises. */
  underAllPremises?: string[];
  message: string;
}

export const SIDES = ["first", "second"] as const;
export type Side = (typeof SIDES)[number];

export interface Diff extends Record<Side, DiffSide> {
  /** Programs of the same shape get `places`; others get `text` and `sequences`. */
  shape: "same" | "different";
  places: DiffPlace[];
  /** In unified format, of the two programs in standard layout. */
  text?: string;
  sequences?: Sequences;
}

/** One program of a diff. Its counterexamples are among the report's `violations`. */
export interface DiffSide {
  result: "verified" | "violated" | "vacuous" | "unknown";
  /** What a sketch was completed to. The side's lines refer to this text. */
  program?: string;
  properties: PropertyVerdict[];
  cost: Cost;
}

/** A step, or an initial value, that the two programs write differently. */
export interface DiffPlace extends Record<Side, { line: number; text: string }> {
  /** Absent for a shared variable's initial value. */
  process?: string;
  verdict: "same-for-all-values" | "same-when-reachable" | "differs" | "unknown";
  /** With `differs`: the values there, and what each version does with them. */
  values?: Record<string, Value>;
  effects?: Record<Side, string>;
  /** With `differs`: a shortest run to those values. */
  run?: DiffRun;
}

export interface DiffRun {
  /** The program that takes it. */
  side: Side;
  condition: "together" | "alone";
  /** With `alone`: the one process that is not opened. */
  process?: string;
  trace: Trace;
}

/** The values that the shared variables of both programs go through, ignoring repeats. */
export interface Sequences {
  variables: string[];
  /** The shared variables that the other program lacks. */
  onlyIn: Record<Side, string[]>;
  verdict: "same" | "differs" | "unknown";
  /** With `differs`: a run whose sequence the other program cannot show. */
  run?: DiffRun;
}

export interface Stats {
  states: number;
  rounds: number;
  seconds: number;
}

export interface Progress {
  phase:
    "parsing" | "exploring" | "searching" | "solving" | "shortening" | "verifying" | "explaining";
  states: number;
  rounds: number;
  best?: Cost;
}
