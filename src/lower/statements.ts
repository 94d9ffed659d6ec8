// Checked statements to control flow. Functions with steps are inlined at each call.
import type * as checked from "../semantics/program.ts";
import { isSteppingCall, takesStep } from "../semantics/traverse.ts";
import { cellsOf, defaultValue, isScalar } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import { Expressions } from "./expressions.ts";
import { Flow, type Point } from "./flow.ts";
import { type GluePlan, isAnswer } from "./glue.ts";
import type { Process, Site, Term } from "./machine.ts";
import { SteppingCalls } from "./stepping-calls.ts";
import { IN_FUNCTIONS, Steps } from "./steps.ts";
import type { Storage } from "./storage.ts";
import type { Tables } from "./tables.ts";
import { binary, constant, sequence, store } from "./terms.ts";

type Statement = checked.Statement;
type Expression = checked.Expression;
type Of<Kind> = Statement & { kind: Kind };

/** One process body or one inlined call. */
interface Frame {
  labels: Map<string, Point>;
  exit: Point;
  result?: { base: number; callee: checked.FunctionDefinition };
  break?: Point;
  continue?: Point;
}

export class Statements {
  readonly flow: Flow;
  readonly steps: Steps;
  private readonly expressions: Expressions;
  private readonly calls: SteppingCalls;
  private frame: Frame = { labels: new Map(), exit: {} };
  private readonly inlined = new Set<checked.FunctionDefinition>();

  constructor(
    private readonly process: Process,
    private readonly memories: checked.Memory[],
    private readonly storage: Storage,
    tables: Tables,
    private readonly glue: GluePlan,
  ) {
    const { end } = process.declaration.node;
    this.flow = new Flow({ start: end - 1, end });
    this.expressions = new Expressions(storage, tables, process);
    this.steps = new Steps(process, memories, this.flow, this.expressions, storage, tables);
    this.calls = new SteppingCalls(
      process,
      this.flow,
      this.steps,
      this.expressions,
      storage,
      (callee, base) => this.functionBody(callee, base),
    );
  }

  lowerBody(): void {
    this.list(this.process.declaration.body);
    this.flow.place(this.frame.exit);
  }

  private list(statements: Statement[]): void {
    for (const statement of statements) {
      if (this.glue.joined.has(statement))
        this.steps.nextGlue = { table: this.glue.joined.get(statement) };
      this.statement(statement);
    }
  }

  /** Each branch of a statement starts at a boundary inside that statement. */
  private branchBody(statements: Statement[]): void {
    this.steps.nextGlue = this.steps.laterGlue;
    this.list(statements);
  }

  private statement(statement: Statement): void {
    const outer = this.steps.laterGlue;
    if (this.glue.whole.has(statement))
      this.steps.laterGlue = { table: this.glue.whole.get(statement) };
    this.translate(statement);
    this.steps.laterGlue = outer;
    if (takesStep(statement)) this.steps.nextGlue = outer;
  }

  private translate(statement: Statement): void {
    const { flow, expressions, frame } = this;
    const site: Site = { kind: "statement", statement };
    switch (statement.kind) {
      case "block":
        return this.list(statement.body);
      case "expression":
        return this.perform(statement.expression, statement.node, site);
      case "declare":
        return this.declare(statement);
      case "if":
        return this.ifElse(statement);
      case "loop":
        return this.loop(statement);
      case "switch":
        return this.switch(statement);
      case "break":
      case "continue":
        return flow.jump(frame[statement.kind] as Point, statement.node);
      case "goto":
        return flow.jump(this.pointOf(statement.label), statement.node);
      case "return":
        return this.return(statement);
      case "labelled":
        flow.place(this.pointOf(statement.label));
        flow.label(statement.label);
        return this.statement(statement.body);
      case "assert":
        return this.calls.stepAfter([statement.test], statement.node, site, () => {
          const value = expressions.truth(statement.test);
          flow.do({
            kind: "within",
            value,
            min: 1,
            max: 1,
            fault: "assert",
            subject: "assert",
            span: statement.node,
          });
        });
      case "await":
        return this.calls.stepAfter([statement.test], statement.node, site, () => {
          flow.waitFor(expressions.test(statement.test));
          this.steps.passed(statement);
        });
      case "atomic":
        if (isAnswer(statement) && !this.flow.inStep) return this.answer(statement);
        return this.steps.step(statement.node, site, () => this.list(statement.body));
      case "atomicChoice":
        return this.region(statement);
    }
  }

  private region(region: Of<"atomicChoice">): void {
    const outer = this.steps.countsGlue;
    if (!this.flow.inStep && this.glue.plan(region, this.process.declaration))
      this.steps.countsGlue = true;
    this.list(region.body);
    this.steps.countsGlue = outer;
  }

  private answer(block: Of<"atomic">): void {
    const outer = this.steps.answer;
    this.steps.answer ??= { begun: false };
    this.list(block.body);
    this.steps.answer = outer;
  }

  private pointOf(label: string): Point {
    const point = this.frame.labels.get(label) ?? {};
    this.frame.labels.set(label, point);
    return point;
  }

