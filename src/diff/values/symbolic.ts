// Runs terms on unknown values. Nothing branches: every effect is made conditional on a guard, so
// the text for Z3 grows with the code and not with its paths. The reference is the interpreter.
import type { Place, Term } from "../../lower/machine.ts";
import { slotsOf } from "../../lower/terms.ts";
import { INT, LONG, type ScalarType } from "../../semantics/types.ts";
import { ARITHMETIC, COMPARISONS } from "../../smt/bit-vectors.ts";
import { between, type Query, word } from "./query.ts";

const [ZERO, ONE] = [word(0), word(1)];

export class SymbolicRun {
  /** The conditions under which the run faults, and under which it goes beyond exact arithmetic. */
  faults = "false";
  inexact = "false";
  /** Equal for two runs only if they hand the same values to extern functions. */
  outputs = ZERO;
  private readonly written = new Map<number, string>();
  private readonly temporaries = new Map<number, string>();
  /** How often each source of answers has been asked. */
  private readonly asked = new Map<string, string>();

  constructor(
    private readonly query: Query,
    /** The value of a slot before the run. */
    private readonly initial: (slot: number) => string,
    private readonly opened = false,
  ) {}

  read(slot: number): string {
    return this.written.get(slot) ?? this.initial(slot);
  }

  write(slot: number, value: string, guard: string): void {
    this.written.set(slot, this.choose(guard, value, this.read(slot)));
  }

  /** `guard` and the truth of `term`, and `guard` and its falsehood. */
  split(term: Term, guard: string): [string, string] {
    const zero = `(= ${this.value(term, guard)} ${ZERO})`;
    return [
      this.query.bool(`(and ${guard} (not ${zero}))`),
      this.query.bool(`(and ${guard} ${zero})`),
    ];
  }

  /** The value of `term`, which is evaluated only if `guard` holds. */
  value(term: Term, guard = "true"): string {
    switch (term.kind) {
      case "constant":
        return word(term.value);
      case "load":
        return this.candidates(term.place, guard).reduce(
          (other, { slot, when }) => this.choose(when, this.read(slot), other),
          ZERO,
        );
      case "store": {
        const candidates = this.candidates(term.place, guard);
        const value = this.value(term.value, guard);
        for (const { slot, when } of candidates) this.write(slot, value, `(and ${guard} ${when})`);
        return value;
      }
      case "temporary":
        return this.temporaries.get(term.id) ?? ZERO;
      case "bind":
        return this.bind(term, guard);
      case "not":
        return this.choose(`(= ${this.value(term.operand, guard)} ${ZERO})`, ONE, ZERO);
      case "binary":
        return this.binary(term, guard);
      case "conditional": {
        const [yes, no] = this.split(term.test, guard);
        return this.choose(yes, this.value(term.then, yes), this.value(term.else, no));
      }
      case "sequence":
        return term.parts.reduce((_, part) => this.value(part, guard), ZERO);
      case "within": {
        const value = this.value(term.value, guard);
        this.demand(between(value, term), guard);
        return value;
      }
      case "wrap": {
        // The size of a C type is a power of two.
        const offset = `(bvsub ${this.value(term.value, guard)} ${word(term.min)})`;
        const kept = `(bvand ${offset} ${word(term.max - term.min)})`;
        return this.query.word(`(bvadd ${kept} ${word(term.min)})`);
      }
      case "input":
        return this.answer(term.name, term.type, guard);
      case "filled":
        return this.opened ? this.answer("?", term.type, guard) : this.value(term.value, guard);
      case "lookup":
        throw new Error("a program with open holes cannot be compared");
    }
  }

  private bind({ id, value: term, output }: Term & { kind: "bind" }, guard: string): string {
    const value = this.value(term, guard);
    this.temporaries.set(id, this.choose(guard, value, this.temporaries.get(id) ?? ZERO));
    if (output !== undefined) {
      const extended = this.query.apply(`output ${output}`, [this.outputs, value]);
      this.outputs = this.choose(guard, extended, this.outputs);
    }
    return value;
  }

  /** Runs that share a query get the same answer from a source when they ask for the nth time. */
  private answer(source: string, type: ScalarType, guard: string): string {
    const key = `answer ${source} ${type.min} ${type.max}`;
    const count = this.asked.get(key) ?? ZERO;
    this.asked.set(key, this.choose(guard, `(bvadd ${count} ${ONE})`, count));
    const value = this.query.apply(key, [count]);
    this.query.assume(between(value, type));
    return value;
  }

  private binary(
    { operator, left, right, wide }: Term & { kind: "binary" },
    guard: string,
  ): string {
    const [a, b] = [this.value(left, guard), this.value(right, guard)];
    const comparison = COMPARISONS.get(operator);
    if (comparison) return this.choose(`(${comparison} ${a} ${b})`, ONE, ZERO);
    if (operator === "/" || operator === "%") this.demand(`(distinct ${b} ${ZERO})`, guard);
    if (operator === "<<" || operator === ">>") {
      this.demand(between(b, { min: 0, max: wide ? 63 : 31 }), guard);
    }
    const name = ARITHMETIC.get(operator);
    const result = this.query.word(`(${name} ${a} ${b})`);
    if (!wide) this.demand(between(result, INT), guard);
    else {
      const long = `(${name} ((_ sign_extend 64) ${a}) ((_ sign_extend 64) ${b}))`;
      const canWrap = operator === "*" || operator === "<<";
      const exact = canWrap ? between(long, LONG, 128) : between(result, LONG);
      this.inexact = this.query.bool(`(or ${this.inexact} (and ${guard} (not ${exact})))`);
    }
    return result;
  }

  /** The slots that `place` can be, each with the condition for that. */
  private candidates(place: Place, guard: string): { slot: number; when: string }[] {
    if (place.indexes.length === 0) return [{ slot: place.base, when: "true" }];
    const address = place.indexes.reduce((sum, { index, length, stride }) => {
      const value = this.value(index, guard);
      this.demand(between(value, { min: 0, max: length - 1 }), guard);
      return this.query.word(`(bvadd ${sum} (bvmul ${value} ${word(stride)}))`);
    }, word(place.base));
    return slotsOf(place).map((slot) => ({ slot, when: `(= ${address} ${word(slot)})` }));
  }

  private demand(condition: string, guard: string): void {
    this.faults = this.query.bool(`(or ${this.faults} (and ${guard} (not ${condition})))`);
  }

  private choose(test: string, then: string, otherwise: string): string {
    return test === "true" ? then : this.query.word(`(ite ${test} ${then} ${otherwise})`);
  }
}
