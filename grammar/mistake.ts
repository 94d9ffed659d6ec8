import type { IToken } from "chevrotain";

/** Where the parser stopped. */
export interface Mistake {
  /** Such as "an expression" or "`)`". */
  expected: string;
  /** The rules that were being read, outermost first. */
  rules: string[];
  inFormula: boolean;
  /** The tokens of the statement, or of its test, before `found`. */
  read: IToken[];
  previous: IToken;
  found: IToken;
  next: IToken;
}
