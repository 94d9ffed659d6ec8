// The state of one run of the semantic pass.
import { lex } from "../../grammar/lexer.ts";
import { touching } from "../../grammar/tokens.ts";
import { error, type Problem } from "../source/diagnostic.ts";
import { LIMITS } from "../source/limits.ts";
import { LineIndex, type Span } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";
import type { Body } from "./body.ts";
import type { Context } from "./context.ts";
import type * as checked from "./program.ts";
import { type Definition, Scope } from "./scope.ts";
import type { Field } from "./types.ts";

export type DefineValue = number | boolean | string;

/** What an editor needs to know, of a program with errors too. */
export interface SymbolIndex {
  definitions: Definition[];
  /** Outer scopes come before the ones inside them. */
  scopes: Scope[];
  bodies: Body[];
  holeUses: checked.HoleUse[];
  fields: Map<Field, Definition>;
}

/** Thrown when going on would only bury the problems found so far. */
export class GaveUp extends Error {}

const LONGEST_QUOTE = 60;

export class Analysis {
  readonly program: checked.CheckedProgram = {
    constants: [],
    globals: [],
    memories: [],
    externs: [],
    functions: [],
    processes: [],
    holes: [],
    properties: [],
    objectives: [],
  };
  readonly problems: Problem[] = [];
  readonly index: SymbolIndex = {
    definitions: [],
    scopes: [],
    bodies: [],
    holeUses: [],
    fields: new Map(),
  };
  readonly lines: LineIndex;
  readonly globals: Scope;
  /** How to check the top-level declarations that nothing has needed yet. */
  readonly unchecked = new Map<Definition, () => void>();
  readonly namedHoles = new Map<string, Definition>();
  /** The holes in functions that see everything: whether that includes `self` depends on the callers. */
  readonly bareHolesInFunctions: { use: checked.HoleUse; body: Body }[] = [];
  /** Properties and memory, which may name what is declared further down. */
  readonly properties: { node: ast.Property; context: Context }[] = [];
  readonly memories: { memory: checked.Memory; context: Context }[] = [];
  /** The locals of all processes, by name. */
  readonly localOwners = new Map<string, Set<Body>>();
  /** The formulas that speak of more than the values in one state. */
  readonly temporal = new Set<checked.Expression>();
  readonly bodies = new Map<checked.Process | checked.FunctionDefinition, Body>();
  hasAssertion = false;
  errorCount = 0;
  /** The arguments of all holes and memory so far. */
  argumentCount = 0;
  private readonly reported = new Set<string>();
  private depth = 0;
  private deepest = 0;

  constructor(
    readonly tree: ast.Program,
    readonly text: string,
    readonly overrides: Map<string, DefineValue>,
  ) {
    this.lines = new LineIndex(text);
    this.globals = this.openScope({ start: 0, end: text.length });
  }

  report(problem: Problem): void {
    if (!this.isFirst(`${problem.span?.start} ${problem.message}`)) return;
    if (problem.severity !== "error") {
      if (this.problems.length - this.errorCount < LIMITS.problems) this.problems.push(problem);
    } else if (++this.errorCount <= LIMITS.problems) {
      this.problems.push(problem);
    } else {
      const message = `stopped after ${LIMITS.problems} errors`;
      this.giveUp(error("too-many-errors", message, undefined, "fix these and run again"));
    }
  }

  giveUp(problem: Problem): never {
    this.problems.push(problem);
    throw new GaveUp();
  }

  /** Whether this is the first time that `topic` comes up, so that one mistake gets one message. */
  isFirst(topic: string): boolean {
    return !this.reported.has(topic) && Boolean(this.reported.add(topic));
  }

  /** Runs `check` one level further down. */
  nested<T>(span: Span, check: () => T): T {
    this.descend(1, span);
    this.depth++;
    const result = check();
    this.depth--;
    return result;
  }

  /** Keeps this pass and the later ones within the stack, where one nest leads into the next. */
  descend(levels: number, span: Span): void {
    this.deepest = Math.max(this.deepest, this.depth + levels);
    if (this.deepest <= LIMITS.inlinedDepth) return;
    this.giveUp(
      error(
        "nesting-limit",
        `counting the calls and later declarations that it goes through, this is past the limit on nesting, ${LIMITS.inlinedDepth} levels`,
        span,
        "merge some of the functions, and declare constants and types before their uses",
      ),
    );
  }

  /** How many levels below the present one `check` goes. */
  depthOf(check: () => void): number {
    const outer = this.deepest;
    this.deepest = this.depth;
    check();
    const depth = this.deepest - this.depth;
    this.deepest = Math.max(outer, this.deepest);
    return depth;
  }

  openScope(span: Span, parent?: Scope): Scope {
    const scope = new Scope(span, parent);
    this.index.scopes.push(scope);
    return scope;
  }

  lineOf(span: Span): number {
    return this.lines.position(span.start).line;
  }

  /** The text of `span` on one line, without comments, and with ASCII for typographic symbols. */
  sourceOf({ start, end }: Span): string {
    const { tokens } = lex(this.text.slice(start, end));
    return tokens
      .map((token, i) => (i === 0 || touching(tokens[i - 1], token) ? "" : " ") + token.image)
      .join("");
  }

  /** The text of `span`, cut short for a message. */
  excerpt({ start, end }: Span): string {
    const source = this.sourceOf({ start, end: Math.min(end, start + 8 * LONGEST_QUOTE) });
    return source.length > LONGEST_QUOTE ? `${source.slice(0, LONGEST_QUOTE)}...` : source;
  }
}
