import type { Problem } from "./diagnostic.ts";

/** The input cannot be handled. Commands answer `error`. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export type UnknownReason =
  "memory-bound" | "ranking-bound" | "timeout" | "state-limit" | "out-of-memory";

/** A resource ran out before there was an answer. Commands answer `unknown`. */
export class LimitReached extends Error {
  constructor(
    readonly reason: UnknownReason,
    message: string,
    /** What would shrink the problem. */
    readonly help?: string,
  ) {
    super(message);
  }
}