  /** An expression statement, or a clause of a `for`. A bare call takes no step but its own. */
  private perform(expression: Expression, span: Span, site: Site): void {
    const last =
      expression.kind === "comma" ? expression.parts[expression.parts.length - 1] : expression;
    if (isSteppingCall(last)) return this.calls.run(expression);
    this.calls.stepAfter([expression], span, site, () =>
      this.flow.do(this.expressions.effect(expression)),
    );
  }

  private declare(statement: Of<"declare">): void {
    const { variable, values } = statement;
    const base = this.storage.baseOf(variable, this.process);
    const cells = cellsOf(variable.type);
    const defaults = (given: (cell: number) => boolean): Term[] =>
      cells.flatMap(({ type }, cell) =>
        given(cell)
          ? []
          : store({ base: base + cell, indexes: [] }, [constant(defaultValue(type))]),
      );
    if (!values) return this.flow.do(sequence(defaults(() => false)), true);
    const span =
      statement.declaration.declarators.length === 1 ? statement.declaration : statement.node;
    this.calls.stepAfter(
      values.map(({ value }) => value),
      span,
      // `= {}` has no expression that an update could be written into.
      values.length ? { kind: "statement", statement } : undefined,
      () => {
        const given = new Set<number>();
        const stores = values.flatMap(({ cell, value }) => {
          const source = this.expressions.converted(
            value,
            isScalar(value.type) ? cells[cell].type : value.type,
            this.storage.slots[base + cell].name,
          );
          source.cells.forEach((_, i) => given.add(cell + i));
          return [...source.setup, ...store({ base: base + cell, indexes: [] }, source.cells)];
        });
        this.flow.do(sequence([...stores, ...defaults((cell) => given.has(cell))]));
      },
    );
  }

  private test(statement: Statement, expression: Expression, then: Point, otherwise: Point): void {
    this.calls.stepAfter(
      [expression],
      expression.node,
      { kind: "test", statement, expression },
      () => this.flow.branch(this.expressions.test(expression), then, otherwise),
    );
  }

  private ifElse(statement: Of<"if">): void {
    const [then, otherwise, after]: Point[] = [{}, {}, {}];
    this.test(statement, statement.test, then, otherwise);
    this.flow.place(then);
    this.branchBody([statement.consequent]);
    this.flow.jump(after);
    this.flow.place(otherwise);
    if (statement.alternate) this.branchBody([statement.alternate]);
    this.flow.place(after);
  }

  private loop(statement: Of<"loop">): void {
    const { init, test, update, body, testFirst, node } = statement;
    const [head, inside, next, after]: Point[] = [{}, {}, {}, {}];
    const outer = this.frame;
    this.list(init);
    this.flow.place(head);
    if (test && testFirst) this.test(statement, test, inside, after);
    this.flow.place(inside);
    this.frame = { ...outer, break: after, continue: next };
    this.list([body]);
    this.frame = outer;
    this.flow.place(next);
    if (update)
      this.perform(update, update.node, { kind: "clause", statement, expression: update });
    if (test && !testFirst) {
      const again: Point = {};
      this.test(statement, test, again, after);
      this.flow.place(again);
    }
    this.flow.jump(head, node);
    this.flow.place(after);
  }

  private switch(statement: Of<"switch">): void {
    const { test, cases } = statement;
    const entries = cases.map((): Point => ({}));
    const after: Point = {};
    this.calls.stepAfter([test], test.node, { kind: "test", statement, expression: test }, () => {
      const { set, get } = this.storage.bind(this.expressions.value(test));
      this.flow.do(set);
      cases.forEach(({ value }, i) => {
        if (value === undefined) return;
        const otherwise: Point = {};
        this.flow.branch(
          binary("==", get, constant(value), false, test.node),
          entries[i],
          otherwise,
        );
        this.flow.place(otherwise);
      });
      const fallback = entries[cases.findIndex(({ value }) => value === undefined)] ?? after;
      this.flow.jump(fallback);
    });
    const outer = this.frame;
    this.frame = { ...outer, break: after };
    cases.forEach(({ body }, i) => {
      this.flow.place(entries[i]);
      this.branchBody(body);
    });
    this.frame = outer;
    this.flow.place(after);
  }

  private functionBody(callee: checked.FunctionDefinition, base: number): void {
    // All calls of a function share its text, and so the updates that are written into it.
    if (this.inlined.has(callee) && this.memories.length) this.steps.narrowed = IN_FUNCTIONS;
    this.inlined.add(callee);

    const outer = this.frame;
    this.frame = { labels: new Map(), exit: {}, result: { base, callee } };
    this.steps.depth++;
    this.list(callee.body);
    this.steps.depth--;
    this.flow.place(this.frame.exit);
    this.frame = outer;
  }

  private return(statement: Of<"return">): void {
    const { value, node } = statement;
    const { result, exit } = this.frame;
    if (value && result) {
      this.calls.stepAfter([value], node, { kind: "statement", statement }, () => {
        const { setup, cells } = this.expressions.converted(
          value,
          result.callee.returns,
          `the result of ${result.callee.name}`,
        );
        this.flow.do(sequence([...setup, ...store({ base: result.base, indexes: [] }, cells)]));
      });
    }
    this.flow.jump(exit, node);
  }
}
