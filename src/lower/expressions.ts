// Checked expressions to terms. A struct is one term per cell.
import { castWraps, type Operator, wrap } from "../semantics/arithmetic.ts";
import type * as checked from "../semantics/program.ts";
import { hasSideEffect, rootOf, someExpression } from "../semantics/traverse.ts";
import {
  cellCount,
  cellsOf,
  fitsInt,
  INT,
  isScalar,
  type ScalarType,
  type Type,
} from "../semantics/types.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import type { Span } from "../source/span.ts";
import { contains } from "./bounds.ts";
import { asOperand, input, isComparison } from "./inputs.ts";
import type { Measure, Place, Process, Term } from "./machine.ts";
import type { Storage } from "./storage.ts";
import { scalar, type Tables } from "./tables.ts";
import {
  and,
  balanced,
  binary,
  conditional,
  constant,
  FALSE,
  load,
  not,
  or,
  pick,
  sequence,
  slotsOf,
  TRUE,
} from "./terms.ts";

type Expression = checked.Expression;
type Of<Kind> = Expression & { kind: Kind };

/** The cells of a value, valid once `setup` has run. */
export interface Cells {
  setup: Term[];
  cells: Term[];
}

export class Expressions {
  /** Terms that stand in for a variable, a quantifier's variable or a part of an expression that has already run. */
  readonly known = new Map<checked.Variable | checked.Binder | Expression, Term[]>();
  readonly measures: Measure[] = [];

  constructor(
    private readonly storage: Storage,
    private readonly tables: Tables,
    /** Whose locals and `self` are meant. */
    private readonly process?: Process,
  ) {}

  value(expression: Expression): Term {
    const known = this.known.get(expression);
    if (known) return known[0] ?? FALSE;
    const span = expression.node;
    switch (expression.kind) {
      case "constant":
        return constant(expression.value);
      case "self":
        return constant(this.process?.self ?? 0);
      case "bound":
        return (this.known.get(expression.binder) as Term[])[0];
      case "unary":
        return this.unary(expression);
      case "binary":
        return this.operate(
          expression.operator,
          this.value(expression.left),
          this.value(expression.right),
          isWide(expression.left, expression.right),
          span,
        );
      case "logical":
        return this.logical(expression);
      case "conditional":
        return conditional(
          this.test(expression.test),
          () => this.value(expression.consequent),
          () => this.value(expression.alternate),
        );
      case "cast":
        return this.cast(this.value(expression.operand), expression.type, span);
      case "hole":
      case "entry":
        return this.lookup(expression);
      case "filled":
        return {
          kind: "filled",
          value: this.value(expression.value),
          type: expression.range,
          glue: false,
          span,
        };
      case "at":
      case "done":
        return this.forMember(expression.of, (member) => this.isAt(member, expression));
      case "quantifier":
        return this.quantifier(expression);
      case "measure":
      case "glued":
        return this.measure(expression);
      case "scheduled":
      case "temporal":
      case "until":
        throw new Refusal(
          error(
            "temporal-value",
            "this is true or false of a step or a run, and has no value to compute with",
            span,
            "combine it with `!`, `&&`, `||` or `->` only",
          ),
        );
      default: {
        const { setup, cells } = this.cells(expression);
        return sequence([...setup, ...cells]);
      }
    }
  }

  /** `expression` where only its truth matters. */
  test(expression: Expression): Term {
    const value = this.value(expression);
    return value.kind === "input" && !value.exact ? this.truth(value, expression.node) : value;
  }

  /** `expression` where only its side effects matter. */
  effect(expression: Expression): Term {
    if (this.known.has(expression)) return FALSE;
    if (expression.kind === "comma")
      return sequence(expression.parts.map((part) => this.effect(part)));
    if (expression.kind === "assign") return sequence(this.assign(expression, false).setup);
    return this.value(expression);
  }

