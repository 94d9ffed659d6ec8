// Statements, with the user's comments and empty lines between them.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type { Variable } from "../../../semantics/program.ts";
import type { Type } from "../../../semantics/types.ts";
import { isHelper } from "../instrument/helpers.ts";
import {
  comma,
  type Expression,
  partsOf,
  type Statement,
  type StatementOf,
} from "../order/nodes.ts";
import { type Comments, Lines } from "./comments.ts";
import type { Expressions } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import { braced, header } from "./layout.ts";
import { declares, isOneLine, isOpening, isTransparent } from "./shapes.ts";
import { atLeast } from "./printed.ts";
import { printSwitch } from "./switch.ts";
import { assignmentFor, type Variables } from "./variables.ts";

const { group, indent, line } = builders;

/** What is known of the routine being printed. */
export interface Surroundings {
  comments: Comments;
  returns: Type;
  gotoTargets: Set<string>;
  /** Declared at the top of the function or of the file. */
  moved: Set<Variable>;
  read: Set<Variable>;
}

export class Statements {
  private readonly comments: Comments;

  constructor(
    private readonly scope: Scope,
    private readonly expressions: Expressions,
    private readonly variables: Variables,
    private readonly around: Surroundings,
  ) {
    this.comments = around.comments;
  }

  list(body: Statement[], lines: Lines): void {
    for (let i = 0; i < body.length; i++) {
      const statement = body[i];
      const declared = statement.kind === "declare" ? [statement] : [];
      for (
        let next = body[i + 1];
        declared.length && this.joins(declared[0], next);
        next = body[++i + 1]
      )
        declared.push(next);
      if (declared.length) this.declaration(declared, lines);
      else this.statement(statement, lines);
    }
  }

  private statement(statement: Statement, lines: Lines): void {
    const { start, end } = statement.node;
    const { expressions, comments } = this;
    const isCompound =
      "body" in statement || statement.kind === "if" || statement.kind === "switch";
    if (start < end && !isTransparent(statement))
      comments.lead(start, isCompound ? start : end, lines);
    else if (statement.kind === "expression" && isOpening(statement.expression))
      comments.lead(start, start, lines);
    switch (statement.kind) {
      case "expression":
        this.effects(partsOf(statement.expression), lines);
        break;
      case "block":
      case "atomic":
      case "atomicChoice":
        this.block(statement, lines);
        break;
      case "if":
        lines.add(this.ifElse({ ...statement, test: this.lastOf(statement.test, lines) }));
        break;
      case "loop":
        this.loop(statement, lines);
        break;
      case "switch":
        lines.add(
          printSwitch(
            { ...statement, test: this.lastOf(statement.test, lines) },
            this.scope,
            expressions,
            comments,
            (body, inner) => this.list(body, inner),
          ),
        );
        break;
      case "labelled":
        this.labelled(statement, lines);
        break;
      case "goto":
        lines.add(`goto ${this.scope.names.member(statement.label)};`);
        break;
      case "return": {
        const value =
          statement.value &&
          expressions.converted(this.lastOf(statement.value, lines), this.around.returns);
        lines.add(value ? ["return ", group(indent(value)), ";"] : "return;");
        break;
      }
      case "assert":
        lines.add([
          "assert(",
          group(indent(atLeast("?", expressions.truth(this.lastOf(statement.test, lines))))),
          ");",
        ]);
        break;
      default:
        lines.add(`${statement.kind};`);
    }
    if (start < end && !lines.isEmpty) lines.appendToLast(comments.trailing(end));
  }

  private effects(parts: Expression[], lines: Lines): void {
    for (const part of parts) {
      if (part.kind === "logical" && part.operator === "&&") {
        const inner = new Lines();
        this.effects(
          partsOf(part.right).filter(({ kind }) => kind !== "constant"),
          inner,
        );
        lines.add([header("if", this.expressions.truth(part.left).doc), " ", braced(inner)]);
      } else lines.add([this.expressions.effect(part), ";"]);
    }
  }

  /** Prints all but the last part of a comma list as statements. */
  private lastOf(expression: Expression, lines: Lines): Expression {
    const parts = partsOf(expression);
    this.effects(parts.slice(0, -1), lines);
    return parts[parts.length - 1];
  }

  private joins(first: StatementOf<"declare">, next?: Statement): next is StatementOf<"declare"> {
    if (next?.kind !== "declare" || next.declaration !== first.declaration) return false;
    if (this.comments.hasBetween(first.node.end, next.node.end)) return false;
    return (
      next.values?.at(0)?.value.kind !== "comma" &&
      ![first, next].some(({ variable }) => this.around.moved.has(variable))
    );
  }

  private declaration([first, ...others]: StatementOf<"declare">[], lines: Lines): void {
    const { declaration, variable } = first;
    const { end } = (others.at(-1) ?? first).node;
    this.comments.lead(
      declaration.declarators[0] === first.node ? declaration.start : first.node.start,
      end,
      lines,
    );
    const values = first.values?.map(({ cell, value }, i) => ({
      cell,
      value: i === 0 ? this.lastOf(value, lines) : value,
    }));
    const isMoved = this.around.moved.has(variable);
    if (isMoved) this.effects(partsOf(assignmentFor({ variable, values }, first.node)), lines);
    else
      lines.add([
        this.variables.declaration([{ variable, values }, ...others], declaration.type),
        ";",
      ]);
    lines.appendToLast(this.comments.trailing(end));
    for (const each of isMoved ? [] : [first, ...others]) {
      if (!this.around.read.has(each.variable))
        lines.add(`(void)${this.scope.names.variable(each.variable)};`);
    }
  }

