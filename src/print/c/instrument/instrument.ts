// Writes the lock, the pauses and the self-test's marks into a routine, and turns `await` into a loop.
import { callsFunction, statementsIn } from "../../../semantics/traverse.ts";
import { BOOL } from "../../../semantics/types.ts";
import type { Step } from "../model/steps.ts";
import type { EffectAnalysis } from "../order/effects.ts";
import {
  comma,
  type Expression,
  negation,
  type Statement,
  type StatementOf,
  withBodies,
} from "../order/nodes.ts";
import type { Scratch } from "../order/scratch.ts";
import type { SelfTest } from "../selftest/plan.ts";
import { Bracket } from "./brackets.ts";
import { helper, type HelperName, inserted } from "./helpers.ts";
import { needsPause } from "./loops.ts";

export class Instrumenter {
  private inAtomic = false;
  private readonly passedLabels = new Set<string>();

  constructor(
    private readonly locked: Set<Step>,
    private readonly selfTest: SelfTest,
    private readonly effects: EffectAnalysis,
    private readonly scratch: Scratch,
  ) {}

  list(body: Statement[]): Statement[] {
    return body.flatMap((statement) => this.statement(statement));
  }

  private statement(statement: Statement): Statement[] {
    const { node } = statement;
    const bracket = this.bracketOf(statement);
    const nested = (outer: Statement): Statement[] => [
      withBodies(outer, (body) => this.list(body)),
    ];
    switch (statement.kind) {
      case "expression":
        return [{ ...statement, expression: bracket.effect(statement.expression) }];
      case "declare":
      case "assert":
        return bracket.statement(statement);
      case "await": {
        const wait = inserted(
          helper(this.locked.size || this.selfTest.opaque.size ? "skc_wait" : "skc_pause", node),
          node.start,
        );
        return bracket.statement({
          kind: "loop",
          testFirst: true,
          init: [],
          test: negation(statement.test),
          body: wait,
          node,
        });
      }
      case "return":
        return [
          {
            ...statement,
            value: statement.value && bracket.value(statement.value, undefined, "result"),
          },
        ];
      case "if":
        return nested({ ...statement, test: this.test(statement.test) });
      case "switch":
        return nested({ ...statement, test: this.bracketOf(statement.test).value(statement.test) });
      case "loop":
        return [this.loop(statement)];
      case "goto":
        return this.passedLabels.has(statement.label) && !this.inAtomic
          ? [inserted(helper("skc_pause", node), node.start), statement]
          : [statement];
      case "labelled":
        return this.labelled(statement);
      case "atomic":
        return [bracket.block(this.atomic(statement))];
      default:
        return nested(statement);
    }
  }

  private bracketOf(step: Step): Bracket {
    const call = (name: HelperName, label?: string): Expression =>
      helper(name, step.node, { label });
    const labels = this.selfTest.occupied.get(step) ?? [];
    const open = labels.map((label) => call("SKC_ENTER", label));
    const close = labels.map((label) => call("SKC_LEAVE", label));
    if (this.locked.has(step) || this.selfTest.opaque.has(step)) {
      open.push(call(this.locked.has(step) ? "skc_lock" : "SKC_BEGIN_STEP"));
      close.unshift(call(this.locked.has(step) ? "skc_unlock" : "SKC_END_STEP"));
    }
    return new Bracket(open, close, this.scratch, this.effects);
  }

  private test(test: Expression): Expression {
    const bracket = this.bracketOf(test);
    const isJustLocked = bracket.open.length === 1 && this.locked.has(test) && !callsFunction(test);
    return isJustLocked
      ? helper("SKC_LOCKED", test.node, { arg: test })
      : bracket.value(test, BOOL, "test");
  }

  private loop(loop: StatementOf<"loop">): Statement {
    const { test, update, body } = loop;
    const init = this.list(loop.init);
    const inner = this.list(body.kind === "block" ? body.body : [body]);
    if (!this.inAtomic && needsPause(loop, this.selfTest.watched)) {
      const pause = inserted(helper("skc_pause", body.node), body.node.start);
      const skipsEnd = statementsIn([body]).some(({ kind }) => kind === "continue");
      if (skipsEnd) inner.unshift(pause);
      else inner.push(pause);
    }
    return {
      ...loop,
      init,
      test: test && this.test(test),
      update: update && this.bracketOf(update).effect(update),
      body: { kind: "block", body: inner, node: body.node },
    };
  }

  private labelled(statement: StatementOf<"labelled">): Statement[] {
    const { label, body, node } = statement;
    this.passedLabels.add(label);
    const inner = this.statement(body);
    const [first] = inner;
    if (this.selfTest.visited.has(label) && !this.inAtomic) {
      const mark = helper("SKC_AT", node, { label });
      const isRetested =
        body.kind === "loop" && first.kind === "loop" && first.testFirst && first.init.length === 0;
      if (isRetested && first.test)
        inner[0] = { ...first, test: comma([mark, first.test], first.test.node) };
      else inner.unshift(inserted(mark, node.start));
    }
    return [{ ...statement, body: inner[0] }, ...inner.slice(1)];
  }

  private atomic(block: StatementOf<"atomic">): StatementOf<"atomic"> {
    const outer = this.inAtomic;
    this.inAtomic = true;
    const body = this.list(block.body);
    this.inAtomic = outer;
    return { ...block, body };
  }
}