  cells(expression: Expression): Cells {
    const known = this.known.get(expression);
    if (known) return { setup: [], cells: known };
    switch (expression.kind) {
      case "variable":
      case "index":
      case "field":
        return this.read(expression);
      case "assign":
        return this.assign(expression, true);
      case "comma": {
        const last = this.cells(expression.parts[expression.parts.length - 1]);
        return {
          ...last,
          setup: [...expression.parts.slice(0, -1).map((part) => this.effect(part)), ...last.setup],
        };
      }
      case "call":
        return this.inline(expression);
      case "extern":
        return this.extern(expression);
      default:
        if (expression.kind === "conditional" && expression.type.kind === "struct")
          return this.choose(expression);
        return { setup: [], cells: [this.value(expression)] };
    }
  }

  /** `source` as a value of `type`, the way an assignment converts it. */
  converted(source: Expression, type: Type, subject: string): Cells {
    const { setup, cells } = this.cells(source);
    return {
      setup,
      cells: isScalar(type) ? [this.convert(cells[0], type, subject, source.node)] : cells,
    };
  }

  /** Stores `cells` in the slots from `place` on. */
  store(place: Place, cells: Term[]): Term[] {
    return cells.map((value, i) => ({
      kind: "store",
      place: { ...place, base: place.base + i },
      value,
    }));
  }

  truth(term: Term, span: Span): Term {
    return contains({ min: 0, max: 1 }, this.storage.bounds.of(term))
      ? term
      : this.operate("!=", term, FALSE, false, span);
  }

  /** The value of an expression that the semantic pass found to be constant. */
  number(expression: Expression): number {
    const term = this.value(expression);
    if (term.kind === "constant") return term.value;
    throw new Refusal(
      error(
        "not-constant",
        "this has no constant value",
        expression.node,
        "look for an overflow, a division by zero or a value outside its range",
      ),
    );
  }

  /** Calls `instance` once for each value of the quantifier's variable. */
  instances<T>({ binder, low, high }: Of<"quantifier">, instance: () => T): T[] {
    const first = this.number(low);
    return Array.from({ length: this.number(high) - first + 1 }, (_, i) => {
      this.known.set(binder, [constant(first + i)]);
      return instance();
    });
  }

  /** The members that `reference` can mean, each with the test for meaning it. */
  members({ process, index }: checked.ProcessReference): { index: Term; members: Process[] } {
    const members = this.storage.membersOf(process);
    if (!index)
      return {
        index: FALSE,
        members: this.process?.declaration === process ? [this.process] : [members[0]],
      };
    const value = this.value(index);
    if (value.kind !== "constant") {
      const subject = `the index of ${process.name}`;
      return {
        index: this.within(
          value,
          { min: 0, max: members.length - 1 },
          subject,
          index.node,
          "index",
        ),
        members,
      };
    }
    if (members[value.value]) return { index: FALSE, members: [members[value.value]] };
    const help = `the members are ${process.name}[0] to ${process.name}[${members.length - 1}]`;
    throw new Refusal(
      error(
        "no-such-member",
        `there is no process ${process.name}[${value.value}]`,
        index.node,
        help,
      ),
    );
  }

  private forMember(reference: checked.ProcessReference, term: (member: Process) => Term): Term {
    const { index, members } = this.members(reference);
    const { set, get } = this.storage.bind(index);
    return sequence([
      set,
      pick(
        get,
        members.map((member) => [member.self, term(member)]),
        reference.process.node,
      ),
    ]);
  }

  private isAt(member: Process, atom: Of<"at" | "done" | "scheduled">): Term {
    const tests = member.locations.flatMap((location, pc) => {
      const here =
        atom.kind === "at" ? location.labels.includes(atom.label) : location.kind === "done";
      return here ? binary("==", load(member.pc), constant(pc), false, atom.node) : [];
    });
    return balanced(tests, FALSE, or);
  }

  private unary({ operator, operand, node }: Of<"unary">): Term {
    if (operator === "!") return not(this.test(operand));
    const value = this.value(operand);
    if (operator === "+") return value;
    const wide = isWide(operand);
    if (operator === "-") return binary("-", FALSE, value, wide, node);
    const { min, max } = scalar(operand.type);
    return binary("^", value, constant(min === 0 && max === 2 ** 32 - 1 ? max : -1), wide, node);
  }

  private operate(operator: Operator, left: Term, right: Term, wide: boolean, span: Span): Term {
    const second = isComparison(operator) ? asOperand(right, operator, left) : right;
    return binary(operator, asOperand(left, operator, right), second, wide, span);
  }

