// One step as straight instructions, in which each access that matters is an instruction of its own.
import { Bounds, hull, type Interval } from "../../../lower/bounds.ts";
import { followersOf, termOf } from "../../../lower/instructions.ts";
import type { Instruction, Slot, Term } from "../../../lower/machine.ts";
import { eachTerm, mapSubterms, someTerm, subtermsOf } from "../../../lower/terms.ts";
import type { Span } from "../../../source/span.ts";
import { type Access, isAccess } from "./accesses.ts";

/** The temporaries of a machine, with the values that each can hold. */
export class Temporaries {
  readonly intervals: Interval[] = [];
  private readonly bounds: Bounds;

  constructor(
    slots: Slot[],
    public count: number,
  ) {
    this.bounds = new Bounds(slots, this.intervals);
  }

  bind(value: Term, id = this.count++): Term & { kind: "bind" } {
    const interval = this.bounds.of(value);
    this.intervals[id] = hull(this.intervals[id] ?? interval, interval);
    return { kind: "bind", id, value };
  }

  /** Takes note of the temporaries that `term` sets. */
  learn(term: Term): void {
    for (const inner of subtermsOf(term)) this.learn(inner);
    if (term.kind === "bind") this.bind(term.value, term.id);
  }
}

export class FlatStep {
  /** It starts at 0. */
  readonly code: Instruction[] = [];
  readonly accesses = new Map<number, Access["kind"]>();
  /** `x += 1` is one access: its load counts as the store, and the store as nothing. */
  private readonly standsFor = new Map<Term, Access | undefined>();

  constructor(
    source: Instruction[],
    entry: number,
    private readonly matters: (access: Access) => boolean,
    private readonly isUpdate: (span: Span) => boolean,
    private readonly temporaries: Temporaries,
  ) {
    const starts = new Map<number, number>();
    const ends: number[] = [];
    const reached = new Set([entry]);
    for (const at of reached) {
      starts.set(at, this.code.length);
      ends.push(this.translate(source[at]));
      for (const next of followersOf(source[at])) reached.add(next);
    }
    for (const at of ends)
      this.code[at] = redirected(this.code[at], (next) => starts.get(next) as number);
  }

  /** Whether some access can come after another, or with `first`, after one of that kind. */
  hasSecondAccess(first?: Access["kind"]): boolean {
    const reached = new Set(
      [...this.accesses].flatMap(([at, kind]) =>
        kind === (first ?? kind) ? followersOf(this.code[at]) : [],
      ),
    );
    for (const at of reached) for (const next of followersOf(this.code[at])) reached.add(next);
    return [...reached].some((at) => this.accesses.has(at));
  }

  /** For each instruction, the temporaries whose values it or a later one needs. */
  liveTemporaries(): Set<number>[] {
    const live = this.code.map(() => new Set<number>());
    const sets = this.code.map((instruction, at) => {
      const set = new Set<number>();
      const scan = (term: Term): void => {
        subtermsOf(term).forEach(scan);
        if (term.kind === "bind") set.add(term.id);
        if (term.kind === "temporary" && !set.has(term.id)) live[at].add(term.id);
      };
      const term = termOf(instruction);
      if (term) scan(term);
      return set;
    });
    for (let grown = true; grown;) {
      grown = false;
      for (let at = this.code.length - 1; at >= 0; at--) {
        const { size } = live[at];
        for (const next of followersOf(this.code[at])) {
          for (const id of live[next]) if (!sets[at].has(id)) live[at].add(id);
        }
        grown ||= live[at].size > size;
      }
    }
    return live;
  }

  /** Returns where the last instruction is, whose followers are still those of the source. */
  private translate(instruction: Instruction): number {
    const term = termOf(instruction);
    if (term) {
      this.temporaries.learn(term);
      this.findUpdates(term);
    }
    if (instruction.kind === "do")
      return this.emit({ ...instruction, effect: this.rest(instruction.effect) });
    return this.emit(
      instruction.kind === "branch"
        ? { ...instruction, test: this.rest(instruction.test) }
        : instruction,
    );
  }

  private findUpdates(root: Term): void {
    const bound = new Map<number, Term>();
    eachTerm(root, (term) => {
      if (term.kind === "bind") bound.set(term.id, term.value);
      if (term.kind !== "store") return;
      const result = term.value.kind === "within" ? term.value.value : term.value;
      if (result.kind !== "binary" || !this.isUpdate(result.span)) return;
      const old = result.left.kind === "temporary" ? bound.get(result.left.id) : result.left;
      if (old?.kind === "load" && old.place.base === term.place.base)
        this.standsFor.set(old, term).set(term, undefined);
    });
  }

  private accessOf(term: Term): Access | undefined {
    const access = this.standsFor.has(term) ? this.standsFor.get(term) : term;
    return access && isAccess(access) && this.matters(access) ? access : undefined;
  }

  private hasAccess(term: Term): boolean {
    return someTerm(term, (inner) => this.accessOf(inner) !== undefined);
  }

  /** Emits everything up to the last access in `term`, and returns what is then left to evaluate. */
  private rest(term: Term): Term {
    if (!this.hasAccess(term)) return term;
    if (term.kind === "conditional") return this.conditional(term);
    const inner = mapSubterms(term, (operand) => this.hold(this.rest(operand)));
    const access = this.accessOf(term);
    if (!access) return inner;
    this.accesses.set(this.code.length, access.kind);
    return this.hold(inner);
  }

  private conditional(term: Term & { kind: "conditional" }): Term {
    const test = this.rest(term.test);
    if (!this.hasAccess(term.then) && !this.hasAccess(term.else)) return { ...term, test };
    const id = this.temporaries.count++;
    const branch = this.emit({ kind: "wait" });
    const effect = this.temporaries.bind(this.rest(term.then), id);
    const skip = this.emit({ kind: "wait" });
    this.code[branch] = { kind: "branch", test, then: branch + 1, else: skip + 1 };
    this.hold(this.rest(term.else), id);
    this.code[skip] = { kind: "do", effect, next: this.code.length };
    return { kind: "temporary", id };
  }

  private hold(value: Term, id?: number): Term {
    if (id === undefined && (value.kind === "constant" || value.kind === "temporary")) return value;
    const effect = this.temporaries.bind(value, id);
    this.emit({ kind: "do", effect, next: this.code.length + 1 });
    return { kind: "temporary", id: effect.id };
  }

  private emit(instruction: Instruction): number {
    return this.code.push(instruction) - 1;
  }
}

export function redirected(
  instruction: Instruction,
  target: (next: number) => number,
): Instruction {
  if (instruction.kind === "branch")
    return { ...instruction, then: target(instruction.then), else: target(instruction.else) };
  return "next" in instruction ? { ...instruction, next: target(instruction.next) } : instruction;
}
