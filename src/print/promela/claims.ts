// The `ltl` blocks, and the bookkeeping that some formulas need from the steps.
//
// `scheduled(P)` speaks of the step that leaves a state, which Spin cannot know yet. So a formula
// with it is judged one step late: each step records who took it and what the atoms were before.
import { evaluate, initialState } from "../../explore/interpreter.ts";
import { Bounds } from "../../lower/bounds.ts";
import type { Atom, Machine, Property, Term } from "../../lower/machine.ts";
import { mapSubterms } from "../../lower/terms.ts";
import type { Formula } from "../../ltl/formula.ts";
import { BOOL } from "../../semantics/types.ts";
import {
  type FormulaNotation,
  isPrefix,
  printFormula,
  printOperand,
  subformulas,
} from "../machine/formula.ts";
import { tighterThan } from "../machine/term-printer.ts";
import { isTruthValue } from "../machine/terms.ts";
import { allOf, apply, assertedBy, type Code, verbatim } from "./code.ts";
import type { Names } from "./names.ts";
import { confusesFormulas, type PromelaPrinter } from "./printer.ts";
import { inexpressible } from "./refusals.ts";
import { Translator } from "./translator.ts";

/** Spin misreads a formula that has some 2,000 characters, in its own spelling, between operators. */
const LONGEST_ATOM = 160;

/** A variable that holds the value of an atom. */
export interface Observer {
  name: string;
  initial: boolean;
  update: Code;
}

export class Claims {
  /** Updated at the start of each step, for the formulas that are judged one step late. */
  readonly before = new Map<number, Observer>();
  /** Updated at the end of each step, for the atoms that Spin cannot read inside a formula. */
  readonly after = new Map<number, Observer>();
  /** The variable with the number, from 1, of the process that took the latest step. */
  mover?: string;
  private readonly assumptions: string[];

  constructor(
    private readonly machine: Machine,
    private readonly printer: PromelaPrinter,
    private readonly names: Names,
  ) {
    this.assumptions = machine.assumptions.map((assumption) => this.formula(assumption, true));
  }

  /** The formula that says: under the assumptions, `guarantee` holds. */
  of(guarantee: Property): string {
    return this.assuming(this.formula(guarantee, this.assumptions.length > 0));
  }

  assuming(conclusion: string): string {
    const { assumptions } = this;
    if (assumptions.length === 0) return conclusion;
    const premise = assumptions.length === 1 ? assumptions[0] : `(${assumptions.join(" && ")})`;
    return `${premise} -> ${conclusion}`;
  }

  /** An atom that cannot be evaluated, say for an index, is a fault of the next step. */
  atomChecks(): Code[] {
    return this.machine.atoms.flatMap((atom) =>
      atom.kind === "state" && !atom.silent && this.canFault(atom.test)
        ? this.translate(atom).checks
        : [],
    );
  }

  private canFault(test: Term): boolean {
    const bounds = new Bounds(this.machine.slots);
    return bounds.containsFault(test);
  }

  /** An assumption whose breach Spin would notice one step late, and so perhaps after a fault. */
  breaksLate(): Property | undefined {
    return this.machine.assumptions.find(
      (one) => this.mentionsScheduled(one) && !ignoresStart(one.formula),
    );
  }

  private mentionsScheduled({ formula }: Property): boolean {
    return subformulas(formula).some(
      (part) => part.kind === "atom" && this.machine.atoms[part.atom].kind === "scheduled",
    );
  }

  private formula(property: Property, asOperand: boolean): string {
    const { formula, name, declaration } = property;
    if (subformulas(formula).some(({ kind }) => kind === "next")) {
      throw inexpressible(
        `the operator X (next) in \`${name}\``,
        declaration.node,
        "say it with U or W, or leave this property to skc check",
      );
    }
    const late = this.mentionsScheduled(property);
    const atom = (id: number): string => this.atom(id, late);
    const notation = { always: "[]", eventually: "<>", release: "V", atom };
    if (late) return fromSecondState(formula, notation, this.declareMover());
    return (asOperand ? printOperand : printFormula)(formula, notation);
  }

  private declareMover(): string {
    return (this.mover ??= this.names.declare("mover"));
  }

  private atom(id: number, late: boolean): string {
    const atom = this.machine.atoms[id];
    if (atom.kind === "scheduled") return `(${this.declareMover()} == ${atom.process + 1})`;
    const observers = late ? this.before : this.after;
    const known = observers.get(id);
    if (known) return known.name;

    const { checks, value } = this.translate(atom);
    const test = allOf([...assertedBy(checks), value]);
    const text = tighterThan("unary", this.printer.print(test, BOOL));
    const confusing = confusesFormulas(test, text);
    if (!late && !confusing && text.length <= LONGEST_ATOM) return text;

    const name = this.names.declare(`${late ? "was" : "atom"}${observers.size + 1}`);
    const initial = !late && Boolean(evaluate(this.machine, atom.test, initialState(this.machine)));
    const truth = isTruthValue(this.machine, test) ? test : apply(test, "!=", 0);
    const update = verbatim(`${name} = ${tighterThan("unary", this.printer.print(truth, BOOL))}`);
    observers.set(id, { name, initial, update });
    return name;
  }

  private translate({ test, span }: Atom & { kind: "state" }): { checks: Code[]; value: Term } {
    const checks: Code[] = [];
    return { checks, value: new Translator(this.machine, span).value(unbound(test), checks) };
  }
}

/**
 * `formula`, judged from the second state on: only in the first is `mover` 0. The outermost operator
 * is made to pass over that state, since one more `U` around it can keep Spin busy for minutes.
 */
function fromSecondState(formula: Formula, notation: FormulaNotation, mover: string): string {
  const operand = (inner: Formula): string => printOperand(inner, notation);
  const excused = (inner: Formula): string => `((${mover} == 0) || ${operand(inner)})`;
  const later = (inner: Formula): string => `((${mover} != 0) && ${operand(inner)})`;
  if (ignoresStart(formula)) return operand(formula);
  switch (formula.kind) {
    case "and":
    case "or": {
      const parts = formula.parts.map((part) => fromSecondState(part, notation, mover));
      return `(${parts.join(formula.kind === "and" ? " && " : " || ")})`;
    }
    case "until":
      if (!isPrefix(formula)) return `(${excused(formula.left)} U ${later(formula.right)})`;
      return `(<> ${later(formula.right)})`;
    case "release":
      if (!isPrefix(formula)) return `(${later(formula.left)} V ${excused(formula.right)})`;
      return `([] ${excused(formula.right)})`;
    default:
      return `((${mover} == 0) U ${later(formula)})`;
  }
}

/** `G F p` and `F G p` do not depend on how a run starts. */
function ignoresStart(formula: Formula): boolean {
  if ("parts" in formula) return formula.parts.every(ignoresStart);
  if (!("right" in formula) || !isPrefix(formula)) return false;
  return isPrefix(formula.right) && formula.right.kind !== formula.kind;
}

/** An atom has no side effects, so it can compute a value again instead of keeping it. */
function unbound(term: Term, values = new Map<number, Term>()): Term {
  if (term.kind === "temporary") return values.get(term.id) ?? term;
  if (term.kind !== "bind") return mapSubterms(term, (inner) => unbound(inner, values));
  const value = unbound(term.value, values);
  values.set(term.id, value);
  return value;
}