  private block(block: StatementOf<"block" | "atomic" | "atomicChoice">, lines: Lines): void {
    const isLocked = block.body.some(
      (each) =>
        each.kind === "expression" &&
        isHelper(each.expression) &&
        each.expression.callee.name === "skc_lock",
    );
    if (block.kind === "atomic" && !isLocked)
      lines.add("// One step in the sketch; it needs no lock.");
    if (!isTransparent(block) && (block.kind === "block" || !isLocked || block.body.some(declares)))
      return lines.add(this.braces(block));
    this.list(block.body, lines);
    this.comments.flush(block.node.end, lines);
  }

  private braces(statement: Statement): Doc {
    const lines = new Lines();
    this.list(
      statement.kind === "block" || statement.kind === "atomic" || statement.kind === "atomicChoice"
        ? statement.body
        : [statement],
      lines,
    );
    this.comments.flush(statement.node.end, lines);
    return braced(lines);
  }

  /** The body of an `if` or a loop. One simple statement stays without braces if the user wrote none. */
  private body(statement: Statement, mayBeBare = true): Doc {
    const list = statement.kind === "block" ? statement.body : [statement];
    const [only] = list;
    const isInserted = only?.node.kind === "Empty";
    const isSimple =
      list.length === 1 &&
      (isInserted || statement.node.kind !== "Block") &&
      !this.comments.hasBefore(statement.node.end) &&
      isOneLine(only);
    if (!isSimple || !mayBeBare)
      return [" ", this.braces({ kind: "block", body: list, node: statement.node })];
    const lines = new Lines();
    this.statement({ ...only, node: { ...only.node, end: only.node.start } }, lines);
    return group(indent([line, lines.doc]));
  }

  private ifElse({ test, consequent, alternate }: StatementOf<"if">, isChained = false): Doc {
    const head = [
      header("if", this.expressions.truth(test).doc),
      this.body(consequent, !alternate && !isChained),
    ];
    if (!alternate) return head;
    const chains = alternate.kind === "if" && !this.comments.hasBefore(alternate.node.start);
    return [
      head,
      " else",
      chains ? [" ", this.ifElse(alternate, true)] : this.body(alternate, false),
    ];
  }

  private loop(loop: StatementOf<"loop">, lines: Lines): void {
    const { expressions } = this;
    const test = loop.test && expressions.truth(loop.test).doc;
    if (!loop.testFirst)
      return lines.add([
        "do",
        this.body(loop.body, false),
        " ",
        header("while", test ?? "true"),
        ";",
      ]);
    if (loop.node.kind !== "For")
      return lines.add([header("while", test ?? "true"), this.body(loop.body)]);
    const init = this.firstClause(loop.init);
    const outer = init !== undefined || !loop.init.some(declares) ? lines : new Lines();
    if (init === undefined) this.list(loop.init, outer);
    const clauses = [
      init ?? "",
      ";",
      test ? [line, test] : "",
      ";",
      loop.update ? [line, expressions.effect(loop.update)] : "",
    ];
    outer.add([header("for", clauses), this.body(loop.body)]);
    if (outer !== lines) lines.add(braced(outer));
  }

  /** Nothing if it takes more than a clause can hold. */
  private firstClause(init: Statement[]): Doc | undefined {
    if (init.length === 0) return "";
    if (init.every((each) => each.kind === "expression"))
      return this.expressions.effect(comma(init.map(({ expression }) => expression)));
    if (!init.every((each) => each.kind === "declare")) return undefined;
    const { moved, read } = this.around;
    if (init.every(({ variable }) => moved.has(variable)))
      return this.expressions.effect(comma(init.map((each) => assignmentFor(each, each.node))));
    const arePlain = init.every(
      ({ variable, values }) =>
        read.has(variable) && !moved.has(variable) && values?.at(0)?.value.kind !== "comma",
    );
    return arePlain ? this.variables.declaration(init, init[0].declaration.type) : undefined;
  }

  /** A label that no `goto` names would draw a warning, so it stays as a comment. */
  private labelled({ label, body }: StatementOf<"labelled">, lines: Lines): void {
    const isMarked =
      body.kind === "expression" &&
      isHelper(body.expression) &&
      body.expression.callee.label === label;
    const needsStatement =
      declares(body) ||
      (["block", "atomic", "atomicChoice", "labelled", "loop"].includes(body.kind) &&
        !(body.kind === "loop" && body.init.length === 0));
    if (this.around.gotoTargets.has(label))
      lines.add(`${this.scope.names.member(label)}:${needsStatement ? ";" : ""}`);
    else if (!isMarked) lines.add(`// ${label}:`);
    this.list([body], lines);
  }
}
