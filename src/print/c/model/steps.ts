// The steps as the text has them. A lock is put around a piece of text, so it holds for every
// member of a family and every call of a function.
import type { Location } from "../../../lower/machine.ts";
import type { CheckedProgram } from "../../../semantics/program.ts";
import { bodiesOf, expressionsOf, statementsIn } from "../../../semantics/traverse.ts";
import type { Span } from "../../../source/span.ts";
import { codeOf, type Expression, type Statement } from "../order/nodes.ts";

/** A simple statement, an `atomic` block, a test or the third clause of a `for`. */
export type Step = Statement | Expression;

export class Steps {
  readonly all: Step[] = [];
  private readonly evaluated = new Map<Step, Expression[]>();

  constructor(program: CheckedProgram) {
    for (const statement of codeOf(program)) this.collect(statement);
    this.all.sort((a, b) => a.node.start - b.node.start);
  }

  expressionsOf(step: Step): Expression[] {
    return this.evaluated.get(step) ?? [];
  }

  /** The step whose text `location` stands for, or for a part of, if that calls functions. */
  at(location: Location): Step | undefined {
    return location.kind === "step" ? this.search(location.span) : undefined;
  }

  private search({ start, end }: Span): Step {
    let [low, high] = [0, this.all.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.all[middle].node.end <= start) low = middle + 1;
      else high = middle;
    }
    const step = this.all.at(low);
    if (!step || step.node.start >= end) throw new Error(`no step lies at offset ${start}`);
    return step;
  }

  private collect(statement: Statement): void {
    if (statement.kind === "atomic")
      return this.add(statement, statementsIn(statement.body).flatMap(expressionsOf));
    const expressions = expressionsOf(statement);
    if (["if", "loop", "switch"].includes(statement.kind))
      for (const each of expressions) this.add(each, [each]);
    else if (expressions.length || (statement.kind === "declare" && statement.values))
      this.add(statement, expressions);
    for (const inner of bodiesOf(statement).flat()) this.collect(inner);
  }

  private add(step: Step, expressions: Expression[]): void {
    this.all.push(step);
    this.evaluated.set(step, expressions);
  }
}
