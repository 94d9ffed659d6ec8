import type { Result } from "../report/report.ts";

export const EXIT = { yes: 0, no: 1, error: 2, unknown: 3, bug: 70 } as const;

export const EXIT_CODES: Record<Result, number> = {
  solved: EXIT.yes,
  verified: EXIT.yes,
  equivalent: EXIT.yes,
  formatted: EXIT.yes,
  unrealizable: EXIT.no,
  violated: EXIT.no,
  vacuous: EXIT.no,
  different: EXIT.no,
  error: EXIT.error,
  unknown: EXIT.unknown,
};
