// Writes the updates of memory into the steps that make them. An update reads the state before its
// step, and so do the holes in that step, which decides where in the step it can stand.
import type { Site } from "../lower/machine.ts";
import { memoryType } from "../lower/storage.ts";
import type { Expression, Memory, Statement, Variable } from "../semantics/program.ts";
import {
  evaluates,
  hasSideEffect,
  leadingAwait,
  someExpression,
  someStatement,
  variableOf,
} from "../semantics/traverse.ts";
import { LimitReached } from "../source/failure.ts";
import { covers, type Span } from "../source/span.ts";
import { argumentsOf } from "../synth/fill/filling.ts";
import type { Completed } from "../synth/synthesise.ts";
import type * as ast from "../syntax/ast.ts";
import type { Draft } from "./draft.ts";
import { type Piece, tagged } from "./edits.ts";
import { filledUses } from "./holes.ts";
import { type Update, type UpdateSite, updateSites } from "./update-sites.ts";

export function memoryTypeText(bits: number): string {
  return bits <= 1 ? "bool" : `int<0..${memoryType(bits).max}>`;
}

/** The updates of the tests in `moved` go to their branches. */
export function writeUpdates(draft: Draft, moved: Set<UpdateSite["key"]>): void {
  const saved = new Map<ast.Block, Set<Memory>>();
  // Inner statements first, so that what is written around an outer one goes outside.
  const sites = updateSites(draft).sort(
    (a, b) => length(a.site.statement.node) - length(b.site.statement.node),
  );
  for (const site of sites) {
    const writer = new SiteWriter(draft, site, saved);
    if (moved.has(site.key)) writer.inBranches();
    else writer.inStep();
  }
  const { program } = draft.sketch;
  for (const [body, memories] of saved) {
    const declarations = [...memories].map((memory) => {
      const bits = (draft.solution as Completed).widths[program.memories.indexOf(memory)];
      return `\n${memoryTypeText(bits)} ${oldName(draft, memory)};`;
    });
    draft.edits.wrap({ start: body.start + 1, end: body.end - 1 }, declarations, []);
  }
}

class SiteWriter {
  private readonly site: Site;
  private readonly updates: Update[];
  /** The holes in this step that read a memory which it updates. */
  private readonly readers: { node: ast.Node; memory: Memory }[] = [];
  /** Whether the step changes something that an update reads. */
  private readonly changesInput: boolean;

  constructor(
    private readonly draft: Draft,
    { site, updates }: UpdateSite,
    private readonly saved: Map<ast.Block, Set<Memory>>,
  ) {
    this.site = site;
    this.updates = updates;
    const inStep = (test: (expression: Expression) => boolean): boolean =>
      site.kind === "statement"
        ? evaluates(site.statement, test)
        : someExpression(site.expression, test);
    const isInput = (variable: Variable): boolean =>
      updates.some(({ reads }) => reads.some((read) => mentions(read, variable)));
    this.changesInput = inStep((expression) => {
      const target = expression.kind === "assign" ? variableOf(expression.target) : undefined;
      return target !== undefined && isInput(target);
    });
    const looksAt = new Map<Expression, Expression[]>(
      filledUses(draft.solution).map(({ use, args, filling }) => [
        use,
        argumentsOf(filling).map((index) => args[index].value),
      ]),
    );
    inStep((expression) => {
      const seen =
        expression.kind === "filled" ? [expression.value] : (looksAt.get(expression) ?? []);
      for (const { memory } of updates) {
        if (seen.some((value) => mentions(value, memory.variable)))
          this.readers.push({ node: expression.node, memory });
      }
      return false;
    });
  }

  inStep(): void {
    const { site } = this;
    const { statement } = site;
    if (site.kind === "test") return this.inTest(site.expression);
    if (site.kind === "clause") return this.inList(site.expression);
    switch (statement.kind) {
      case "expression":
        return this.inList(statement.expression);
      case "return":
        return this.before(statement.value as Expression);
      case "declare":
        return this.before((statement.values ?? [])[0].value, true);
      case "assert":
      case "await":
        if (this.changesInput) return this.before(statement.test, true);
        return this.draft.edits.wrap(statement.node, ["atomic { "], [...this.statements(), " }"]);
      case "atomic":
        return this.inBlock(statement);
    }
  }

  /** As the paper's listings do: an extra step, so the result has to be verified. */
  inBranches(): void {
    const { draft } = this;
    const node = this.site.statement.node as ast.If | ast.While | ast.For;
    const outcome = this.constantOutcome();
    if (outcome !== 0) this.atStart(node.kind === "If" ? node.consequent : node.body);
    if (outcome === 1) return;
    if (node.kind === "If" && node.alternate) return this.atStart(node.alternate);
    if (node.kind === "If") {
      if (outcome === 0 && node.consequent.kind !== "Block")
        draft.edits.wrap(node.consequent, ["{ "], [" }"]);
      draft.edits.wrap(node, [], [" else {", ...this.statements(), " }"]);
    } else if (draft.isInList(node))
      draft.edits.wrap(
        { start: node.start, end: this.afterComment(node.end) },
        [],
        ["\n", ...this.statements()],
      );
    else draft.edits.wrap(node, ["{ "], [...this.statements(), " }"]);
  }

