// Which step boundaries of an `atomic?` region may be glued, and the rules that keep the glued
// steps printable as `atomic` blocks of whole statements.
import type { Process, Statement } from "../semantics/program.ts";
import {
  bodiesOf,
  calledBodiesOf,
  leadingAwait,
  someStatement,
  takesStep,
} from "../semantics/traverse.ts";
import type { Table } from "./machine.ts";
import type { Tables } from "./tables.ts";

/** For each statement, the choice to join it to the one before, and the choice to run all of it in one step. */
export class GluePlan {
  readonly joined = new Map<Statement, Table | undefined>();
  readonly whole = new Map<Statement, Table | undefined>();
  private readonly planned = new Set<Statement>();

  constructor(private readonly tables: Tables) {}

  /** A filled region has the same choices, but no tables for them. Returns whether the region is new. */
  plan(region: Statement & { kind: "atomicChoice" }, process: Process): boolean {
    if (this.planned.has(region)) return false;
    this.planned.add(region);
    const table = (statement: Statement, inside: boolean): Table | undefined =>
      region.filled ? undefined : this.tables.glue(process, statement, inside);
    const imply = (when?: Table, then?: Table): void => {
      if (when && then) this.tables.glueRules.push({ when, then });
    };

    const planList = (list: Statement[], around?: Table): void => {
      let previous: Statement | undefined;
      for (const statement of list) {
        const inner = unlabelled(statement);
        if (isCompound(inner) && canStartBlock(inner)) this.whole.set(inner, table(inner, true));
        imply(around, this.whole.get(inner));
        if (inner.kind === "atomicChoice") this.planned.add(inner);
        // No block can stand in the first clause of a `for`.
        if (inner.kind === "loop") planList([inner.body]);
        else if (inner.kind !== "atomic" || isAnswer(inner))
          for (const body of bodiesOf(inner)) planList(body, this.whole.get(inner));
        if (!takesStep(statement)) {
          if (!canFollow(statement) || isJump(statement)) previous = undefined;
          continue;
        }
        if (previous && canStartBlock(previous) && canFollow(statement)) {
          const join = table(statement, false);
          this.joined.set(statement, join);
          imply(join, this.whole.get(previous));
          imply(join, this.whole.get(inner));
          imply(around, join);
        }
        previous = inner;
      }
    };
    planList(region.body);
    return true;
  }
}

/** Whether an `atomic` block that answers a region could have come from gluing. */
export function isAnswer(block: Statement & { kind: "atomic" }): boolean {
  return block.chosen && canStartBlock({ kind: "block", body: block.body, node: block.node });
}

export function unlabelled(statement: Statement): Statement {
  return statement.kind === "labelled" ? unlabelled(statement.body) : statement;
}

function isJump({ kind }: Statement): boolean {
  return kind === "break" || kind === "continue" || kind === "goto" || kind === "return";
}

function isCompound(statement: Statement): boolean {
  if (statement.kind === "atomic") return isAnswer(statement);
  return bodiesOf(statement).length > 0 || calledBodiesOf(statement).length > 0;
}

function canFollow(statement: Statement): boolean {
  return !hasBarrier(statement);
}

/** An `await` may be the first thing in a block, and nothing else. */
function canStartBlock(statement: Statement): boolean {
  return !hasBarrier(statement, leadingAwait(statement));
}

function hasBarrier(statement: Statement, allowed?: Statement): boolean {
  const stops = (inner: Statement): boolean =>
    inner !== allowed && (inner.kind === "labelled" || inner.kind === "await");
  // A loop inside `atomic` is within one step already.
  if (statement.kind === "atomic" && !statement.chosen) return someStatement(statement, stops);
  if (stops(statement) || statement.kind === "loop") return true;
  return [...bodiesOf(statement), ...calledBodiesOf(statement)]
    .flat()
    .some((inner) => hasBarrier(inner, allowed));
}
