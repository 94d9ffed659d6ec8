// How tightly the binary operators bind. Code follows C; formulas add their own operators, and
// move `&` and `|` next to `&&` and `||`.
import type * as ast from "../src/syntax/ast.ts";
import { levelOf, LEVELS } from "../src/syntax/operators.ts";
import { INFIX_WORDS } from "./temporal-words.ts";

/** The level of each operator; higher is tighter. `?` stands for the conditional. */
export type Precedence = Map<string, number>;

function fromLooseToTight(...rows: string[]): Precedence {
  return new Map(
    rows.flatMap((row, level) => row.split(" ").map((operator) => [operator, level] as const)),
  );
}

/** C's binary operators, from those of the level of `loosest` on. */
function rowsFrom(loosest: string): string[] {
  return LEVELS.slice(levelOf(loosest), levelOf("unary")).map((level) => level.join(" "));
}

export const CODE = fromLooseToTight(...rowsFrom("?"));

export const FORMULA = fromLooseToTight(
  "<->",
  "->",
  "?",
  "|| |",
  "&& &",
  "U R W until release",
  "^",
  ...rowsFrom("=="),
);

const RIGHT_ASSOCIATIVE = new Set(["?", "->", ...INFIX_WORDS.keys()]);

/** An operator whose right operand is not complete yet. */
interface Pending {
  left: ast.Expression;
  spelling: string;
  level: number;
  /** Between the `?` and `:` of a conditional. */
  middle?: ast.Expression;
}

/** Builds the tree of `a + b * c ...` from left to right, without recursion (shunting yard). */
export class OperatorChain {
  private readonly pending: Pending[] = [];

  constructor(
    private last: ast.Expression,
    private readonly precedence: Precedence,
  ) {}

  add(spelling: string, operand: ast.Expression, middle?: ast.Expression): void {
    const level = this.precedence.get(spelling) ?? 0;
    this.completeDownTo(RIGHT_ASSOCIATIVE.has(spelling) ? level + 1 : level);
    this.pending.push({ left: this.last, spelling, level, middle });
    this.last = operand;
  }

  finish(): ast.Expression {
    this.completeDownTo(0);
    return this.last;
  }

  private completeDownTo(level: number): void {
    for (let top = this.pending.at(-1); top && top.level >= level; top = this.pending.at(-1)) {
      this.last = join(top, this.last);
      this.pending.pop();
    }
  }
}

function join({ left, spelling, middle }: Pending, right: ast.Expression): ast.Expression {
  const span = { start: left.start, end: right.end };
  if (middle)
    return { kind: "Conditional", test: left, consequent: middle, alternate: right, ...span };
  const operator = INFIX_WORDS.get(spelling) ?? (spelling as ast.BinaryOperator);
  return { kind: "Binary", operator, spelling, left, right, ...span };
}