  private logical({ operator, left, right, node }: Of<"logical">): Term {
    const first = this.test(left);
    const second = (): Term => this.truth(this.test(right), right.node);
    if (operator === "&&") return conditional(first, second, () => FALSE);
    if (operator === "||") return conditional(first, () => TRUE, second);
    if (operator === "->") return conditional(not(first), () => TRUE, second);
    return binary("==", this.truth(first, left.node), second(), false, node);
  }

  private quantifier(expression: Of<"quantifier">): Term {
    const { quantifier, body, node } = expression;
    if (quantifier === "sum") {
      const parts = this.instances(expression, () => this.value(body));
      return balanced(parts, FALSE, (left, right) => binary("+", left, right, isWide(body), node));
    }
    const parts = this.instances(expression, () => this.truth(this.test(body), node));
    return quantifier === "forall" ? balanced(parts, TRUE, and) : balanced(parts, FALSE, or);
  }

  private cast(value: Term, type: Type, span: Span): Term {
    if (!isScalar(type)) return value;
    if (type.kind !== "int" || !castWraps(type)) return this.convert(value, type, "the cast", span);
    if (value.kind === "constant") return constant(wrap(value.value, type.min, type.max));
    return contains(type, this.storage.bounds.of(value))
      ? value
      : { kind: "wrap", value, min: type.min, max: type.max };
  }

  private convert(value: Term, type: ScalarType, subject: string, span: Span): Term {
    return type.kind === "bool"
      ? this.truth(value, span)
      : this.within(value, type, subject, span, "range");
  }

  private within(
    value: Term,
    { min, max }: { min: number; max: number },
    subject: string,
    span: Span,
    fault: "range" | "index",
  ): Term {
    if (contains({ min, max }, this.storage.bounds.of(value))) return value;
    return { kind: "within", value, min, max, fault, subject, span };
  }

  private lookup(use: Of<"hole" | "entry">): Term {
    const args = use.kind === "hole" ? use.args.map(({ value }) => value) : use.args;
    const table = this.tables.hole(use.hole);
    if (use.kind === "entry")
      return {
        kind: "lookup",
        table,
        args: args.map((arg) => constant(this.number(arg))),
        span: use.node,
      };
    return this.tables.lookup(
      table,
      args.map((arg) => this.value(arg)),
      args.map((arg) => (arg.kind === "variable" ? this.storage.typeOf(arg.variable) : arg.type)),
      use.node,
    );
  }

  private measure(expression: Of<"measure" | "glued">): Term {
    if (expression.kind === "measure" && expression.measure === "bits") {
      return constant(this.storage.widths.get(expression.memory.variable) ?? 0);
    }
    const temporary = this.storage.temporaries.push({ min: 0, max: INT.max >> 12 }) - 1;
    this.measures.push(
      expression.kind === "glued"
        ? { temporary, kind: "glued", process: expression.process }
        : { temporary, kind: "updates", memory: expression.memory },
    );
    return { kind: "temporary", id: temporary };
  }

  private read(expression: Expression): Cells {
    const root = rootOf(expression);
    if (root.kind === "variable" && root.owner) {
      const value = this.forMember(root.owner, (member) => this.loads(expression, member).cells[0]);
      return { setup: [], cells: [value] };
    }
    if (root.kind === "variable" && this.storage.widths.get(root.variable) === 0)
      return { setup: [], cells: [FALSE] };
    const whole = root.kind === "variable" ? this.known.get(root.variable) : undefined;
    if (root.kind === "variable" && !whole) return this.loads(expression, this.process);
    return this.select(
      whole ? { setup: [], cells: whole } : this.cells(root),
      this.path(expression, 0),
      cellCount(expression.type),
    );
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
      const valid = this.within(index, { min: 0, max: length - 1 }, "the index", span, "index");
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
    const index = this.value(expression.index);
    if (index.kind === "constant" && index.value >= 0 && index.value < length)
      return { base: base + index.value * stride, indexes };
    return { base, indexes: [...indexes, { index, length, stride, span: expression.index.node }] };
  }

