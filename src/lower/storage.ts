// Hands out slots and temporaries.
import type * as checked from "../semantics/program.ts";
import { BOOL, cellsOf, defaultValue, type ScalarType, type Type } from "../semantics/types.ts";
import { Bounds, type Interval } from "./bounds.ts";
import { Conversions } from "./conversions.ts";
import type { Process, Slot, Term } from "./machine.ts";

/** Whatever needs slots: a variable, or an expression whose value outlives a step. */
type Holder = checked.Variable | checked.Expression;

export function memoryType(bits: number): ScalarType {
  return bits === 1 ? BOOL : { kind: "int", min: 0, max: 2 ** bits - 1 };
}

export class Storage {
  readonly slots: Slot[] = [];
  readonly temporaries: Interval[] = [];
  readonly bounds = new Bounds(this.slots, this.temporaries);
  readonly conversions = new Conversions(this.bounds);
  readonly processes: Process[] = [];
  /** The temporaries that stand for arguments of extern calls. */
  readonly outputs = new Set<number>();
  private readonly bases = new Map<Process | undefined, Map<Holder, number>>();
  private readonly names = new Map<string, number>();

  constructor(
    /** The width of each memory. */
    readonly widths: Map<checked.Variable, number>,
    /** Gives a variable's new slots their initial values. */
    private readonly initialise: (
      variable: checked.Variable,
      base: number,
      process?: Process,
    ) => void,
  ) {}

  addProcess(declaration: checked.Process, self: number): Process {
    const name = declaration.size === undefined ? declaration.name : `${declaration.name}[${self}]`;
    const type: ScalarType = { kind: "int", min: 0, max: 0 };
    const pc =
      this.slots.push({ name: `${name}.pc`, type, initial: 0, owner: this.processes.length }) - 1;
    const process = { name, declaration, self, pc, locations: [], code: [], hasHoles: false };
    this.processes.push(process);
    return process;
  }

  membersOf(declaration: checked.Process): Process[] {
    return this.processes.filter((process) => process.declaration === declaration);
  }

  typeOf(variable: checked.Variable): Type {
    const width = this.widths.get(variable);
    return width === undefined ? variable.type : memoryType(width);
  }

  /** The first slot of `variable`; for a local, of `process`'s copy. */
  baseOf(variable: checked.Variable, process?: Process): number {
    const owner = variable.scope === "global" ? undefined : process;
    return this.allocate(variable, owner, variable.name, this.typeOf(variable), variable);
  }

  /** Slots that carry the value of `expression` from one step of `process` to a later one. */
  resultOf(expression: checked.Expression, name: string, type: Type, process: Process): number {
    return this.allocate(expression, process, name, type);
  }

  /** A term that computes `value` once, and one that reads it afterwards. */
  bind(value: Term): { set: Term; get: Term } {
    if (value.kind === "constant" || value.kind === "temporary")
      return { set: { kind: "constant", value: 0 }, get: value };
    const id = this.temporaries.push(this.bounds.of(value)) - 1;
    return { set: { kind: "bind", id, value }, get: { kind: "temporary", id } };
  }

  /** A term that hands `value` to an extern function. */
  output(callee: string, value: Term): Term {
    const id = this.temporaries.push(this.bounds.of(value)) - 1;
    this.outputs.add(id);
    return { kind: "bind", id, value, output: callee };
  }

  private allocate(
    holder: Holder,
    process: Process | undefined,
    name: string,
    type: Type,
    variable?: checked.Variable,
  ): number {
    const bases = this.bases.get(process) ?? new Map<Holder, number>();
    this.bases.set(process, bases);
    let base = bases.get(holder);
    if (base !== undefined) return base;
    bases.set(holder, (base = this.slots.length));
    const unique = this.unique(process ? `${process.name}.${name}` : name);
    const owner = process && this.slots[process.pc].owner;
    for (const cell of cellsOf(type)) {
      this.slots.push({
        name: unique + cell.path,
        type: cell.type,
        initial: defaultValue(cell.type),
        owner,
        variable,
      });
    }
    if (variable) this.initialise(variable, base, process);
    return base;
  }

  /** Two blocks may each have an `i`. */
  private unique(name: string): string {
    const count = (this.names.get(name) ?? 0) + 1;
    this.names.set(name, count);
    return count === 1 ? name : `${name}#${count}`;
  }
}

/** `buf` for the slot `buf[0][0]`. */
export function arrayName(slotName: string): string {
  return slotName.replace(/(\[\d+\])+(\.[^[]*)?$/, "");
}
