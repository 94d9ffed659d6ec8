// Promela's syntax for terms and statements.
import type { Machine, Place, Term } from "../../lower/machine.ts";
import { someTerm } from "../../lower/terms.ts";
import { BOOL, INT, type ScalarType } from "../../semantics/types.ts";
import { type Printed, TermPrinter } from "../machine/term-printer.ts";
import { isConstant, typeOfTerm } from "../machine/terms.ts";
import type { Code, Option } from "./code.ts";
import type { Names } from "./names.ts";
import type { Variables } from "./variables.ts";

const LINE_WIDTH = 80;

export class PromelaPrinter extends TermPrinter {
  /** The enumerators and temporaries that the text so far needs declared. */
  readonly enumerators = new Map<string, { name: string; value: number }>();
  readonly temporaries: string[] = [];

  constructor(
    machine: Machine,
    private readonly variables: Variables,
    private readonly names: Names,
  ) {
    super(machine);
  }

  /** Statements in order, with a semicolon between each two. */
  sequence(code: Code[]): string[] {
    const lines: string[] = [];
    // Several accesses to one cell make the same check.
    const checked = new Set<string>();
    for (const statement of code) {
      const printed = this.statement(statement);
      if (statement.kind !== "assert") checked.clear();
      else if (checked.has(printed[0])) continue;
      else checked.add(printed[0]);
      if (lines.length) lines[lines.length - 1] += ";";
      lines.push(...printed);
    }
    return lines;
  }

  /** `head`, then `code`, then `tail`: on one line if that is short and plain. */
  enclosed(head: string, code: Code[], tail = ""): string[] {
    const lines = this.sequence(code);
    const oneLine = [head, ...lines, tail].join(" ").trim();
    const plain = code.every(({ kind }) => kind !== "if" && kind !== "do" && kind !== "label");
    if (plain && oneLine.length <= LINE_WIDTH) return [oneLine];
    return [head, ...lines.map((line) => `   ${line}`), ...(tail ? [tail] : [])];
  }

  private statement(code: Code): string[] {
    switch (code.kind) {
      case "assign": {
        if (code.target.kind === "temporary") this.noteTemporary(code.target.id, code.value);
        const value = this.print(code.value, typeOfTerm(this.machine, code.target));
        return [`${this.print(code.target).text} = ${value.text}`];
      }
      case "assert":
        return [`assert(${this.print(code.test, BOOL).text})`];
      case "if":
      case "do": {
        const options = code.options.flatMap((option) => this.option(option));
        return [code.kind, ...options, code.kind === "if" ? "fi" : "od"];
      }
      case "label":
        return [`${code.name}: skip`];
      case "verbatim":
        return [code.text];
    }
  }

  private option({ guard, body }: Option): string[] {
    if (!guard && body.length === 1 && body[0].kind === "assign") return this.enclosed("::", body);
    const test = guard === "else" ? guard : guard ? this.print(guard, BOOL).text : "true";
    return body.length ? this.enclosed(`:: ${test} ->`, body) : [`:: ${test}`];
  }

  value(value: number, type?: ScalarType): string {
    if (type?.kind === "bool" && (value === 0 || value === 1)) return value ? "true" : "false";
    const member = type?.kind === "enum" && type.members.find((one) => one.value === value);
    // Spin reads the digits before it applies the sign.
    if (!member) return value === INT.min ? `(${value + 1} - 1)` : String(value);
    const key = `${member.name} ${value}`;
    const enumerator = this.enumerators.get(key) ?? { name: this.names.fresh(member.name), value };
    this.enumerators.set(key, enumerator);
    return enumerator.name;
  }

  protected place(place: Place): string {
    const { name, index } = this.variables.locate(place);
    return index ? `${name}[${this.print(index).text}]` : name;
  }

  protected temporary(id: number): string {
    return (this.temporaries[id] ??= this.names.declare(`t${id}`));
  }

  protected choice(test: Printed, then: Printed, otherwise: Printed): Printed {
    return { text: `(${test.text} -> ${then.text} : ${otherwise.text})`, binding: "primary" };
  }

  protected other(term: Term): Printed {
    throw new Error(`a ${term.kind} term is left in a Promela expression`);
  }
}

/** Inside a formula, Spin takes `->` for an implication and `<-` for the start of `<->`. */
export function confusesFormulas(test: Term, text: string): boolean {
  const startsWithMinus = (term: Term): boolean =>
    term.kind === "constant"
      ? term.value < 0
      : term.kind === "binary" && term.operator === "-" && isConstant(term.left, 0);
  const makesArrow = (term: Term): boolean =>
    term.kind === "binary" && term.operator.endsWith("<") && startsWithMinus(term.right);
  return text.includes("->") || someTerm(test, makesArrow);
}

export function comment(text: string): string {
  return `/* ${text.replace(/\*(?=\/)|\/(?=\*)/g, "$& ")} */`;
}
