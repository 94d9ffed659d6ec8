// Promela's expressions have no side effects and no faults. This splits a term into the statements
// that do its work and a pure term for its value, keeping the order of evaluation.
import { Bounds, contains, hull, type Interval, unchecked } from "../../lower/bounds.ts";
import type { Machine, Place, Term } from "../../lower/machine.ts";
import { FALSE, not, someTerm } from "../../lower/terms.ts";
import { INT } from "../../semantics/types.ts";
import type { Span } from "../../source/span.ts";
import { pathOf } from "../machine/places.ts";
import { isConstant, negation } from "../machine/terms.ts";
import { answerRange, answers } from "./answers.ts";
import { canBe, operatorChecks, rangeChecks, SHIFT_COUNTS } from "./checks.ts";
import { anyOf, apply, assertedBy, assign, choose, type Code, ifElse } from "./code.ts";
import { beyondInt, inexpressible } from "./refusals.ts";

type Of<Kind extends Term["kind"]> = Term & { kind: Kind };

/** Translates the terms of one step, which share their temporaries. */
export class Translator {
  private readonly ranges: Interval[] = [];
  private readonly bound = new Map<number, number>();
  private readonly bounds: Bounds;

  /** `span` is blamed for what cannot be expressed and has no span of its own. */
  constructor(
    private readonly machine: Machine,
    private readonly span: Span,
  ) {
    this.bounds = new Bounds(machine.slots, this.ranges);
  }

  temporary(range: Interval = INT): Term {
    return { kind: "temporary", id: this.ranges.push(range) - 1 };
  }

  /** Left as they are, temporaries would tell equal states apart. */
  clearTemporaries(): Code[] {
    return this.ranges.map((_, id) => assign({ kind: "temporary", id }, FALSE));
  }

  /** Adds to `code` what evaluating `term` does. */
  effect(term: Term, code: Code[]): void {
    if (term.kind === "sequence") {
      for (const part of term.parts) this.effect(part, code);
    } else if (term.kind === "store") {
      this.store(term, code);
    } else if (term.kind === "conditional") {
      const test = this.value(term.test, code);
      const [then, otherwise]: Code[][] = [[], []];
      this.effect(term.then, then);
      this.effect(term.else, otherwise);
      if (!hoistChecks(test, then, otherwise, code)) code.push(ifElse(test, then, otherwise));
    } else if (term.kind !== "input") {
      this.value(term, code);
    }
  }

  /** Like `effect`, and yields a term that has the value until something more is stored. */
  value(term: Term, code: Code[]): Term {
    switch (term.kind) {
      case "constant":
        if (!contains(INT, this.bounds.of(term))) throw beyondInt(`${term.value}`, this.span);
        return term;
      case "load":
        return { kind: "load", place: this.place(term.place, code) };
      case "store": {
        if (term.place.indexes.length === 0) return this.store(term, code);
        const kept = this.temporary();
        this.store(term, code, kept);
        return kept;
      }
      case "temporary":
        return { kind: "temporary", id: this.bound.get(term.id) ?? 0 };
      case "bind":
        return this.bind(term, code);
      case "not":
        return not(this.value(term.operand, code));
      case "binary":
        return this.binary(term, code);
      case "conditional":
        return this.conditional(term, code);
      case "sequence":
        for (const part of term.parts.slice(0, -1)) this.effect(part, code);
        return this.value(term.parts[term.parts.length - 1], code);
      case "within": {
        const value = this.value(term.value, code);
        const asserted = term.fault === "assert" && term.min === 1 && term.max === 1;
        const isTruth = contains({ min: 0, max: 1 }, this.bounds.of(value));
        check(asserted && isTruth ? [value] : rangeChecks(value, term, this.bounds), code);
        return value;
      }
      case "wrap":
        return this.wrap(this.value(term.value, code), term);
      case "input": {
        const answer = this.temporary(answerRange(term));
        code.push(...answers(term, answer));
        return answer;
      }
      case "filled":
        return this.value(term.value, code);
      case "lookup":
        throw inexpressible("an open hole", term.span, "fill it, or let skc build do so");
    }
  }

  /** The value of `term`, safe from whatever the `later` terms store. */
  private valueBefore(term: Term, later: Term[], code: Code[]): Term {
    const value = this.value(term, code);
    const stores = later.some((one) => someTerm(one, ({ kind }) => kind === "store"));
    return stores && someTerm(value, ({ kind }) => kind === "load")
      ? this.keep(value, code)
      : value;
  }

  private keep(value: Term, code: Code[]): Term {
    const kept = this.temporary(this.bounds.of(value));
    code.push(assign(kept, value));
    return kept;
  }

