// Guarantees and assumptions to LTL. Each largest part without a temporal operator is one atom.
import { type Formula, Formulas } from "../ltl/formula.ts";
import type * as checked from "../semantics/program.ts";
import { operandsOf, someExpression } from "../semantics/traverse.ts";
import type { Span } from "../source/span.ts";
import { Expressions } from "./expressions.ts";
import type { Atom, Machine, Process, Property, Term } from "./machine.ts";
import type { Storage } from "./storage.ts";
import type { Tables } from "./tables.ts";
import { binary, constant } from "./terms.ts";

type Expression = checked.Expression;

export type Specification = Pick<
  Machine,
  "atoms" | "formulas" | "guarantees" | "assumptions" | "premises"
>;

export function lowerProperties(
  properties: checked.Property[],
  storage: Storage,
  tables: Tables,
): Specification {
  const atoms = new Atoms(storage);
  const guarantees: Property[] = [];
  const assumptions: Property[] = [];
  const premises = new Map<Expression, Formula[]>();
  for (const declaration of properties) {
    const owners: (Process | undefined)[] = declaration.process
      ? storage.membersOf(declaration.process)
      : [undefined];
    for (const process of owners) {
      const expressions = new Expressions(storage, tables, process);
      (declaration.role === "guarantee" ? guarantees : assumptions).push({
        name: process ? `${process.name}.${declaration.name}` : declaration.name,
        owner: process && storage.processes.indexOf(process),
        formula: new Translation(expressions, atoms, false).formula(declaration.formula),
        declaration,
      });
      new Translation(expressions, atoms, true).collectPremises(declaration.formula, premises);
    }
  }
  return {
    atoms: atoms.all,
    formulas: atoms.formulas,
    guarantees,
    assumptions,
    premises: [...premises].map(([{ node }, instances]) => ({
      span: node,
      formula: atoms.formulas.or(instances),
    })),
  };
}

class Atoms {
  readonly all: Atom[] = [];
  readonly formulas = new Formulas();
  private readonly numbers = new Map<string, number>();

  constructor(private readonly storage: Storage) {}

  state(test: Term, span: Span, silent: boolean): Formula {
    if (test.kind === "constant") return test.value ? this.formulas.true : this.formulas.false;
    if (test.kind === "not") return this.formulas.not(this.state(test.operand, span, silent));
    if (test.kind === "binary" && test.operator === "!=") {
      return this.formulas.not(this.state({ ...test, operator: "==" }, span, silent));
    }
    silent &&= this.storage.bounds.containsFault(test);
    const key = JSON.stringify([test, silent], (name, value: unknown) =>
      name === "span" ? undefined : value,
    );
    return this.intern(key, { kind: "state", test, span, silent });
  }

  scheduled(process: Process): Formula {
    return this.intern(process.name, {
      kind: "scheduled",
      process: this.storage.processes.indexOf(process),
    });
  }

  private intern(key: string, atom: Atom): Formula {
    if (!this.numbers.has(key)) this.numbers.set(key, this.all.push(atom) - 1);
    return this.formulas.atom(this.numbers.get(key) as number);
  }
}

class Translation {
  private readonly ltl: Formulas;

  constructor(
    private readonly expressions: Expressions,
    private readonly atoms: Atoms,
    private readonly silent: boolean,
  ) {
    this.ltl = atoms.formulas;
  }

  formula(expression: Expression): Formula {
    const { ltl } = this;
    if (!isTemporal(expression)) return this.state(expression);
    switch (expression.kind) {
      case "unary":
        return expression.operator === "!"
          ? ltl.not(this.formula(expression.operand))
          : this.state(expression);
      case "logical":
        return this.logical(expression);
      case "temporal": {
        const operand = this.formula(expression.operand);
        if (expression.operator === "X") return ltl.next(operand);
        return expression.operator === "G" ? ltl.always(operand) : ltl.eventually(operand);
      }
      case "until": {
        const [left, right] = [this.formula(expression.left), this.formula(expression.right)];
        if (expression.operator === "U") return ltl.until(left, right);
        return expression.operator === "R" ? ltl.release(left, right) : ltl.weakUntil(left, right);
      }
      case "quantifier": {
        if (expression.quantifier === "sum") return this.state(expression);
        const parts = this.expressions.instances(expression, () => this.formula(expression.body));
        return expression.quantifier === "forall" ? ltl.and(parts) : ltl.or(parts);
      }
      case "scheduled":
        return this.scheduled(expression.of, expression.node);
      default:
        return this.state(expression);
    }
  }

  /** Adds the left side of each implication, once for each value of the quantifiers around it. */
  collectPremises(expression: Expression, premises: Map<Expression, Formula[]>): void {
    if (expression.kind === "quantifier") {
      this.expressions.instances(expression, () => this.collectPremises(expression.body, premises));
      return;
    }
    if (expression.kind === "logical" || expression.kind === "conditional") {
      const [first] = operandsOf(expression);
      const guard = this.formula(first);
      if (expression.kind === "logical" && expression.operator === "->") {
        premises.set(first, [...(premises.get(first) ?? []), guard]);
      }
      // A constant guard may hide a process that does not exist.
      const hidden =
        expression.kind === "conditional" ||
        guard === (expression.operator === "||" ? this.ltl.true : this.ltl.false);
      if (hidden) return this.collectPremises(first, premises);
    }
    for (const operand of operandsOf(expression)) this.collectPremises(operand, premises);
  }

  private state(expression: Expression): Formula {
    return this.atoms.state(this.expressions.value(expression), expression.node, this.silent);
  }

  private logical({ operator, left, right }: Expression & { kind: "logical" }): Formula {
    const { ltl } = this;
    const first = operator === "->" ? ltl.not(this.formula(left)) : this.formula(left);
    if (operator === "&&")
      return first === ltl.false ? first : ltl.and([first, this.formula(right)]);
    if (operator !== "<->")
      return first === ltl.true ? first : ltl.or([first, this.formula(right)]);
    const second = this.formula(right);
    return ltl.or([ltl.and([first, second]), ltl.and([ltl.not(first), ltl.not(second)])]);
  }

  private scheduled(reference: checked.ProcessReference, span: Span): Formula {
    const { index, members } = this.expressions.members.meant(reference);
    if (index.kind === "constant") return this.atoms.scheduled(members[0]);
    const meant = (member: Process): Formula =>
      this.atoms.state(binary("==", index, constant(member.self), false, span), span, this.silent);
    return this.ltl.or(
      members.map((member) => this.ltl.and([meant(member), this.atoms.scheduled(member)])),
    );
  }
}

function isTemporal(expression: Expression): boolean {
  return someExpression(
    expression,
    ({ kind }) => kind === "temporal" || kind === "until" || kind === "scheduled",
  );
}
