import type * as checked from "../semantics/program.ts";
import { cellCount, isScalar } from "../semantics/types.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { Expressions } from "./expressions.ts";
import { GluePlan } from "./glue.ts";
import { termOf } from "./instructions.ts";
import type { Machine, Objective, Process, Slot } from "./machine.ts";
import { lowerProperties } from "./properties.ts";
import { slice } from "./slice.ts";
import { Statements } from "./statements.ts";
import { Storage } from "./storage.ts";
import { Tables } from "./tables.ts";
import { isOpenable, someTerm } from "./terms.ts";

export interface LowerOptions {
  /** The width of each of the program's memories. By default its stated width, or 0. */
  memoryBits?: number[];
  /** Slots that are not to be left out. With `everything`, the arguments of extern calls stay too. */
  keep?: ((slot: Slot) => boolean) | "everything";
}

/** Throws a `Refusal` for the few mistakes that show only once `self` and quantifiers are expanded. */
export function lower(program: checked.CheckedProgram, options: LowerOptions = {}): Machine {
  const widths = new Map(
    program.memories.map(({ variable, bits }, i) => [
      variable,
      options.memoryBits?.[i] ?? bits ?? 0,
    ]),
  );
  const storage: Storage = new Storage(widths, (variable, base, process) =>
    initialise(variable, base, new Expressions(storage, tables, process), storage),
  );
  const tables = new Tables(program.holes, storage);
  const allocate = (variables: checked.Variable[], process?: Process): void => {
    for (const variable of variables)
      if (widths.get(variable) !== 0) storage.baseOf(variable, process);
  };
  allocate(program.globals);
  for (const declaration of program.processes) {
    for (let self = 0; self < (declaration.size ?? 1); self++)
      allocate(declaration.locals, storage.addProcess(declaration, self));
  }

  const glue = new GluePlan(tables);
  let narrowed: string | undefined;
  for (const process of storage.processes) {
    const memories = program.memories.filter(
      (memory) =>
        widths.get(memory.variable) !== 0 &&
        (memory.process ?? process.declaration) === process.declaration,
    );
    const statements = new Statements(process, memories, storage, tables, glue);
    statements.lowerBody();
    const { locations, code, initial } = statements.flow.link();
    const hasHoles = code.some((instruction) =>
      [termOf(instruction) ?? []].flat().some((term) => someTerm(term, isOpenable)),
    );
    Object.assign(process, { locations, code, hasHoles });
    Object.assign(storage.slots[process.pc], {
      initial,
      type: { kind: "int", min: 0, max: locations.length - 1 },
    });
    narrowed ??= statements.steps.narrowed;
  }

  const machine: Machine = {
    ...lowerProperties(program.properties, storage, tables),
    objectives: program.objectives.map((objective) =>
      lowerObjective(objective, new Expressions(storage, tables)),
    ),
    slots: storage.slots,
    processes: storage.processes,
    tables: tables.all,
    glueRules: tables.glueRules,
    temporaries: storage.temporaries.length,
    leftOut: [],
    unchecked: [],
    narrowed,
  };
  return options.keep === "everything" ? machine : slice(machine, storage, options.keep);
}

function initialise(
  variable: checked.Variable,
  base: number,
  expressions: Expressions,
  storage: Storage,
): void {
  for (const { cell, value } of variable.initial) {
    const slot = storage.slots[base + cell];
    const { cells } = expressions.converted(
      value,
      isScalar(value.type) ? slot.type : value.type,
      slot.name,
    );
    cells.forEach((term, i) => {
      if (term.kind !== "constant") {
        const help = `it must be a constant from ${slot.type.min} to ${slot.type.max}`;
        throw new Refusal(
          error("out-of-range", `\`${slot.name}\` cannot start with this value`, value.node, help),
        );
      }
      storage.slots[base + cell + i].initial = term.value;
    });
  }
  if (!variable.readonly || variable.initial.length === 0) return;
  for (let cell = 0; cell < cellCount(variable.type); cell++)
    storage.slots[base + cell].fixed = true;
}

function lowerObjective(
  { role, value, node }: checked.Objective,
  expressions: Expressions,
): Objective {
  return { role, value: expressions.value(value), measures: expressions.measures, span: node };
}
