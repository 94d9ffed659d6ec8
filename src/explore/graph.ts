// The reachable states of a machine, numbered breadth first, with their edges in flat arrays. Every
// state has at least one edge for every process: one that waits or is done stays where it is.
import { LimitReached } from "../source/failure.ts";
import type { Budget } from "./budget.ts";
import { COMPLETED, FAULTED } from "./generate.ts";
import { IntList, outOfMemory, SHRINK_HELP } from "./int-list.ts";
import type { State } from "./interpreter.ts";
import type { LocalSteps } from "./local-steps.ts";
import { type Fact, UNGUARDED } from "./rows.ts";
import type { Answer, Consultation, Stepper } from "./stepper.ts";
import { VectorStore } from "./store.ts";

/** The target of a step that faults. */
export const FAULT = -1;

const STATES_BETWEEN_TICKS = 4096;
const QUICK_BATCH_MS = 20;
/** How far back a step's outcomes are compared, to merge choices that make no difference. */
const MERGE_WINDOW = 8;

export interface GraphOptions {
  /** For each process, whether its holes answer anything. */
  opened?: boolean[];
  /** The rows of the tables, if there are any. */
  answer?: Answer;
  /** Takes these right after the step before them. An edge may then stand for several steps. */
  localSteps?: LocalSteps;
}

export class StateGraph {
  readonly states: VectorStore;
  /** The edges of state i are `offsets[i]` up to `offsets[i + 1]`. Only expanded states have any. */
  readonly offsets = new IntList();
  readonly targets = new IntList();
  /** The process of each edge, plus its guard times the number of processes. */
  private readonly labels = new IntList();
  /** The letter of each expanded state, and the distinct ones among them. */
  readonly letters = new IntList();
  readonly alphabet: number[] = [];
  hasFaults = false;
  /** Some input was tried with only a few of its values, so there may be more edges. */
  sampled = false;
  readonly processCount: number;
  readonly opened: boolean[];
  readonly localSteps?: LocalSteps;
  private readonly inAlphabet: boolean[] = [];
  private readonly consultation?: Consultation;

  constructor(
    readonly stepper: Stepper,
    private readonly budget: Budget,
    options: GraphOptions = {},
  ) {
    this.processCount = stepper.steps.length;
    this.opened = stepper.steps.map((_, process) => options.opened?.[process] ?? false);
    this.consultation = options.answer && stepper.consulting(options.answer);
    this.localSteps = options.localSteps;
    this.states = new VectorStore(stepper.layout.width);
    this.states.intern(stepper.initial());
    this.offsets.push(0);
  }

  /** How many states have their edges. */
  get expanded(): number {
    return this.letters.length;
  }

  get complete(): boolean {
    return this.expanded === this.states.size;
  }

  /** What the tables have answered. */
  get facts(): Fact[] {
    return [...new Set(this.consultation?.facts)];
  }

  get bytes(): number {
    const lists = [this.offsets, this.targets, this.labels, this.letters];
    return lists.reduce((sum, { data }) => sum + data.byteLength, this.states.bytes);
  }

  processOf(edge: number): number {
    return this.labels.data[edge] % this.processCount;
  }

  guardOf(edge: number): number {
    return (this.labels.data[edge] / this.processCount) | 0;
  }

  words(state: number): Int32Array {
    return this.states.read(state, new Int32Array(this.states.width));
  }

  state(state: number): State {
    return this.stepper.layout.unpack(this.words(state));
  }

  /** Explores until it is complete, has `pause` states, or reaches a limit. Returns the limit that it reached. */
  explore(pause = Infinity): LimitReached | undefined {
    const { budget, states } = this;
    const most = Math.min(pause, budget.maxStates + 1);
    let batch = 1;
    while (!this.complete && states.size < most) {
      const before = this.expanded;
      const started = performance.now();
      this.expand(before + batch, most);
      // Steps can be slow, so the batches start small and grow only while they are quick.
      if (performance.now() - started < QUICK_BATCH_MS)
        batch = Math.min(4 * batch, STATES_BETWEEN_TICKS);
      budget.states += this.expanded - before;
      budget.tick();
      // Lists double as they grow, and the searches need room too.
      if (!this.complete && budget.exceedsMemory(2 * this.bytes))
        return outOfMemory(`after ${states.size} states${this.growth()}`);
    }
    if (this.complete || states.size <= budget.maxStates) return undefined;
    const message = `there are more than ${budget.maxStates} states${this.growth()}`;
    return new LimitReached("state-limit", message, `${SHRINK_HELP}; or raise --max-states`);
  }

  /** Explores to the end, or throws. */
  exploreAll(): this {
    const limit = this.explore();
    if (limit) throw limit;
    return this;
  }

  private expand(until: number, most: number): void {
    const { stepper, states, targets, labels, opened, processCount, localSteps } = this;
    const { steps, odometer } = stepper;
    const { width } = states;
    const current = new Int32Array(width);
    const next = new Int32Array(width);
    stepper.consultation = this.consultation;
    stepper.sampled = false;
    odometer.reset();
    for (
      let state = this.expanded;
      state < until && state < states.size && states.size < most;
      state++
    ) {
      states.read(state, current);
      const judged = this.addLetter(stepper.letterOf(current));
      for (let process = 0; process < processCount; process++) {
        const first = targets.length;
        do {
          for (let i = 0; i < width; i++) next[i] = current[i];
          stepper.guard = UNGUARDED;
          const outcome = judged ? steps[process](next, opened[process]) : FAULTED;
          if (localSteps && outcome === COMPLETED) localSteps.runOn(process, next);
          const target =
            outcome === COMPLETED ? states.intern(next) : outcome === FAULTED ? FAULT : state;
          if (target === FAULT) this.hasFaults = true;
          const label = process + stepper.guard * processCount;
          let same = Math.max(first, targets.length - MERGE_WINDOW);
          while (
            same < targets.length &&
            (targets.data[same] !== target || labels.data[same] !== label)
          )
            same++;
          if (same < targets.length) continue;
          targets.push(target);
          labels.push(label);
        } while (odometer.used > 0 && odometer.advance());
      }
      this.offsets.push(targets.length);
    }
    this.sampled ||= stepper.sampled;
  }

  /** Returns whether the atoms could be evaluated. */
  private addLetter(letter: number): boolean {
    this.letters.push(letter);
    if (this.inAlphabet[letter] === undefined) {
      this.inAlphabet[letter] = !this.stepper.faults(letter);
      this.alphabet.push(letter);
    }
    return this.inAlphabet[letter];
  }

  /** Names the variable whose values spread the most, if that explains the size. */
  private growth(): string {
    const { slots } = this.stepper.machine;
    const count = Math.min(this.states.size, Math.ceil(100_000 / slots.length) + 1, 1000);
    const samples = Array.from({ length: count }, (_, i) =>
      this.state(Math.floor(((i + 1) * this.states.size) / count) - 1),
    );
    const spreads = slots.map(({ name, variable, type }, slot) => {
      const values = [slots[slot].initial, ...samples.map((sample) => sample[slot])];
      return {
        name,
        low: Math.min(...values),
        high: Math.max(...values),
        suspect: variable && type.max - type.min > 255,
      };
    });
    const [widest] = spreads
      .filter(({ suspect }) => suspect)
      .sort((a, b) => b.high - b.low - (a.high - a.low));
    if (!widest || widest.high - widest.low < 8) return "";
    return `: \`${widest.name}\` has taken values from ${widest.low} to ${widest.high}`;
  }
}
