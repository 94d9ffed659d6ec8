import type { Budget } from "../explore/budget.ts";
import type { Mark } from "../report/report.ts";
import type { Problem } from "../source/diagnostic.ts";

export interface EmitContext {
  /** The synthesised parts of the program's text. */
  marks: Mark[];
  budget: Budget;
}

/** An emitter that cannot express the program throws a `Refusal` instead. */
export interface Emitted {
  text: string;
  marks?: Mark[];
  problems: Problem[];
}
