// Statements as the lines of a listing. As in the paper, assignments on one line are one step.
import { printable } from "../../report/text/columns.ts";
import type { CheckedProgram, Variable } from "../../semantics/program.ts";
import { defaultValue, showValue, type Type } from "../../semantics/types.ts";
import type * as ast from "../../syntax/ast.ts";
import { join, marked, type Notation, spaced, type Text } from "./notation.ts";

export class StatementPrinter {
  private readonly variables = new Map<ast.Node, Variable>();
  /** The comments that end a line of code, by the offset at which that code ends. */
  private readonly remarks = new Map<number, string>();

  constructor(
    private readonly notation: Notation,
    source: string,
    tree: ast.Program,
    program: CheckedProgram,
  ) {
    const locals = [...program.processes, ...program.functions].flatMap((owner) => owner.locals);
    for (const variable of [...program.globals, ...locals]) {
      this.variables.set(variable.node, variable);
    }
    for (const comment of tree.comments.filter(({ text }) => !/[\r\n]/.test(text))) {
      let end = comment.start;
      while (source[end - 1] === " " || source[end - 1] === "\t") end--;
      this.remarks.set(end, printable(comment.text).replace(/\s+/g, " ").trimEnd());
    }
  }

  /** Whether the declarator only gives a variable the value that it starts with. */
  private isInitialValue(declarator: ast.Declarator): boolean {
    const variable = this.variables.get(declarator);
    if (!variable || variable.readonly || variable.scope === "block") return false;
    return !declarator.initialiser || variable.initial.length > 0;
  }

  /** The type that it defines, if any, and a line for each declarator that is no initial value. */
  declaration({ type, declarators }: ast.Declaration): Text[] {
    const definesType =
      (type.kind === "EnumType" && type.members) || (type.kind === "StructType" && type.fields);
    return [
      ...(definesType ? [join(this.notation.of(type), ";")] : []),
      ...declarators.filter((one) => !this.isInitialValue(one)).map((one) => this.declarator(one)),
    ];
  }

  /** What the variables declared in `scope` start with, on one line. */
  initialValues(scope: ast.Node[]): Text {
    const declarators = scope.flatMap((node) =>
      node.kind === "Declaration" ? node.declarators : [],
    );
    return spaced(
      declarators.filter((one) => this.isInitialValue(one)).map((one) => this.declarator(one)),
    );
  }

  /** `turn:=F;`, `level[0..2]:=0;`, `const N:=3;` */
  private declarator(declarator: ast.Declarator): Text {
    const { name, initialiser } = declarator;
    const variable = this.variables.get(declarator);
    const prefix = !variable || variable.readonly ? "const " : "";
    let text: Text;
    if (initialiser) {
      text = join(prefix, name.text, ":=", this.notation.of(initialiser));
    } else {
      let [cells, type] = [name.text, variable?.type];
      for (; type?.kind === "array"; type = type.element) cells += `[0..${type.length - 1}]`;
      text = join(prefix, cells, ":=", type ? this.defaultOf(type) : "0");
    }
    return join(marked(text, this.notation.markAt(name.start)), ";");
  }

  private defaultOf(type: Type): string {
    if (type.kind === "bool") return this.notation.truthValues[0];
    if (type.kind === "array") return `{${this.defaultOf(type.element)}, ...}`;
    if (type.kind === "struct") {
      return `{${type.fields.map((field) => this.defaultOf(field.type)).join(", ")}}`;
    }
    return type.kind === "void" ? "" : showValue(type, defaultValue(type));
  }

  list(statements: ast.Statement[]): Text[] {
    return statements.flatMap((statement) => this.statement(statement));
  }

  /** `head {`, the indented body, and `}`. */
  private braced(head: Text, block: ast.Block, close = join("}")): Text[] {
    const body = this.list(block.body);
    const remark = this.remark(block.start + 1);
    if (body.length === 0) return [join(head, close, remark)];
    return [join(head, remark), ...indent(body), close];
  }

