// What the rules share: spans, the nesting limit, and recovery from mistakes.
//
// After a mistake the parser skips the rest of the statement, or of the test in parentheses, and
// goes on. Chevrotain's own recovery stays off: it guesses single tokens, which gives cascades.
import {
  EmbeddedActionsParser,
  EOF,
  isRecognitionException,
  type IParserErrorMessageProvider,
  type IRecognitionException,
  type IToken,
  type ParserMethod,
  type TokenType,
} from "chevrotain";
import type { Problem } from "../src/source/diagnostic.ts";
import { Refusal } from "../src/source/failure.ts";
import { LIMITS } from "../src/source/limits.ts";
import type { Span } from "../src/source/span.ts";
import { explainMistake } from "./mistakes.ts";
import { missingSemicolon, semicolonIsForgotten } from "./punctuation-mistakes.ts";
import {
  lengthOfBrokenStatement,
  lengthOfBrokenTest,
  tokensSince,
  type Lookahead,
} from "./skipping.ts";
import * as t from "./tokens.ts";

export type Rule<Result, Args extends unknown[] = []> = ParserMethod<Args, Result>;

/** The message of Chevrotain's exceptions is only what was expected; `explainMistake` words it. */
const EXPECTATIONS: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) =>
    expected === t.Name ? "a name" : `\`${expected.LABEL}\``,
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "",
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? "",
  buildNotAllInputParsedMessage: () => "the end of the file",
};

/** Ends the parse before the rules can overflow the stack. */
export class TooDeep extends Error {
  constructor(readonly span: Span) {
    super("nested too deeply");
  }
}

export abstract class RecoveringParser extends EmbeddedActionsParser {
  protected problems: Problem[] = [];
  /** Whether the rules are inside a guarantee, an assumption or an objective. */
  protected inFormula = false;
  private depth = 0;
  /** A mistake at this token would only repeat the last one. */
  private excused: IToken | undefined;
  private readonly lookahead: Lookahead = (distance) => this.LA(distance);

  /** Validating the grammar takes longer than parsing a sketch, so only a test asks for it. */
  constructor({ validate = false } = {}) {
    super(t.VOCABULARY, {
      maxLookahead: 1,
      skipValidations: !validate,
      errorMessageProvider: EXPECTATIONS,
    });
  }

  protected begin(tokens: IToken[]): void {
    this.input = tokens;
    this.problems = [];
    this.inFormula = false;
    this.depth = 0;
    this.excused = undefined;
  }

  protected at(type: TokenType, distance = 1): boolean {
    return t.is(this.LA(distance), type);
  }

  /** Where the next token starts. */
  protected here(): number {
    return this.LA(1).startOffset;
  }

  /** From `start` to the end of the last token read. */
  protected from(start: number): Span {
    return { start, end: t.spanOf(this.LA(0)).end };
  }

  /** Every cycle of rules passes through here. */
  protected nested<Result>(parse: () => Result, levels = 1): Result {
    this.depth += levels;
    if (this.depth > LIMITS.nesting) throw new TooDeep(t.spanOf(this.LA(0)));
    const result = parse();
    this.depth -= levels;
    return result;
  }

  /** Fails unless one of `types` comes next, for demands that the rules do not spell out. */
  protected expectOneOf(types: TokenType[], expected: string): void {
    if (!t.is(this.LA(1), ...types)) this.CONSUME(types[0], { ERR_MSG: expected });
  }

  /** Reads `;`. Where it is plainly forgotten, says so and goes on as if it were there. */
  protected semicolon(): void {
    const [last, next] = [this.LA(0), this.LA(1)];
    if (!this.RECORDING_PHASE && semicolonIsForgotten(last, next))
      this.report(missingSemicolon(last));
    else this.CONSUME(t.Semicolon);
  }

  /** Reads elements up to one of the `closers`, leaving out those with a mistake. */
  protected listUntil<Element>(
    closers: TokenType[],
    element: () => Element | undefined,
  ): Element[] {
    const elements: Element[] = [];
    // The grammar records a plain repetition. A run must also enter it on a token that starts no
    // element, to report and skip that token.
    if (this.RECORDING_PHASE) this.MANY9(element);
    while (!t.is(this.LA(1), EOF, ...closers)) {
      const parsed = this.recover(element, lengthOfBrokenStatement);
      if (parsed !== undefined) elements.push(parsed);
      if (this.problems.length > LIMITS.syntaxErrors) this.skip(Infinity);
    }
    return elements;
  }

  /** Reads a test in parentheses; after a mistake, the statement that it guards is still read. */
  protected recoverTest<Result>(parse: () => Result): Result | undefined {
    const test = this.recover(parse, lengthOfBrokenTest);
    if (test === undefined) this.excused = this.LA(1);
    return test;
  }

  private recover<Result>(
    parse: () => Result,
    lengthToSkip: (lookahead: Lookahead, first: IToken) => number,
  ): Result | undefined {
    const { depth, inFormula } = this;
    const first = this.LA(1);
    try {
      return parse();
    } catch (thrown) {
      this.report(this.problemOf(thrown, first));
      this.skip(lengthToSkip(this.lookahead, first));
      this.depth = depth;
      this.inFormula = inFormula;
      return undefined;
    }
  }

  private report(problem: Problem): void {
    const full = this.problems.length > LIMITS.syntaxErrors;
    if (!full && this.LA(1) !== this.excused) this.problems.push(problem);
  }

  private skip(length: number): void {
    for (let left = length; left > 0 && !this.at(EOF); left--) this.SKIP_TOKEN();
    if (this.at(EOF)) this.excused = this.LA(1);
  }

  private problemOf(thrown: unknown, first: IToken): Problem {
    if (thrown instanceof Refusal) return thrown.problem;
    if (!(thrown instanceof Error) || !isRecognitionException(thrown)) throw thrown;
    const { message, context } = thrown as IRecognitionException;
    return explainMistake({
      expected: message,
      rules: context.ruleStack,
      inFormula: this.inFormula,
      read: tokensSince(this.lookahead, first),
      previous: this.LA(0),
      found: this.LA(1),
      next: this.LA(2),
    });
  }
}
