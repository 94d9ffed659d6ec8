// Reads and assignments: which slots `a[i].x` stands for.
import type * as checked from "../semantics/program.ts";
import { hasSideEffect, rootOf, someExpression } from "../semantics/traverse.ts";
import { cellCount, isScalar } from "../semantics/types.ts";
import type { Expressions } from "./expressions.ts";
import type { Place, Process, Term } from "./machine.ts";
import { isWide, operate } from "./operations.ts";
import type { Storage } from "./storage.ts";
import { binary, constant, FALSE, pick, slotsOf, store } from "./terms.ts";

type Expression = checked.Expression;
type Of<Kind> = Expression & { kind: Kind };

/** The cells of a value, valid once `setup` has run. */
export interface Cells {
  setup: Term[];
  cells: Term[];
}

export class Places {
  constructor(
    private readonly expressions: Expressions,
    private readonly storage: Storage,
    private readonly process?: Process,
  ) {}

  read(expression: Expression): Cells {
    const root = rootOf(expression);
    if (root.kind === "variable" && root.owner) {
      const value = this.expressions.members.forMember(
        root.owner,
        (member) => this.loads(expression, member).cells[0],
      );
      return { setup: [], cells: [value] };
    }
    if (root.kind === "variable" && this.storage.widths.get(root.variable) === 0)
      return { setup: [], cells: [FALSE] };
    const whole = root.kind === "variable" ? this.expressions.known.get(root.variable) : undefined;
    if (root.kind === "variable" && !whole) return this.loads(expression, this.process);
    return this.select(
      whole ? { setup: [], cells: whole } : this.expressions.cells(root),
      this.path(expression, 0),
      cellCount(expression.type),
    );
  }

  /** Without `used`, all the work is in `setup`. */
  assign({ target, operator, value, postfix, node }: Of<"assign">, used: boolean): Cells {
    const { type } = target;
    const unstable = (part: Expression): boolean =>
      someExpression(part, ({ kind }) => ["assign", "extern", "hole", "filled"].includes(kind));
    const reused =
      !isScalar(type) ||
      (operator !== undefined && ((postfix && used) || unstable(target) || hasSideEffect(value)));
    const { setup, place } = this.place(target, reused);
    if (!isScalar(type)) {
      const source = this.expressions.cells(value);
      const stores = store(place, source.cells);
      return {
        setup: [...setup, ...source.setup, ...stores],
        cells: stores.map((_, i) => ({ kind: "load", place: { ...place, base: place.base + i } })),
      };
    }
    const current: Term = { kind: "load", place };
    const old = postfix && used ? this.storage.bind(current) : { set: FALSE, get: current };
    const result = operator
      ? operate(operator, old.get, this.expressions.value(value), isWide(target, value), node)
      : this.expressions.value(value);
    const subject = this.storage.slots[place.base].name.replace(
      place.indexes.length ? /\[\d+\]([^[]*)$/ : /$^/,
      "[]$1",
    );
    const [stored] = store(place, [this.storage.conversions.convert(result, type, subject, node)]);
    if (used && !postfix) return { setup, cells: [stored] };
    return { setup: [...setup, old.set, stored], cells: [old.get] };
  }

  private loads(expression: Expression, process?: Process): Cells {
    const count = cellCount(expression.type);
    const { setup, place } = this.place(expression, count > 1, process);
    const slot = this.storage.slots[place.base];
    if (count === 1 && place.indexes.length === 0 && slot.fixed)
      return { setup, cells: [constant(slot.initial)] };
    return {
      setup,
      cells: Array.from({ length: count }, (_, i) => ({
        kind: "load",
        place: { ...place, base: place.base + i },
      })),
    };
  }

  /** A part of a value that is in no slot, such as a field of what a call returns. */
  private select({ setup, cells }: Cells, place: Place, count: number): Cells {
    if (place.indexes.length === 0)
      return { setup, cells: cells.slice(place.base, place.base + count) };
    const { span } = place.indexes[0];
    const offset = place.indexes.reduce((sum, { index, length, stride }) => {
      const valid = this.storage.conversions.within(
        index,
        { min: 0, max: length - 1 },
        "the index",
        span,
        "index",
      );
      return binary("+", sum, binary("*", valid, constant(stride), false, span), false, span);
    }, constant(place.base));
    const { set, get } = this.storage.bind(offset);
    const cell = (i: number): Term =>
      pick(
        get,
        slotsOf(place).map((first) => [first, cells[first + i]]),
        span,
      );
    return { setup: [...setup, set], cells: Array.from({ length: count }, (_, i) => cell(i)) };
  }

  /** With `reused`, each index is computed once, in `setup`. */
  private place(
    expression: Expression,
    reused: boolean,
    process = this.process,
  ): { setup: Term[]; place: Place } {
    const { variable } = rootOf(expression) as Of<"variable">;
    const { base, indexes } = this.path(expression, this.storage.baseOf(variable, process));
    if (!reused) return { setup: [], place: { base, indexes } };
    const bound = indexes.map(({ index }) => this.storage.bind(index));
    return {
      setup: bound.map(({ set }) => set),
      place: { base, indexes: indexes.map((entry, i) => ({ ...entry, index: bound[i].get })) },
    };
  }

  private path(expression: Expression, start: number): Place {
    if (expression.kind === "field") {
      const { base, indexes } = this.path(expression.record, start);
      return { base: base + expression.field.offset, indexes };
    }
    if (expression.kind !== "index") return { base: start, indexes: [] };
    const { base, indexes } = this.path(expression.array, start);
    const stride = cellCount(expression.type);
    const length = cellCount(expression.array.type) / stride;
    const index = this.expressions.value(expression.index);
    if (index.kind === "constant" && index.value >= 0 && index.value < length)
      return { base: base + index.value * stride, indexes };
    return { base, indexes: [...indexes, { index, length, stride, span: expression.index.node }] };
  }
}
