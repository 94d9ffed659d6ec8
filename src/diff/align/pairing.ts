// Walks the action graphs of a sketch and a program side by side. There are choices on the way:
// whether a test is negated, and whether `while (true)` fills a hole. So all pairs of points are
// collected first, and those that lead to a mismatch are struck out until the rest support each
// other.
import type * as checked from "../../semantics/program.ts";
import {
  isHole,
  isSteppingCall,
  someExpression,
  subexpressions,
} from "../../semantics/traverse.ts";
import { type Action, type Arrival, arrivalsFrom, isFreeTest, type Point } from "./actions.ts";
import { type Fill, type Match, Matcher } from "./match.ts";
import type { MemoryUse } from "./memory.ts";
import type { Names } from "./names.ts";

/** An action of the sketch and the one that the program has for it. */
export interface Pair {
  sketch: Arrival;
  program: Arrival;
  fills: Fill[];
}

/** Where the two part: `steps` if the actions match but are grouped into other steps. */
export interface Parting {
  sketch: Arrival;
  program: Arrival;
  over: "action" | "steps";
}

/** A point in each graph. */
interface Meeting {
  options: Option[];
  /** The options that lead here. */
  sources: Option[];
  parting: Parting;
}

interface Option extends Pair {
  from: Meeting;
  next: Meeting[];
}

export class Pairing {
  private readonly matcher: Matcher;
  private readonly meetings = new Map<Point, Map<Point, Meeting>>();
  private readonly pending: (() => void)[] = [];

  /** With `lenient`, an action without holes matches any other of its kind. */
  constructor(
    private readonly memory: MemoryUse,
    names: Names,
    private readonly lenient: boolean,
  ) {
    this.matcher = new Matcher(memory, names);
  }

  pair(sketch: Point, program: Point): Pair[] | Parting {
    this.meetings.clear();
    const start = this.meet(sketch, program);
    for (let expand = this.pending.pop(); expand; expand = this.pending.pop()) expand();
    this.strikeOut();
    if (start.options.length === 0) return start.parting;
    const reached = new Set([start]);
    for (const { options } of reached) for (const next of options[0].next) reached.add(next);
    return [...reached].map(({ options }) => options[0]);
  }

  /** What the program may have where the sketch has nothing. */
  readonly canSkip = (action: Action): boolean => {
    const { kind, expression, statement } = action;
    if (kind === "do") return this.memory.isUpdate(expression as checked.Expression);
    if (kind !== "test" || !statement) return false;
    return isFreeTest(action) || this.memory.guardsOf(statement).tests.length > 0;
  };

  private meet(sketchPoint: Point, programPoint: Point): Meeting {
    const row = this.meetings.get(sketchPoint) ?? new Map<Point, Meeting>();
    this.meetings.set(sketchPoint, row);
    const known = row.get(programPoint);
    if (known) return known;
    const sketch = arrivalsFrom(sketchPoint, isFreeTest).at(-1) as Arrival;
    const candidates = arrivalsFrom(programPoint, this.canSkip).reverse();
    const parting: Parting = { sketch, program: candidates[0], over: "action" };
    const meeting: Meeting = { options: [], sources: [], parting };
    row.set(programPoint, meeting);
    this.pending.push(() => {
      for (const program of candidates) this.addOptions(meeting, sketch, program);
    });
    return meeting;
  }

  private addOptions(from: Meeting, sketch: Arrival, program: Arrival): void {
    const polarities = sketch.action.kind === "test" ? [false, true] : [false];
    const matches = polarities.map((negated) => this.match(sketch.action, program.action, negated));
    if (!matches.some(Boolean) && this.mayDiffer(sketch.action, program.action)) matches.fill([]);
    for (const [i, negated] of polarities.entries()) {
      const fills = matches[i];
      if (!fills) continue;
      if (!sameSteps(sketch, program)) {
        from.parting = { sketch, program, over: "steps" };
        continue;
      }
      const exits = negated ? program.action.exits.toReversed() : program.action.exits;
      const next = sketch.action.exits.map((exit, j) => this.meet(exit, exits[j]));
      const option: Option = { sketch, program, fills, from, next };
      from.options.push(option);
      for (const meeting of next) meeting.sources.push(option);
    }
  }

  private mayDiffer(sketch: Action, program: Action): boolean {
    if (!this.lenient || this.canSkip(program)) return false;
    const hasHole = sketch.expression && subexpressions(sketch.expression).some(isHole);
    return !hasHole && sketch.kind === program.kind && sketch.exits.length === program.exits.length;
  }

  /** A meeting blames the option that fails last, which is the one that gets furthest. */
  private strikeOut(): void {
    const meetings = [...this.meetings.values()].flatMap((row) => [...row.values()]);
    const failed = new Set(meetings.filter(({ options }) => options.length === 0));
    for (const { sources, parting } of failed) {
      for (const option of sources) {
        const { from } = option;
        if (failed.has(from)) continue;
        from.options = from.options.filter((other) => other !== option);
        if (from.options.length > 0) continue;
        from.parting = parting;
        failed.add(from);
      }
    }
  }

  private match(sketch: Action, program: Action, negated: boolean): Match {
    if (sketch.kind !== program.kind || sketch.cases?.join() !== program.cases?.join()) return;
    const [wanted, found] = [sketch.expression, program.expression];
    if (!wanted || !found) return [];
    if (sketch.kind === "do") return this.matcher.effect(wanted, found);
    if (sketch.kind === "return") return this.matcher.stored(wanted, found);
    if (sketch.kind === "switch") return this.matcher.value(wanted, found);
    return this.matcher.truth(wanted, found, negated);
  }
}

export function startsStep({ joinedBy }: Arrival): boolean {
  return joinedBy?.length === 0;
}

/** Whether the action's own steps, those of the functions that it calls, run as one. */
export function joinsCalls({ expression, atomics }: Action): boolean {
  return atomics.length > 0 && !!expression && someExpression(expression, isSteppingCall);
}

/** Both start a step or neither does, unless an `atomic` block answers an `atomic?`. */
function sameSteps(sketch: Arrival, program: Arrival): boolean {
  if (!sketch.action.statement) return true;
  const inRegion = sketch.action.region !== undefined;
  if (joinsCalls(sketch.action) !== joinsCalls(program.action)) {
    if (!inRegion || joinsCalls(sketch.action)) return false;
  }
  if (startsStep(sketch) === startsStep(program)) return true;
  return startsStep(sketch) && program.joinedBy !== undefined && inRegion && !sketch.entersRegion;
}
