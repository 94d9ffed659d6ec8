import { error } from "../../source/diagnostic.ts";
import { Refusal } from "../../source/failure.ts";
import type { Span } from "../../source/span.ts";

/** `what` completes "Spin cannot express ...". */
export function inexpressible(what: string, span: Span | undefined, help: string): Refusal {
  return new Refusal(error("not-in-promela", `Spin cannot express ${what}`, span, help));
}

export function beyondInt(subject: string, span?: Span): Refusal {
  return inexpressible(
    `${subject}: its values need more than Promela's signed 32-bit int, as unsigned and 64-bit values do`,
    span,
    "use int, or a range such as int<0..1000>",
  );
}
