// Promela statements. Their terms are pure and cannot fault: constants, loads, temporaries and
// operators only.
import type { Term } from "../../lower/machine.ts";
import { binary, constant, FALSE, TRUE } from "../../lower/terms.ts";
import type { Operator } from "../../semantics/arithmetic.ts";
import { NOWHERE } from "../../source/span.ts";

export type Code =
  | { kind: "assign"; target: Term; value: Term }
  | { kind: "assert"; test: Term }
  | { kind: "if" | "do"; options: Option[] }
  | { kind: "label"; name: string }
  | { kind: "verbatim"; text: string };

/** Without a guard, the option can always be taken: it is one of the environment's choices. */
export interface Option {
  guard?: Term | "else";
  body: Code[];
}

export function assign(target: Term, value: Term): Code {
  return { kind: "assign", target, value };
}

export function verbatim(text: string): Code {
  return { kind: "verbatim", text };
}

export function ifElse(test: Term, then: Code[], otherwise: Code[]): Code {
  const options: Option[] = [
    { guard: test, body: then },
    { guard: "else", body: otherwise },
  ];
  return { kind: "if", options };
}

/** `code` and all statements inside it. */
export function flatten(code: Code[]): Code[] {
  return code.flatMap((one) =>
    "options" in one ? [one, ...one.options.flatMap(({ body }) => flatten(body))] : [one],
  );
}

export function assertedBy(code: Code[]): Term[] {
  return code.flatMap((one) => (one.kind === "assert" ? [one.test] : []));
}

export function apply(left: Term | number, operator: Operator, right: Term | number): Term {
  const [a, b] = [left, right].map((side) => (typeof side === "number" ? constant(side) : side));
  return binary(operator, a, b, false, NOWHERE);
}

export function choose(test: Term, then: Term, otherwise: Term): Term {
  if (test.kind === "constant") return test.value ? then : otherwise;
  return { kind: "conditional", test, then, else: otherwise };
}

export function allOf(tests: Term[]): Term {
  return tests.length ? tests.reduce((a, b) => choose(a, b, FALSE)) : TRUE;
}

export function anyOf(tests: Term[]): Term {
  return tests.length ? tests.reduce((a, b) => choose(a, TRUE, b)) : FALSE;
}
