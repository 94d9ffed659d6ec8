// Lowers a few expressions of the sketch and the program on their own, over common slots, so that
// they can be tried on any values.
import { evaluate, type State } from "../../explore/interpreter.ts";
import type { Compiled } from "../../lower/compile.ts";
import { Expressions } from "../../lower/expressions.ts";
import type { Machine, Slot, Term } from "../../lower/machine.ts";
import { Storage } from "../../lower/storage.ts";
import { Tables } from "../../lower/tables.ts";
import { and, load, not, or } from "../../lower/terms.ts";
import type * as checked from "../../semantics/program.ts";
import { someExpression } from "../../semantics/traverse.ts";
import { cellCount } from "../../semantics/types.ts";
import type { Fill } from "./match.ts";
import type { MemoryUse } from "./memory.ts";
import type { Names } from "./names.ts";

export interface Sides {
  sketch: Compiled;
  program: Compiled;
  memory: MemoryUse;
  names: Names;
}

/** Gives a variable of the sketch and its namesake in the program the same slots. */
class CommonStorage extends Storage {
  private readonly sameNames: Names;
  private readonly namesakes = new Map<string, checked.Variable>();

  constructor({ sketch, program, memory, names }: Sides) {
    const kept = new Set(memory.variables.values());
    const dropped = sketch.program.memories.filter((each) => !kept.has(each));
    super(new Map(dropped.map(({ variable }) => [variable, 0])), (variable, base) =>
      fixConstant(variable, this.slots.slice(base), [sketch.machine, program.machine]),
    );
    this.sameNames = names;
    for (const variable of memory.variables.keys())
      this.namesakes.set(this.keyOf(variable), variable);
    for (const [copy, variable] of memory.copies) this.namesakes.set(this.keyOf(copy), variable);
  }

  override baseOf(variable: checked.Variable): number {
    const first = this.namesakes.get(this.keyOf(variable)) ?? variable;
    this.namesakes.set(this.keyOf(variable), first);
    return super.baseOf(first);
  }

  private keyOf(variable: checked.Variable): string {
    return `${this.sameNames.keyOf(variable)} ${cellCount(variable.type)}`;
  }
}

/** A constant table is no secret, unless the members of a family have different ones. */
function fixConstant(variable: checked.Variable, slots: Slot[], machines: Machine[]): void {
  if (!variable.readonly) return;
  const copies = machines.flatMap((machine) =>
    machine.slots.filter((s) => s.variable === variable),
  );
  const isUniform = copies.every(
    ({ fixed, initial }, i) => fixed && initial === copies[i % slots.length].initial,
  );
  if (copies.length < slots.length || !isUniform) return;
  slots.forEach((slot, i) => Object.assign(slot, { fixed: true, initial: copies[i].initial }));
}

export class Probe {
  readonly slots: Slot[];
  private readonly expressions: Expressions;
  private readonly machine: Machine;
  private readonly self: number;

  /** `members` is how many values `self` has. */
  constructor(sides: Sides, members: number) {
    const storage = new CommonStorage(sides);
    this.slots = storage.slots;
    this.expressions = new Expressions(storage, new Tables([], storage));
    this.machine = { ...sides.program.machine, slots: this.slots };
    const type = { kind: "int", min: 0, max: members - 1 } as const;
    this.self = this.slots.push({ name: "self", type, initial: 0 }) - 1;
  }

  term(expression: checked.Expression, asTruth = false): Term {
    someExpression(expression, (part) => {
      if (part.kind === "self") this.expressions.known.set(part, [load(this.self)]);
      return false;
    });
    return asTruth ? this.expressions.truth(expression) : this.expressions.value(expression);
  }

  /** What the hole answers. */
  answer({ place, operands, junction }: Fill): Term {
    const isTruth = place.type.kind === "bool" || operands.length > 1;
    return operands
      .map(({ expression, negated }) => {
        const term = this.term(expression, isTruth);
        return negated ? not(term) : term;
      })
      .reduce(junction === "&&" ? and : or);
  }

  /** Nothing if it faults. */
  evaluate(term: Term, state: State): number | undefined {
    return evaluate(this.machine, term, state);
  }
}
