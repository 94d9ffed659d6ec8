// A step with choices in it is run once for each combination of answers, like an odometer counting.
import { LimitReached } from "../source/failure.ts";

export const MOST_ROUNDS_IN_A_STEP = 1_000_000;
const MOST_OUTCOMES_OF_A_STEP = 1 << 22;

export class Odometer {
  private readonly digits: number[] = [];
  private readonly sizes: number[] = [];
  /** How many choices the current run has made. */
  used = 0;
  private set = 0;
  private runs = 0;

  /** The current run's answer, from 0 to `size - 1`. */
  choose(size: number): number {
    if (this.used === this.set) {
      this.digits[this.set] = 0;
      this.sizes[this.set++] = size;
    }
    return this.digits[this.used++];
  }

  /** Forgets a step that was cut short. */
  reset(): void {
    this.used = this.set = this.runs = 0;
  }

  /** Prepares the next run. After the last, returns false and is ready for another step. */
  advance(): boolean {
    this.used = 0;
    while (this.set > 0 && ++this.digits[this.set - 1] === this.sizes[this.set - 1]) this.set--;
    this.runs = this.set > 0 ? this.runs + 1 : 0;
    if (this.runs > MOST_OUTCOMES_OF_A_STEP) {
      const help = "give the extern functions in it smaller ranges, or call them in separate steps";
      throw new LimitReached(
        "state-limit",
        `one step has more than ${MOST_OUTCOMES_OF_A_STEP} outcomes`,
        help,
      );
    }
    return this.set > 0;
  }
}

export function stepTooLong(): LimitReached {
  const message = `a loop inside \`atomic\` went round ${MOST_ROUNDS_IN_A_STEP} times without ending or repeating a state`;
  return new LimitReached(
    "state-limit",
    message,
    "give its counter a range, such as `int<0..100>`",
  );
}

export function beyondExact(): LimitReached {
  const message = "a 64-bit value went beyond 2^53, past which skc does not calculate exactly";
  return new LimitReached("state-limit", message, "use a type of 32 bits or fewer");
}
