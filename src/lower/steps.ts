// Where a step begins: its boundary, the choice to glue that, and the updates of memory in it.
import type * as checked from "../semantics/program.ts";
import {
  evaluates,
  hasSideEffect,
  isHole,
  leadingAwait,
  someExpression,
} from "../semantics/traverse.ts";
import { BOOL } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import type { Node } from "../syntax/ast.ts";
import type { Expressions } from "./expressions.ts";
import type { Flow } from "./flow.ts";
import type { Process, Site, Table, Term } from "./machine.ts";
import type { Storage } from "./storage.ts";
import type { Tables } from "./tables.ts";
import { constant, load } from "./terms.ts";

const KEYWORDS: Partial<Record<Node["kind"], string>> = {
  If: "if",
  While: "while",
  DoWhile: "while",
  Switch: "switch",
};

export const IN_FUNCTIONS =
  "memory is updated alike in all calls of a function, and not in the steps that pass arguments and results";

/** A boundary that may be glued: by `table`, or in a filled region by the block around it. */
export interface GlueChoice {
  table?: Table;
}

export class Steps {
  /** The choice for the next boundary, and for those after it within the current statement. */
  nextGlue?: GlueChoice;
  laterGlue?: GlueChoice;
  /** Inside a block that answers a region: whether its first step has begun. */
  answer?: { begun: boolean };
  /** Boundaries are counted for one member of a family only. */
  countsGlue = false;
  /** How many calls deep the statement is. */
  depth = 0;
  /** Why some updates that the language allows are not among the tables. */
  narrowed?: string;
  private deferred?: { after: checked.Statement; update: () => void };

  constructor(
    private readonly process: Process,
    private readonly memories: checked.Memory[],
    private readonly flow: Flow,
    private readonly expressions: Expressions,
    private readonly storage: Storage,
    private readonly tables: Tables,
  ) {}

  /** Writes `body` as one step, or as part of the current one. Without a `site` it updates no memory. */
  step(span: Span, site: Site | undefined, body: () => void): void {
    if (this.flow.inStep) return body();
    const keyword = site?.kind === "test" ? KEYWORDS[site.statement.node.kind] : undefined;
    this.flow.boundary(span, this.glue(span), keyword);
    this.flow.inStep = true;
    if (site) this.updateMemory(site, span);
    else if (this.memories.length) this.narrowed = IN_FUNCTIONS;
    body();
    this.flow.inStep = false;
    for (const { variable } of this.memories) this.expressions.known.delete(variable);
  }

  /** A step that waits does not complete, so its update comes once `statement` has let it pass. */
  passed(statement: checked.Statement): void {
    if (this.deferred?.after !== statement) return;
    this.deferred.update();
    this.deferred = undefined;
  }

  private glue(span: Span): Term | undefined {
    const choice = this.nextGlue;
    this.nextGlue = this.laterGlue;
    const glued = this.answer?.begun ?? false;
    if (this.answer) this.answer.begun = true;
    if (choice?.table?.kind === "glue") {
      if (this.countsGlue) choice.table.boundaries++;
      return { kind: "lookup", table: choice.table, args: [], span };
    }
    return choice || glued
      ? { kind: "filled", value: constant(Number(glued)), type: BOOL, glue: true, span }
      : undefined;
  }

  /** The update runs first, so it reads the state before the step; holes are given the old value. */
  private updateMemory(site: Site, span: Span): void {
    const readsMemory =
      site.kind === "statement"
        ? evaluates(site.statement, isHole)
        : someExpression(site.expression, isHole);
    const update = (): void => {
      for (const memory of this.memories) {
        // Local memory and its dependencies are not in scope inside a function.
        if (memory.process && this.depth > 0) {
          this.narrowed = IN_FUNCTIONS;
          continue;
        }
        const base = this.storage.baseOf(memory.variable, this.process);
        const old = readsMemory
          ? this.storage.bind(load(base))
          : { set: constant(0), get: load(base) };
        const dependencies = memory.dependencies.map(({ value }) => value);
        const table = this.tables.update(memory, site);
        const args = [old.get, ...dependencies.map((value) => this.expressions.value(value))];
        const value = this.tables.lookup(
          table,
          args,
          [table.type, ...dependencies.map(({ type }) => type)],
          span,
        );
        // A step that makes no update would not evaluate the dependency once it is printed.
        if (this.storage.bounds.containsFault(value)) {
          this.narrowed = "a dependency of memory can fault, and is evaluated before every step";
        }
        this.flow.do(old.set);
        this.flow.do({ kind: "store", place: { base, indexes: [] }, value });
        this.expressions.known.set(memory.variable, [old.get]);
      }
    };
    const waiting = site.kind === "statement" ? leadingAwait(site.statement) : undefined;
    if (waiting && !hasSideEffect(waiting.test)) this.deferred = { after: waiting, update };
    else update();
  }
}
