// Constructors that fold constants, and ways to look inside a term.
import { calculate, type Operator } from "../semantics/arithmetic.ts";
import type { Span } from "../source/span.ts";
import type { Machine, Place, Term } from "./machine.ts";

export function constant(value: number): Term {
  return { kind: "constant", value };
}

export const FALSE = constant(0);
export const TRUE = constant(1);

export function load(slot: number): Term {
  return { kind: "load", place: { base: slot, indexes: [] } };
}

/** Stores `cells` in the slots from `place` on. */
export function store(place: Place, cells: Term[]): Term[] {
  return cells.map((value, i) => ({
    kind: "store",
    place: { ...place, base: place.base + i },
    value,
  }));
}

export function not(operand: Term): Term {
  return operand.kind === "constant" ? constant(Number(!operand.value)) : { kind: "not", operand };
}

export function binary(
  operator: Operator,
  left: Term,
  right: Term,
  wide: boolean,
  span: Span,
): Term {
  if (left.kind === "constant" && right.kind === "constant") {
    const value = calculate(operator, left.value, right.value, wide);
    if (typeof value === "number") return constant(value);
  }
  return { kind: "binary", operator, left, right, wide, span };
}

/** The arms are built only if they can be taken: a quantifier's guard may hide an index that does not exist. */
export function conditional(test: Term, then: () => Term, otherwise: () => Term): Term {
  if (test.kind === "constant") return test.value ? then() : otherwise();
  return { kind: "conditional", test, then: then(), else: otherwise() };
}

export function and(left: Term, right: Term): Term {
  return conditional(
    left,
    () => right,
    () => FALSE,
  );
}

export function or(left: Term, right: Term): Term {
  return conditional(
    left,
    () => TRUE,
    () => right,
  );
}

/** The option whose key equals `key`. The keys ascend. */
export function pick(key: Term, options: [number, Term][], span: Span): Term {
  if (options.length === 1) return options[0][1];
  const middle = options.length >> 1;
  return conditional(
    binary("<", key, constant(options[middle][0]), false, span),
    () => pick(key, options.slice(0, middle), span),
    () => pick(key, options.slice(middle), span),
  );
}

export function sequence(parts: Term[]): Term {
  const flat = parts.flatMap((part) => (part.kind === "sequence" ? part.parts : part));
  const kept = flat.filter((part, i) => i === flat.length - 1 || part.kind !== "constant");
  return kept.length > 1 ? { kind: "sequence", parts: kept } : (kept[0] ?? FALSE);
}

/** Joins `parts` as a balanced tree, so that a large quantifier makes no deep term. */
export function balanced(
  parts: Term[],
  empty: Term,
  join: (left: Term, right: Term) => Term,
): Term {
  if (parts.length <= 1) return parts[0] ?? empty;
  const middle = parts.length >> 1;
  return join(
    balanced(parts.slice(0, middle), empty, join),
    balanced(parts.slice(middle), empty, join),
  );
}

/** The terms directly inside `term`, in order of evaluation. */
export function subtermsOf(term: Term): Term[] {
  switch (term.kind) {
    case "constant":
    case "temporary":
    case "input":
      return [];
    case "load":
      return term.place.indexes.map(({ index }) => index);
    case "store":
      return [...term.place.indexes.map(({ index }) => index), term.value];
    case "bind":
    case "within":
    case "wrap":
    case "filled":
      return [term.value];
    case "not":
      return [term.operand];
    case "binary":
      return [term.left, term.right];
    case "conditional":
      return [term.test, term.then, term.else];
    case "sequence":
      return term.parts;
    case "lookup":
      return term.args;
  }
}

/** A copy of `term` with `change` applied to the terms directly inside it. */
export function mapSubterms(term: Term, change: (inner: Term) => Term): Term {
  const place = ({ base, indexes }: Place): Place => ({
    base,
    indexes: indexes.map((entry) => ({ ...entry, index: change(entry.index) })),
  });
  switch (term.kind) {
    case "constant":
    case "temporary":
    case "input":
      return term;
    case "load":
      return { ...term, place: place(term.place) };
    case "store":
      return { ...term, place: place(term.place), value: change(term.value) };
    case "bind":
    case "within":
    case "wrap":
    case "filled":
      return { ...term, value: change(term.value) };
    case "not":
      return { ...term, operand: change(term.operand) };
    case "binary":
      return { ...term, left: change(term.left), right: change(term.right) };
    case "conditional":
      return { ...term, test: change(term.test), then: change(term.then), else: change(term.else) };
    case "sequence":
      return { ...term, parts: term.parts.map(change) };
    case "lookup":
      return { ...term, args: term.args.map(change) };
  }
}

export function someTerm(term: Term, test: (inner: Term) => boolean): boolean {
  return test(term) || subtermsOf(term).some((inner) => someTerm(inner, test));
}

export function eachTerm(term: Term, visit: (inner: Term) => void): void {
  visit(term);
  for (const inner of subtermsOf(term)) eachTerm(inner, visit);
}

/** Every slot that `place` can be. */
export function slotsOf({ base, indexes }: Place): number[] {
  return indexes.reduce(
    (slots, { length, stride }) =>
      slots.flatMap((slot) => Array.from({ length }, (_, i) => slot + i * stride)),
    [base],
  );
}

/** Whether an opened process may answer anything in place of `term`. */
export function isOpenable(term: Term): boolean {
  return term.kind === "filled" || (term.kind === "lookup" && term.table.kind !== "update");
}

/** The slots that these atoms read. */
export function slotsReadBy(machine: Machine, atoms: number[]): Set<number> {
  const slots = new Set<number>();
  for (const atom of atoms.map((number) => machine.atoms[number])) {
    if (atom.kind !== "state") continue;
    eachTerm(atom.test, (term) => {
      if (term.kind === "load") for (const slot of slotsOf(term.place)) slots.add(slot);
    });
  }
  return slots;
}