  /** Without `used`, all the work is in `setup`. */
  private assign({ target, operator, value, postfix, node }: Of<"assign">, used: boolean): Cells {
    const { type } = target;
    const unstable = (part: Expression): boolean =>
      someExpression(part, ({ kind }) => ["assign", "extern", "hole", "filled"].includes(kind));
    const reused =
      !isScalar(type) ||
      (operator !== undefined && ((postfix && used) || unstable(target) || hasSideEffect(value)));
    const { setup, place } = this.place(target, reused);
    if (!isScalar(type)) {
      const source = this.cells(value);
      const stores = this.store(place, source.cells);
      return {
        setup: [...setup, ...source.setup, ...stores],
        cells: stores.map((_, i) => ({ kind: "load", place: { ...place, base: place.base + i } })),
      };
    }
    const current: Term = { kind: "load", place };
    const old = postfix && used ? this.storage.bind(current) : { set: FALSE, get: current };
    const result = operator
      ? this.operate(operator, old.get, this.value(value), isWide(target, value), node)
      : this.value(value);
    const subject = this.storage.slots[place.base].name.replace(
      place.indexes.length ? /\[\d+\]([^[]*)$/ : /$^/,
      "[]$1",
    );
    const [store] = this.store(place, [this.convert(result, type, subject, node)]);
    if (used && !postfix) return { setup, cells: [store] };
    return { setup: [...setup, old.set, store], cells: [old.get] };
  }

  private choose({ test, consequent, alternate }: Of<"conditional">): Cells {
    const { set, get } = this.storage.bind(this.test(test));
    const [first, second] = [this.cells(consequent), this.cells(alternate)];
    return {
      setup: [
        set,
        conditional(
          get,
          () => sequence(first.setup),
          () => sequence(second.setup),
        ),
      ],
      cells: first.cells.map((cell, i) =>
        conditional(
          get,
          () => cell,
          () => second.cells[i],
        ),
      ),
    };
  }

  /** A function that is one `return`. Calls of the others have run before, and are `known`. */
  private inline({ callee, args }: Of<"call">): Cells {
    const body = callee.expression as Expression;
    const quiet = ![body, ...args].some(hasSideEffect);
    const setup: Term[] = [];
    const values = args.map((arg, i) => {
      const given = this.converted(arg, callee.parameters[i].type, callee.parameters[i].name);
      setup.push(...given.setup);
      return given.cells.map((cell) => {
        if (quiet && cell.kind === "load" && cell.place.indexes.length === 0) return cell;
        const { set, get } = this.storage.bind(cell);
        setup.push(set);
        return get;
      });
    });
    callee.parameters.forEach((parameter, i) => {
      if (someExpression(body, (inner) => assigns(inner, parameter))) {
        setup.push(
          ...this.store(
            { base: this.storage.baseOf(parameter, this.process), indexes: [] },
            values[i],
          ),
        );
      } else this.known.set(parameter, values[i]);
    });
    const result = this.converted(body, callee.returns, `the result of ${callee.name}`);
    for (const parameter of callee.parameters) this.known.delete(parameter);
    const all = [...setup, ...result.setup];
    return isScalar(callee.returns)
      ? { setup: [], cells: [sequence([...all, result.cells[0]])] }
      : { setup: all, cells: result.cells };
  }

  private extern({ callee, args, node }: Of<"extern">): Cells {
    const outputs = args.flatMap((arg, i) => {
      const { setup, cells } = this.converted(
        arg,
        callee.parameters[i],
        `the argument of ${callee.name}`,
      );
      return [...setup, ...cells.map((cell) => this.storage.output(callee.name, cell))];
    });
    if (args.length === 0 && callee.returns.kind === "void")
      outputs.push(this.storage.output(callee.name, FALSE));
    const cells = cellsOf(callee.returns).map(({ path, type }) =>
      input(`${callee.name}()${path}`, type, node),
    );
    return { setup: outputs, cells };
  }
}

export function assigns(expression: Expression, variable: checked.Variable): boolean {
  const root = expression.kind === "assign" ? rootOf(expression.target) : undefined;
  return root?.kind === "variable" && root.variable === variable;
}

function isWide(...operands: Expression[]): boolean {
  return operands.some(({ type }) => !fitsInt(scalar(type)));
}