  /** The value of a test that is just a hole with a constant in it. */
  private constantOutcome(): number | undefined {
    const { site } = this;
    const filling = filledUses(this.draft.solution).find(
      ({ use }) => site.kind === "test" && use === site.expression,
    )?.filling;
    return filling?.kind === "constant" ? filling.value : undefined;
  }

  /** A comment at the end of a line stays with that line. */
  private afterComment(offset: number): number {
    const { tree, lines } = this.draft.sketch;
    const next = tree.comments.find(({ start }) => start >= offset);
    const trailing =
      next &&
      /^[ \t]*$/.test(lines.text.slice(offset, next.start)) &&
      this.draft.edits.restOfLine(next.end) !== undefined;
    return trailing ? next.end : offset;
  }

  private atStart(branch: ast.Statement): void {
    if (branch.kind !== "Block")
      return this.draft.edits.wrap(branch, ["{ ", ...this.statements()], [" }"]);
    this.draft.edits.wrap(
      { start: this.afterComment(branch.start + 1), end: branch.end },
      ["\n", ...this.statements()],
      [],
    );
  }

  private inList(expression: Expression): void {
    if (this.changesInput) return this.before(expression);
    this.draft.edits.wrap(
      this.draft.parenthesised(expression.node),
      [],
      this.list().flatMap((update) => [", ", ...update]),
    );
  }

  private inTest(test: Expression): void {
    const isTruth = this.site.statement.kind !== "switch";
    if (!isTruth || this.changesInput || this.readers.every(({ node }) => covers(test.node, node)))
      return this.before(test);
    const arm = (value: string): Piece[] => [
      "(",
      ...this.list().flatMap((update) => [...update, ", "]),
      `${value})`,
    ];
    this.draft.edits.wrap(test.node, ["("], [") ? ", ...arm("true"), " : ", ...arm("false")]);
  }

  private before({ node }: Expression, isOperand = false): void {
    const enclose = isOperand && this.draft.parenthesised(node) === node;
    const list = [...this.saveOldValues(node), ...this.list()].flatMap((part) => [...part, ", "]);
    this.draft.edits.wrap(node, [enclose ? "(" : " ", ...list], [enclose ? ")" : ""]);
  }

  private inBlock(block: Statement & { kind: "atomic" }): void {
    const { body } = block.node as ast.Atomic;
    const jumps = someStatement(block, ({ kind }) =>
      ["break", "continue", "goto", "return"].includes(kind),
    );
    if (!jumps && !this.changesInput)
      return this.draft.edits.wrap({ start: body.start, end: body.end - 1 }, [], this.statements());
    const waiting = leadingAwait(block);
    if (waiting && hasSideEffect(waiting.test)) return this.before(waiting.test, true);
    const rest = { start: waiting?.node.end ?? body.start + 1, end: body.end };
    const saves = this.saveOldValues(rest, body).flatMap((save) => [" ", ...save, ";"]);
    this.draft.edits.wrap(rest, [...saves, ...this.statements()], []);
  }

  /** Has the holes that run after the updates, from `after` on, read a copy made before them. */
  private saveOldValues(
    after: Span,
    step: Span = this.site.kind === "statement" ? this.site.statement.node : after,
  ): Piece[][] {
    const { draft } = this;
    const body = draft.bodyAround(this.site.statement.node) as ast.Block;
    const memories = new Set<Memory>();
    for (const { node, memory } of this.readers) {
      if (!covers(step, node)) {
        const message = `a solution updates \`${memory.variable.name}\` in a step that reads it inside a function, and skc cannot write that down`;
        throw new LimitReached("memory-bound", message, "move the hole out of the function");
      }
      if (node.start < after.start) continue;
      memories.add(memory);
      draft.renamed.set(
        node,
        new Map(draft.renamed.get(node)).set(memory.variable.name, oldName(draft, memory)),
      );
      this.saved.set(body, new Set(this.saved.get(body)).add(memory));
    }
    return [...memories].map((memory) =>
      tagged({ kind: "update" }, `${oldName(draft, memory)} = ${memory.variable.name}`),
    );
  }

  private list(): Piece[][] {
    return this.updates.map(({ assignment }) => tagged({ kind: "update" }, assignment));
  }

  private statements(): Piece[] {
    return [...this.list().flatMap((update, i) => [i ? ", " : " ", ...update]), ";"];
  }
}

function oldName(draft: Draft, { variable }: Memory): string {
  return draft.unusedName(`${variable.name}_old`);
}

function mentions(expression: Expression, variable: Variable): boolean {
  return someExpression(
    expression,
    (inner) => inner.kind === "variable" && inner.variable === variable,
  );
}

function length({ start, end }: Span): number {
  return end - start;
}
