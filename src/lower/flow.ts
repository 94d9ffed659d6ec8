// A process's control flow, as statements write it, and how that is cut into steps: jumps vanish,
// and each step boundary becomes a program counter.
import type { Span } from "../source/span.ts";
import type { Instruction, Location, Term } from "./machine.ts";

/** A point in the flow. It is created first, so that jumps can lead there, and filled in later. */
export interface Point {
  content?:
    /** `free` effects belong to no step of their own. */
    | { kind: "do"; effect: Term; free: boolean; next: Point }
    | { kind: "jump"; span?: Span; next: Point }
    | { kind: "repeat"; span: Span; next: Point }
    | { kind: "branch"; test: Term; then: Point; else: Point }
    /** A step starts here, unless `glue` joins it to the one before. */
    | { kind: "boundary"; glue?: Term; next: Point }
    | { kind: "wait" };
}

export class Flow {
  /** Whether what is written now belongs to a step that has begun. */
  inStep = false;
  private readonly start: Point = {};
  private cursor = this.start;
  private readonly backJumps: Point[] = [];
  private readonly labels: { label: string; point: Point }[] = [];
  private readonly locations: Location[] = [];
  private readonly counters = new Map<Point, number>();

  /** `end` is where the process is shown once it is done. */
  constructor(private readonly end: Span) {}

  do(effect: Term, free = false): void {
    if (effect.kind !== "constant") this.append((next) => ({ kind: "do", effect, free, next }));
  }

  /** Like a jump, this leaves what is written next reachable only through `place`. */
  branch(test: Term, then: Point, otherwise: Point): void {
    if (test.kind === "constant") this.jump(test.value ? then : otherwise);
    else this.append(() => ({ kind: "branch", test, then, else: otherwise }));
  }

  /** `span` is the statement that jumps, if it can close a loop. */
  jump(next: Point, span?: Span): void {
    const backward = span !== undefined && (next.content !== undefined || next === this.cursor);
    if (backward && this.inStep) return this.append(() => ({ kind: "repeat", span, next }));
    if (backward) this.backJumps.push(this.cursor);
    this.append(() => ({ kind: "jump", span, next }));
  }

  place(point: Point): void {
    this.cursor.content = { kind: "jump", next: point };
    this.cursor = point;
  }

  /** Ends the step without effect unless `test` holds. */
  waitFor(test: Term): void {
    const after: Point = {};
    this.branch(test, after, { content: { kind: "wait" } });
    this.place(after);
  }

  boundary(span: Span, glue?: Term, keyword?: string): void {
    this.locations[this.locate(this.cursor, "step", span)].keyword = keyword;
    this.append((next) => ({ kind: "boundary", glue, next }));
  }

  /** `label` stands for the step that comes next. */
  label(label: string): void {
    this.labels.push({ label, point: this.cursor });
  }

  link(): { locations: Location[]; code: Instruction[]; initial: number } {
    for (const point of this.backJumps) this.cutIfIdle(point);
    const initial = this.counterAt(this.start) as number;
    for (const { label, point } of this.labels) {
      const pc = this.counterAt(point);
      if (pc !== undefined) this.locations[pc].labels.push(label);
    }
    return { locations: this.locations, code: this.instructions(), initial };
  }

  private append(content: (next: Point) => Point["content"]): void {
    const next: Point = {};
    this.cursor.content = content(next);
    this.cursor = next;
  }

  private locate(point: Point, kind: Location["kind"], { start, end }: Span): number {
    const pc = this.locations.push({ kind, span: { start, end }, labels: [], entry: -1 }) - 1;
    this.counters.set(point, pc);
    return pc;
  }

  /** A loop with no step in it idles. */
  private cutIfIdle(jump: Point): void {
    const passed = new Set<Point>();
    let point = freeFollower(jump);
    while (point && point !== jump && !passed.has(point)) {
      passed.add(point);
      point = freeFollower(point);
    }
    if (point !== jump || jump.content?.kind !== "jump") return;
    this.locate(jump, "idle", jump.content.span ?? this.end);
    jump.content = { kind: "boundary", next: { content: { kind: "wait" } } };
  }

  /** The program counter that `point` leads to at no step; none in the middle of a step. */
  private counterAt(point: Point): number | undefined {
    for (let next = freeFollower(point); next; next = freeFollower(point)) point = next;
    return (
      this.counters.get(point) ?? (point.content ? undefined : this.locate(point, "done", this.end))
    );
  }

  private instructions(): Instruction[] {
    const code: Instruction[] = [];
    const placed = new Map<Point, number>();
    // A work list, as the code can be too long to recurse along.
    const pending: Point[] = [];
    const at = (point: Point): number => {
      while (point.content?.kind === "jump") point = point.content.next;
      if (!placed.has(point)) {
        placed.set(point, code.push({ kind: "wait" }) - 1);
        pending.push(point);
      }
      return placed.get(point) as number;
    };
    const translate = (point: Point): Instruction => {
      const { content } = point;
      if (content?.kind === "do")
        return { kind: "do", effect: content.effect, next: at(content.next) };
      if (content?.kind === "repeat") return { ...content, next: at(content.next) };
      if (content?.kind === "branch")
        return { ...content, then: at(content.then), else: at(content.else) };
      if (content?.kind === "wait") return content;
      const stop: Instruction = { kind: "stop", pc: this.counterAt(point) as number };
      if (content?.kind !== "boundary" || !content.glue) return stop;
      return {
        kind: "branch",
        test: content.glue,
        then: at(content.next),
        else: code.push(stop) - 1,
      };
    };
    // Translating can add the location `done`, so the map grows while it is read.
    for (const [{ content }, pc] of this.counters) {
      this.locations[pc].entry = at(
        content?.kind === "boundary" ? content.next : { content: { kind: "wait" } },
      );
      for (let point = pending.pop(); point; point = pending.pop())
        code[placed.get(point) as number] = translate(point);
    }
    return code;
  }
}

function freeFollower({ content }: Point): Point | undefined {
  return content?.kind === "jump" || (content?.kind === "do" && content.free)
    ? content.next
    : undefined;
}