  private place({ base, indexes }: Place, code: Code[], later: Term[] = []): Place {
    const terms = [...indexes.map(({ index }) => index), ...later];
    return {
      base,
      indexes: indexes.map((entry, i) => {
        const index = this.valueBefore(entry.index, terms.slice(i + 1), code);
        const valid = { min: 0, max: entry.length - 1 };
        check(rangeChecks(index, valid, this.bounds), code);
        // Spin rejects a constant index that is out of range, even after a failed assertion.
        const hopeless = index.kind === "constant" && !contains(valid, this.bounds.of(index));
        return { ...entry, index: hopeless ? FALSE : index };
      }),
    };
  }

  /** Yields the target. The value also goes to `copy`, since storing may move the target. */
  private store({ place, value }: Of<"store">, code: Code[], copy?: Term): Term {
    const target: Term = {
      kind: "load",
      place: this.assignable(this.place(place, code, [value]), code),
    };
    if (value.kind === "input" && !copy && place.indexes.length === 0) {
      code.push(...answers(value, target));
    } else if (copy) {
      code.push(assign(copy, this.value(value, code)), assign(target, copy));
    } else {
      code.push(assign(target, this.value(value, code)));
    }
    return target;
  }

  /** Spin refuses to assign to an array at an index that reads the same array. */
  private assignable({ base, indexes }: Place, code: Code[]): Place {
    const arrayOf = (slot: number): string => pathOf(this.machine.slots[slot].name).words.join();
    const readsArray = (term: Term): boolean =>
      term.kind === "load" && arrayOf(term.place.base) === arrayOf(base);
    return {
      base,
      indexes: indexes.map((entry) =>
        someTerm(entry.index, readsArray)
          ? { ...entry, index: this.keep(entry.index, code) }
          : entry,
      ),
    };
  }

  private bind(term: Of<"bind">, code: Code[]): Term {
    const value = this.value(term.value, code);
    const range = this.bounds.of(value);
    const id = this.bound.get(term.id) ?? this.ranges.push(range) - 1;
    this.bound.set(term.id, id);
    this.ranges[id] = hull(this.ranges[id], range);
    code.push(assign({ kind: "temporary", id }, value));
    return { kind: "temporary", id };
  }

  private binary({ left, operator, right, wide, span }: Of<"binary">, code: Code[]): Term {
    const a = this.valueBefore(left, [right], code);
    const b = this.value(right, code);
    const shifts = operator === "<<" || operator === ">>";
    const fits =
      contains(INT, unchecked(operator, this.bounds.of(a), this.bounds.of(b))) &&
      (!shifts || this.bounds.of(b).max <= SHIFT_COUNTS.max);
    if (wide && !fits) throw beyondInt("this arithmetic", span);
    check(operatorChecks(a, operator, b, this.bounds), code);
    if ((operator === "/" || operator === "%") && isConstant(b, 0)) return FALSE;
    // In C, the least int modulo -1 traps.
    if (operator === "%" && canBe(a, INT.min, this.bounds) && canBe(b, -1, this.bounds)) {
      return choose(apply(b, "==", -1), FALSE, apply(a, "%", b));
    }
    return apply(a, operator, b);
  }

  private conditional(term: Of<"conditional">, code: Code[]): Term {
    const test = this.value(term.test, code);
    const [then, otherwise]: Code[][] = [[], []];
    const values = [this.value(term.then, then), this.value(term.else, otherwise)];
    if (hoistChecks(test, then, otherwise, code)) return choose(test, values[0], values[1]);
    const result = this.temporary(hull(this.bounds.of(values[0]), this.bounds.of(values[1])));
    then.push(assign(result, values[0]));
    otherwise.push(assign(result, values[1]));
    code.push(ifElse(test, then, otherwise));
    return result;
  }

  /** The types that wrap span a power of two, so the low bits are the answer. */
  private wrap(value: Term, { min, max }: Interval): Term {
    if (contains({ min, max }, this.bounds.of(value))) return value;
    if (max > INT.max) throw beyondInt("this cast", this.span);
    const low = apply(value, "&", max - min);
    return min === 0 ? low : apply(apply(low, "^", -min), "-", -min);
  }
}

function check(tests: Term[], code: Code[]): void {
  for (const test of tests) code.push({ kind: "assert", test });
}

/** Arms that only make checks need no `if`. Says whether these are such arms, and were dealt with. */
function hoistChecks(test: Term, then: Code[], otherwise: Code[], code: Code[]): boolean {
  if ([...then, ...otherwise].some(({ kind }) => kind !== "assert")) return false;
  const unless = (excuse: Term, arm: Code[]): Term[] =>
    assertedBy(arm).map((one) => anyOf([excuse, one]));
  check([...unless(negation(test), then), ...unless(test, otherwise)], code);
  return true;
}
