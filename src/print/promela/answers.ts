// The call of an extern as a nondeterministic choice.
import { contains, type Interval } from "../../lower/bounds.ts";
import type { Term } from "../../lower/machine.ts";
import { constant } from "../../lower/terms.ts";
import { INT } from "../../semantics/types.ts";
import { apply, assign, type Code, verbatim } from "./code.ts";
import { beyondInt, inexpressible } from "./refusals.ts";

/** Up to this many answers of an extern are listed; more are counted up to in a loop. */
const LISTED_ANSWERS = 16;
const MOST_ANSWERS = 1024;

type Input = Term & { kind: "input" };

export function answerRange({ type, samples }: Input): Interval {
  return samples ? { min: Math.min(...samples), max: Math.max(...samples) } : type;
}

/** Sets `target` to any answer of the environment. */
export function answers(input: Input, target: Term): Code[] {
  const { name, type, samples, exact, span } = input;
  const count = type.max - type.min + 1;
  if (!exact || (!samples && count > MOST_ANSWERS)) {
    throw inexpressible(
      `the answer of \`${name}\`: it has more than ${MOST_ANSWERS} values to choose from`,
      span,
      "give the extern a smaller return type, such as int<0..3>",
    );
  }
  if (!contains(INT, answerRange(input))) throw beyondInt(`the answer of \`${name}\``, span);
  if (samples || count <= LISTED_ANSWERS) {
    const values = samples ?? Array.from({ length: count }, (_, i) => type.min + i);
    const options = values.map((value) => ({ body: [assign(target, constant(value))] }));
    return [{ kind: "if", options }];
  }
  const countUp = {
    guard: apply(target, "<", type.max),
    body: [assign(target, apply(target, "+", 1))],
  };
  const options = [countUp, { body: [verbatim("break")] }];
  return [assign(target, constant(type.min)), { kind: "do", options }];
}
