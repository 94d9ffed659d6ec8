// When a variable of the program is one of the sketch.
import type { Slot } from "../../lower/machine.ts";
import type * as checked from "../../semantics/program.ts";
import { isScalar, type Type } from "../../semantics/types.ts";

export class Names {
  /** Shared on one side, and on the other the local of one process, which comes to the same. */
  readonly moved: Set<string>;

  constructor(first: checked.CheckedProgram, second: checked.CheckedProgram) {
    this.moved = new Set([...sharedOnlyIn(first, second), ...sharedOnlyIn(second, first)]);
  }

  /** What identifies a variable within one process or function, on either side. */
  keyOf({ name, scope }: checked.Variable): string {
    const isShared = scope === "global" || (scope === "process" && this.moved.has(name));
    return `${isShared ? "shared" : "local"} ${name}`;
  }

  same(a: checked.Variable, b: checked.Variable): boolean {
    return this.keyOf(a) === this.keyOf(b) && sameType(a.type, b.type);
  }

  /** The name that a slot has on either side: `cr1` for `P1.cr1` if that has moved. */
  ofSlot({ name, variable }: Slot): string {
    const hasMoved = variable?.scope === "process" && this.moved.has(variable.name);
    return hasMoved ? name.slice(name.indexOf(".") + 1) : name;
  }
}

function sharedOnlyIn(shared: checked.CheckedProgram, local: checked.CheckedProgram): string[] {
  const owners = ({ processes }: checked.CheckedProgram, name: string): checked.Process[] =>
    processes.filter(({ locals }) => locals.some((v) => v.name === name && v.scope === "process"));
  const alsoShared = new Set(local.globals.map(({ name }) => name));
  return shared.globals
    .map(({ name }) => name)
    .filter((name) => {
      if (alsoShared.has(name) || owners(shared, name).length > 0) return false;
      const found = owners(local, name);
      return found.length === 1 && found[0].size === undefined;
    });
}

/** Whether the two hold the same values, whatever they are called. */
export function sameType(a: Type, b: Type): boolean {
  if (isScalar(a) && isScalar(b)) {
    return a.min === b.min && a.max === b.max && (a.kind === "bool") === (b.kind === "bool");
  }
  if (a.kind === "array" && b.kind === "array") {
    return a.length === b.length && sameType(a.element, b.element);
  }
  if (a.kind !== "struct" || b.kind !== "struct") return a.kind === b.kind;
  return (
    a.fields.length === b.fields.length &&
    a.fields.every((f, i) => f.name === b.fields[i].name && sameType(f.type, b.fields[i].type))
  );
}