  /** Takes the comment after `offset`, so that of the statements ending there only one shows it. */
  private remark(offset: number): string {
    const remark = this.remarks.get(offset);
    this.remarks.delete(offset);
    return remark ? ` ${remark}` : "";
  }

  private statement(node: ast.Statement): Text[] {
    const lines = this.withoutRemark(node);
    return lines.length ? append(lines, this.remark(node.end)) : lines;
  }

  private withoutRemark(node: ast.Statement): Text[] {
    const { notation } = this;
    switch (node.kind) {
      case "Block":
        return this.braced(join("{"), node);
      case "ExpressionStatement":
        return [spaced(partsOf(node.expression).map((part) => join(notation.of(part), ";")))];
      case "Declaration":
        return this.declaration(node);
      case "If":
        return this.ifStatement(node);
      case "While":
        return this.governed(join("while(", notation.of(node.test), ")"), node.body);
      case "DoWhile": {
        const lines = this.governed(join("do"), node.body, true);
        return append(lines, join(" while(", notation.of(node.test), ")"));
      }
      case "For":
        return this.governed(this.forHead(node), node.body);
      case "Switch": {
        const cases = node.cases.flatMap(({ value, body }) => [
          value ? join("case ", notation.of(value), ":") : join("default:"),
          ...indent(this.list(body)),
        ]);
        return [join("switch(", notation.of(node.test), ") {"), ...indent(cases), join("}")];
      }
      case "Labelled": {
        const [first = join(";"), ...rest] = this.statement(node.body);
        return [join(`${node.label.text}: `, first), ...rest];
      }
      case "Atomic": {
        const mark = notation.markOfAtomic(node);
        return this.braced(marked(join("atomic {"), mark), node.body, marked(join("}"), mark));
      }
      case "AtomicChoice":
        return this.braced(join("atomic? {"), node.body);
      case "Jump":
      case "Goto":
      case "Return":
      case "Check":
      case "Typedef":
      case "Memory":
        return [notation.of(node)];
      case "Empty":
      case "Property":
        return [];
    }
  }

  /** A statement under `head`. It keeps its braces, and gets some where it could be misread. */
  private governed(head: Text, body: ast.Statement, alwaysBraced = false): Text[] {
    if (body.kind === "Block") return this.braced(join(head, " {"), body);
    const lines = this.statement(body);
    if (lines.length === 0) return [join(head, " {}")];
    let inner: ast.Statement = body;
    while (inner.kind === "Labelled") inner = inner.body;
    const several = inner.kind === "ExpressionStatement" && inner.expression.kind === "Comma";
    if (several || alwaysBraced) return [join(head, " {"), ...indent(lines), join("}")];
    return [head, ...indent(lines)];
  }

  private ifStatement({ test, consequent, alternate }: ast.If): Text[] {
    const then = this.governed(join("if(", this.notation.of(test), ")"), consequent);
    if (!alternate) return then;
    const [first, ...rest] =
      alternate.kind === "If"
        ? prepend("else ", this.ifStatement(alternate))
        : this.governed(join("else"), alternate);
    const closed = then.length > 1 && then[then.length - 1].length === 1;
    return [...(closed ? append(then, join(" ", first)) : [...then, first]), ...rest];
  }

  private forHead({ init, test, update }: ast.For): Text {
    const clause = (node?: ast.Expression): Text => (node ? join(" ", this.notation.of(node)) : []);
    const first =
      init?.kind === "Declaration"
        ? spaced(init.declarators.map((one) => join(this.declarator(one).slice(0, -1), ",")))
        : join(clause(init).slice(1), ",");
    return join("for(", first.slice(0, -1), ";", clause(test), ";", clause(update), ")");
  }
}

function partsOf(expression: ast.Expression): ast.Expression[] {
  return expression.kind === "Comma" ? expression.parts : [expression];
}

function indent(lines: Text[]): Text[] {
  return lines.map((line) => join("  ", line));
}

function prepend(text: string, [first, ...rest]: Text[]): Text[] {
  return [join(text, first), ...rest];
}

function append(lines: Text[], text: Text | string): Text[] {
  return lines.with(-1, join(lines[lines.length - 1], text));
}
