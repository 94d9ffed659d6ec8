import { type CommonOptions, DEFAULT_MAX_STATES, type Reduction } from "../report/options.ts";
import type { Cost, Progress, Stats } from "../report/report.ts";
import { LimitReached } from "../source/failure.ts";

const PROGRESS_INTERVAL_MS = 100;
/** For a host that cannot tell how much memory there is. */
const DEFAULT_MEGABYTES = 2048;

/** The limits of one command, and what it has spent. */
export class Budget {
  /** The most states in any one graph. */
  readonly maxStates: number;
  states = 0;
  rounds = 0;
  phase: Progress["phase"] = "parsing";
  best?: Cost;
  private readonly started = performance.now();
  private reported = this.started;
  private deadline = Infinity;

  constructor(
    readonly options: CommonOptions = {},
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.maxStates = options.maxStates ?? DEFAULT_MAX_STATES;
    if (options.timeout !== undefined) this.allow(options.timeout);
  }

  /** Moves the deadline to `seconds` from now. */
  allow(seconds: number): void {
    this.deadline = performance.now() + seconds * 1000;
  }

  uses(reduction: Reduction): boolean {
    return !this.options.without?.includes(reduction);
  }

  /** Whether graphs of this size are more than there is room for. */
  exceedsMemory(bytes: number): boolean {
    return bytes > (this.options.maxMegabytes ?? DEFAULT_MEGABYTES) * 2 ** 20;
  }

  /** Long loops call this often: it reports progress, and throws when the time is up. */
  tick(): void {
    const now = performance.now();
    if (now > this.deadline) {
      throw new LimitReached(
        "timeout",
        `the time ran out while ${this.phase}, after ${this.states} states and ${this.rounds} rounds`,
        "raise --timeout, or shrink the constants with -D",
      );
    }
    if (!this.onProgress || now - this.reported < PROGRESS_INTERVAL_MS) return;
    this.reported = now;
    const { phase, states, rounds, best } = this;
    this.onProgress({ phase, states, rounds, best });
  }

  get stats(): Stats {
    const seconds = Math.round(performance.now() - this.started) / 1000;
    return { states: this.states, rounds: this.rounds, seconds };
  }
}
