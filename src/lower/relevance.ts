// Which slots and temporaries the state needs. Data that flows only into extern calls is left out,
// and so is an unbounded input that nothing ever looks at.
import { termOf } from "./instructions.ts";
import type { Machine, Place, Slot, Table, Term } from "./machine.ts";
import type { Storage } from "./storage.ts";
import { someTerm, subtermsOf } from "./terms.ts";

/** A slot or a temporary. */
interface Cell {
  sources: Set<Cell>;
  sinks: Set<Cell>;
  /** Computing a value for it can leave a range. */
  canFault: boolean;
}

export interface Relevance {
  keepsSlot(slot: number): boolean;
  keepsTemporary(id: number): boolean;
  /** A left-out slot whose range is therefore not checked. */
  isUnchecked(slot: number): boolean;
  /** The arguments of a bare `?` that are left out. */
  hidden: Map<Table, Set<number>>;
}

export function findRelevance(
  machine: Machine,
  storage: Storage,
  keep?: (slot: Slot) => boolean,
): Relevance {
  const flows = new Flows(storage);
  for (const { code } of machine.processes) {
    for (const instruction of code) {
      const term = termOf(instruction);
      if (term) flows.walk(term, instruction.kind === "branch" ? [flows.control] : []);
    }
  }
  for (const atom of machine.atoms)
    if (atom.kind === "state") flows.walk(atom.test, [flows.control]);

  const unbounded = closure([flows.unboundedInput], "sinks");
  const needed = closure([flows.control], "sources");
  const hidden = new Map<Table, Set<number>>();
  const roots = [flows.control];
  for (const { table, position, cell } of flows.glimpses) {
    const unusable = [...cell.sources].some(
      (source) => unbounded.has(source) && !needed.has(source),
    );
    if (unusable) hidden.set(table, (hidden.get(table) ?? new Set<number>()).add(position));
  }
  for (const { table, position, cell } of flows.glimpses)
    if (!hidden.get(table)?.has(position)) roots.push(cell);

  const output = closure(
    [...storage.outputs].map((id) => flows.temporary(id)),
    "sources",
  );
  for (const cell of [...flows.slots, ...flows.temporaries.values()]) {
    if (!output.has(cell) && (cell.canFault || !unbounded.has(cell))) roots.push(cell);
  }
  machine.slots.forEach((slot, i) => {
    if (keep?.(slot)) roots.push(flows.slots[i]);
  });
  const kept = closure(roots, "sources");
  return {
    keepsSlot: (slot) => kept.has(flows.slots[slot]),
    keepsTemporary: (id) => kept.has(flows.temporary(id)),
    isUnchecked: (slot) => !kept.has(flows.slots[slot]) && flows.slots[slot].canFault,
    hidden,
  };
}

class Flows {
  /** Stands for everything that steers a run or is judged. */
  readonly control = newCell();
  readonly unboundedInput = newCell();
  readonly slots: Cell[];
  readonly temporaries = new Map<number, Cell>();
  /** What a bare `?` is offered. It may do without. */
  readonly glimpses: { table: Table; position: number; cell: Cell }[] = [];

  constructor(private readonly storage: Storage) {
    // The same field of all elements of an array stays or goes together.
    const cells = new Map<string, Cell>();
    this.slots = storage.slots.map(({ name, owner }) => {
      const key = `${owner} ${name.replace(/\[\d+\]/g, "")}`;
      if (!cells.has(key)) cells.set(key, newCell());
      return cells.get(key) as Cell;
    });
  }

  temporary(id: number): Cell {
    if (!this.temporaries.has(id)) this.temporaries.set(id, newCell());
    return this.temporaries.get(id) as Cell;
  }

  /** Records that the value of `term` flows into `sinks`. */
  walk(term: Term, sinks: Cell[]): void {
    const control = [this.control];
    switch (term.kind) {
      case "load":
        return connect(this.place(term.place), sinks);
      case "store":
        return this.walk(term.value, [this.place(term.place), ...sinks]);
      case "temporary":
        return connect(this.temporary(term.id), sinks);
      case "bind":
        return this.walk(term.value, [this.temporary(term.id), ...sinks]);
      case "input":
        if (!term.exact) connect(this.unboundedInput, sinks);
        return;
      case "sequence":
        return term.parts.forEach((part, i) =>
          this.walk(part, i === term.parts.length - 1 ? sinks : []),
        );
      case "conditional": {
        const steers = [term.then, term.else].some((arm) =>
          someTerm(arm, (inner) => this.mustRun(inner)),
        );
        this.walk(term.test, steers ? control : sinks);
        this.walk(term.then, sinks);
        return this.walk(term.else, sinks);
      }
      case "lookup":
        return term.args.forEach((arg, position) => {
          if (term.table.kind !== "hole" || !term.table.hole.uses.every((use) => use.seesAll))
            return this.walk(arg, control);
          const cell = newCell();
          this.glimpses.push({ table: term.table, position, cell });
          this.walk(arg, [cell]);
        });
      default:
        return this.walkOperation(term, sinks);
    }
  }

  private walkOperation(term: Term, sinks: Cell[]): void {
    if (this.storage.bounds.canFault(term)) {
      if (sinks.length === 0 || (term.kind === "within" && term.fault !== "range"))
        sinks = [this.control];
      for (const sink of sinks) sink.canFault = true;
    }
    for (const inner of subtermsOf(term))
      this.walk(inner, isDivision(term) && inner === term.right ? [this.control] : sinks);
  }

  /** Whether `term` matters even where its value does not. */
  private mustRun(term: Term): boolean {
    if (term.kind === "store" || term.kind === "bind") return true;
    const checked =
      term.kind === "load" ||
      isDivision(term) ||
      (term.kind === "within" && term.fault !== "range");
    return checked && this.storage.bounds.canFault(term);
  }

  private place({ base, indexes }: Place): Cell {
    for (const { index } of indexes) this.walk(index, [this.control]);
    return this.slots[base];
  }
}

export function isDivision(term: Term): term is Term & { kind: "binary" } {
  return term.kind === "binary" && (term.operator === "/" || term.operator === "%");
}

function newCell(): Cell {
  return { sources: new Set(), sinks: new Set(), canFault: false };
}

function connect(source: Cell, sinks: Cell[]): void {
  for (const sink of sinks) {
    source.sinks.add(sink);
    sink.sources.add(source);
  }
}

function closure(roots: Cell[], direction: "sources" | "sinks"): Set<Cell> {
  const reached = new Set(roots);
  for (const cell of reached) for (const next of cell[direction]) reached.add(next);
  return reached;
}
