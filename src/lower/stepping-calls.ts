// Calls of functions with steps. They run before the step of the statement that holds them, which
// then finds their results in slots.
import type * as checked from "../semantics/program.ts";
import {
  assigns,
  callsFunction,
  evaluates,
  isSteppingCall,
  operandsOf,
} from "../semantics/traverse.ts";
import { BOOL, cellCount } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import type { Expressions } from "./expressions.ts";
import type { Flow, Point } from "./flow.ts";
import type { Process, Site } from "./machine.ts";
import type { Steps } from "./steps.ts";
import type { Storage } from "./storage.ts";
import { load, sequence, store } from "./terms.ts";

type Expression = checked.Expression;

export class SteppingCalls {
  constructor(
    private readonly process: Process,
    private readonly flow: Flow,
    private readonly steps: Steps,
    private readonly expressions: Expressions,
    private readonly storage: Storage,
    /** Writes the body of `callee`, whose result goes to the slots from `base` on. */
    private readonly writeBody: (callee: checked.FunctionDefinition, base: number) => void,
  ) {}

  /** The step that evaluates `expressions`, after the steps of the functions that they call. */
  stepAfter(expressions: Expression[], span: Span, site: Site | undefined, body: () => void): void {
    const calls = expressions.filter(callsFunction);
    for (const expression of calls) this.run(expression);
    // Written into such a statement, an update would run before the calls and be a step of its own.
    this.steps.step(span, calls.length ? undefined : site, body);
  }

  /** Runs the calls in `expression` that C would make, and whatever C evaluates before them. */
  run(expression: Expression): void {
    if (!callsFunction(expression)) return;
    if (expression.kind === "comma") return this.runList(expression.parts);
    if (expression.kind === "logical" && callsFunction(expression.right)) {
      const { left, right, operator } = expression;
      return operator === "||"
        ? this.runGuarded(left, undefined, right)
        : this.runGuarded(left, right);
    }
    if (
      expression.kind === "conditional" &&
      [expression.consequent, expression.alternate].some(callsFunction)
    ) {
      return this.runGuarded(expression.test, expression.consequent, expression.alternate);
    }
    for (const operand of operandsOf(expression)) this.run(operand);
    if (isSteppingCall(expression)) this.call(expression);
  }

  private runList(parts: Expression[]): void {
    let waiting: Expression[] = [];
    for (const part of parts) {
      this.expressions.known.delete(part);
      if (callsFunction(part)) {
        const before = waiting.filter((earlier) => !isSteppingCall(earlier));
        if (before.length) {
          const span = { start: before[0].node.start, end: before[before.length - 1].node.end };
          this.steps.step(span, undefined, () =>
            this.flow.do(sequence(before.map((earlier) => this.expressions.effect(earlier)))),
          );
        }
        for (const earlier of waiting) this.expressions.known.set(earlier, []);
        waiting = [];
        this.run(part);
      }
      waiting.push(part);
    }
  }

  private runGuarded(test: Expression, ifTrue?: Expression, ifFalse?: Expression): void {
    const [then, otherwise, after]: Point[] = [{}, {}, {}];
    this.expressions.known.delete(test);
    this.run(test);
    const base = this.storage.resultOf(test, "test", BOOL, this.process);
    this.steps.step(test.node, undefined, () => {
      const [stored] = store({ base, indexes: [] }, [this.expressions.truth(test)]);
      this.flow.branch(stored, then, otherwise);
    });
    this.expressions.known.set(test, [load(base)]);
    this.flow.place(then);
    if (ifTrue) this.run(ifTrue);
    this.flow.jump(after);
    this.flow.place(otherwise);
    if (ifFalse) this.run(ifFalse);
    this.flow.place(after);
  }

  private call(call: Expression & { kind: "call" }): void {
    const { callee, args, node } = call;
    const { expressions, storage, process } = this;
    const stores = callee.parameters.flatMap((parameter, i) => {
      const { setup, cells } = expressions.converted(args[i], parameter.type, parameter.name);
      const changes = callee.body.some((statement) =>
        evaluates(statement, (inner) => assigns(inner, parameter)),
      );
      if (!changes && setup.length === 0 && cells.length === 1 && cells[0].kind === "constant") {
        expressions.known.set(parameter, cells);
        return [];
      }
      return [...setup, ...store({ base: storage.baseOf(parameter, process), indexes: [] }, cells)];
    });
    if (stores.length) this.steps.step(node, undefined, () => this.flow.do(sequence(stores)));

    const base = storage.resultOf(call, `${callee.name}()`, callee.returns, process);
    this.writeBody(callee, base);
    for (const parameter of callee.parameters) expressions.known.delete(parameter);
    expressions.known.set(
      call,
      Array.from({ length: cellCount(callee.returns) }, (_, i) => load(base + i)),
    );
  }
}
