import { error } from "../../source/diagnostic.ts";
import { Refusal } from "../../source/failure.ts";
import type { Span } from "../../source/span.ts";

const WHAT_MAY_DIFFER =
  "apart from spelling, a program may only fill the holes, assign to the sketch's memory and add " +
  "`atomic` blocks inside `atomic?`; `skc diff` compares programs that differ more";

/** The program is not a completion of the sketch. `span` is in the program. */
export class Mismatch extends Refusal {
  constructor(
    message: string,
    span: Span | undefined,
    /** The corresponding place in the sketch. */
    readonly inSketch?: Span,
    help = WHAT_MAY_DIFFER,
  ) {
    super(
      error("sketch-mismatch", `the program does not follow the sketch: ${message}`, span, help),
    );
  }
}
