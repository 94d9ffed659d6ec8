// Interval arithmetic: which values a term can have, so that checks that cannot fail are left out.
import type { Operator } from "../semantics/arithmetic.ts";
import { INT, LONG } from "../semantics/types.ts";
import type { Slot, Term } from "./machine.ts";
import { someTerm } from "./terms.ts";

export interface Interval {
  min: number;
  max: number;
}

const TRUTH: Interval = { min: 0, max: 1 };

export function contains(outer: Interval, inner: Interval): boolean {
  return outer.min <= inner.min && inner.max <= outer.max;
}

export function hull(a: Interval, b: Interval): Interval {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

export class Bounds {
  private readonly known = new Map<Term, Interval>();

  constructor(
    private readonly slots: Slot[],
    private readonly temporaries: Interval[] = [],
  ) {}

  of(term: Term): Interval {
    let interval = this.known.get(term);
    if (!interval) this.known.set(term, (interval = this.compute(term)));
    return interval;
  }

  /** Whether `term` itself can fault, whatever the terms inside it do. */
  canFault(term: Term): boolean {
    if (term.kind === "load" || term.kind === "store") {
      return term.place.indexes.some(
        ({ index, length }) => !contains({ min: 0, max: length - 1 }, this.of(index)),
      );
    }
    if (term.kind !== "binary") return term.kind === "within";
    const right = this.of(term.right);
    if ("/%".includes(term.operator) && right.min <= 0 && right.max >= 0) return true;
    if ((term.operator === "<<" || term.operator === ">>") && !contains({ min: 0, max: 31 }, right))
      return true;
    return !contains(term.wide ? LONG : INT, unchecked(term.operator, this.of(term.left), right));
  }

  /** Whether `term` or any term inside it can fault. */
  containsFault(term: Term): boolean {
    return someTerm(term, (inner) => this.canFault(inner));
  }

  private compute(term: Term): Interval {
    switch (term.kind) {
      case "constant":
        return { min: term.value, max: term.value };
      case "load":
        return this.slots[term.place.base].type;
      case "store":
      case "bind":
        return this.of(term.value);
      case "temporary":
        return this.temporaries[term.id] ?? LONG;
      case "not":
        return TRUTH;
      case "binary": {
        const { min, max } = unchecked(term.operator, this.of(term.left), this.of(term.right));
        const type = term.wide ? LONG : INT;
        return { min: Math.max(min, type.min), max: Math.min(max, type.max) };
      }
      case "conditional":
        return hull(this.of(term.then), this.of(term.else));
      case "sequence":
        return this.of(term.parts[term.parts.length - 1]);
      case "within":
      case "wrap":
        return { min: term.min, max: term.max };
      case "input":
        return term.type;
      case "lookup":
        return term.table.type;
      case "filled":
        return hull(term.type, this.of(term.value));
    }
  }
}

/** The values of `a operator b` before overflow is checked. */
export function unchecked(operator: Operator, a: Interval, b: Interval): Interval {
  const magnitude = ({ min, max }: Interval): number => Math.max(-min, max);
  const natural = a.min >= 0 && b.min >= 0;
  switch (operator) {
    case "+":
      return { min: a.min + b.min, max: a.max + b.max };
    case "-":
      return { min: a.min - b.max, max: a.max - b.min };
    case "*": {
      const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
      return { min: Math.min(...corners), max: Math.max(...corners) };
    }
    case "/":
      if (b.min >= 0) return hull(a, { min: 0, max: 0 });
      return { min: -magnitude(a), max: magnitude(a) };
    case "%": {
      const most = Math.max(0, magnitude(b) - 1);
      return { min: Math.max(Math.min(a.min, 0), -most), max: Math.min(Math.max(a.max, 0), most) };
    }
    case "<<": {
      const factor = 2 ** Math.min(Math.max(b.max, 0), 63);
      return { min: Math.min(a.min, 0) * factor, max: Math.max(a.max, 0) * factor };
    }
    case ">>":
      return hull(a, { min: 0, max: 0 });
    case "&":
    case "|":
    case "^": {
      if (operator === "&" && (a.min >= 0 || b.min >= 0)) {
        return {
          min: 0,
          max: Math.min(a.min >= 0 ? a.max : Infinity, b.min >= 0 ? b.max : Infinity),
        };
      }
      let power = 1;
      while (power <= Math.max(a.max, b.max, -a.min - 1, -b.min - 1)) power *= 2;
      return { min: natural ? 0 : -power, max: power - 1 };
    }
    default:
      return TRUTH;
  }
}
