// Puts calls before and after a step: those of the lock, and the self-test's.
import { callsFunction, isSteppingCall, statementsIn } from "../../../semantics/traverse.ts";
import { hoistCalls } from "../order/calls.ts";
import { type EffectAnalysis, isObservable } from "../order/effects.ts";
import {
  assign,
  comma,
  type Expression,
  partsOf,
  type Statement,
  type StatementOf,
  withBodies,
  withOperands,
} from "../order/nodes.ts";
import type { Scratch } from "../order/scratch.ts";
import { inserted, isHelper } from "./helpers.ts";

export class Bracket {
  constructor(
    readonly open: Expression[],
    private readonly close: Expression[],
    private readonly scratch: Scratch,
    private readonly effects: EffectAnalysis,
  ) {}

  get isEmpty(): boolean {
    return this.open.length === 0;
  }

  /** Around an expression whose value is not used. */
  effect(expression: Expression): Expression {
    if (this.isEmpty) return expression;
    const before: Expression[] = [];
    const rest = this.withoutCalls(expression, before);
    const parts = [...before, rest]
      .flatMap(partsOf)
      .filter(({ kind }) => kind !== "constant" && kind !== "variable");
    return comma(withoutEmptyPairs([...this.open, ...parts, ...this.close]), expression.node);
  }

  value(value: Expression, type = value.type, name?: string): Expression {
    if (this.isEmpty) return value;
    const parts = partsOf(value);
    const holder = this.scratch.for(value, type, name);
    return comma(
      [
        this.effect(comma([...parts.slice(0, -1), assign(holder, parts[parts.length - 1])])),
        holder,
      ],
      value.node,
    );
  }

  /** Around a statement that no jump leaves. */
  statement(statement: Statement): Statement[] {
    if (this.isEmpty) return [statement];
    const before: Expression[] = [];
    const rest = (each: Expression): Expression => this.withoutCalls(each, before);
    let inner = statement;
    if (inner.kind === "declare")
      inner = {
        ...inner,
        values: inner.values?.map(({ cell, value }) => ({ cell, value: rest(value) })),
      };
    else if (inner.kind === "assert") inner = { ...inner, test: rest(inner.test) };
    const { start, end } = statement.node;
    return [
      ...at(start, withoutEmptyPairs([...this.open, ...before])),
      inner,
      ...at(end, this.close),
    ];
  }

  block(block: StatementOf<"atomic">): Statement {
    if (this.isEmpty) return block;
    const labels = new Set(
      statementsIn(block.body).flatMap((each) => (each.kind === "labelled" ? each.label : [])),
    );
    const { start, end } = block.node;
    const body = [
      ...at(start, this.open),
      ...this.closedOnExit(block.body, labels, new Set()),
      ...at(end, this.close),
    ];
    return { ...block, body };
  }

  /** `caught` has the jumps that stay inside the block. */
  private closedOnExit(body: Statement[], labels: Set<string>, caught: Set<string>): Statement[] {
    return body.flatMap((statement): Statement[] => {
      const { kind } = statement;
      if (kind === "return" && statement.value) {
        const before: Expression[] = [];
        const holder = this.scratch.hold(statement.value, before, "result");
        return [{ ...statement, value: comma([...before, ...this.close, holder]) }];
      }
      const leaves =
        kind === "goto"
          ? !labels.has(statement.label)
          : ["break", "continue", "return"].includes(kind) && !caught.has(kind);
      if (leaves) return [...at(statement.node.start, this.close), statement];
      const catches = kind === "loop" ? ["break", "continue"] : kind === "switch" ? ["break"] : [];
      return [
        withBodies(statement, (inner) =>
          this.closedOnExit(inner, labels, new Set([...caught, ...catches])),
        ),
      ];
    });
  }

  /** The functions that a step calls have steps of their own, so the bracket is closed while they run. */
  private withoutCalls(expression: Expression, before: Expression[]): Expression {
    const calls: Expression[] = [];
    const rest = hoistCalls(expression, calls, this.scratch);
    before.push(...calls.flatMap((call) => this.closedDuring(call)));
    return rest;
  }

  private closedDuring(part: Expression): Expression[] {
    if (part.kind === "logical" && callsFunction(part)) {
      return [
        { ...part, right: comma(partsOf(part.right).flatMap((inner) => this.closedDuring(inner))) },
      ];
    }
    const call = part.kind === "assign" ? part.value : part;
    if (!isSteppingCall(call)) return [part];
    const prepared: Expression[] = [];
    const isSettled = (arg: Expression): boolean =>
      !isObservable(this.effects.of(arg)) && this.effects.of(arg).writes.size === 0;
    const bare = withOperands(
      call,
      call.args.map((arg) => (isSettled(arg) ? arg : this.scratch.hold(arg, prepared))),
    );
    return [
      ...prepared,
      ...this.close,
      part.kind === "assign" ? { ...part, value: bare } : bare,
      ...this.open,
    ];
  }
}

function at(offset: number, expressions: Expression[]): Statement[] {
  return expressions.map((each) => inserted(each, offset));
}

function withoutEmptyPairs(parts: Expression[]): Expression[] {
  const nameOf = (part?: Expression): string => (part && isHelper(part) ? part.callee.name : "");
  const kept: Expression[] = [];
  for (const part of parts) {
    if (
      ["skc_lock skc_unlock", "SKC_BEGIN_STEP SKC_END_STEP"].includes(
        `${nameOf(kept.at(-1))} ${nameOf(part)}`,
      )
    )
      kept.pop();
    else kept.push(part);
  }
  return kept;
}
