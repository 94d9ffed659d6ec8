// Verifies variants of one program, within an allowance of states. Counting states and not
// seconds keeps the output the same from run to run.
import { Budget } from "../../../explore/budget.ts";
import type { Compiled } from "../../../lower/compile.ts";
import type { Machine } from "../../../lower/machine.ts";
import { LimitReached } from "../../../source/failure.ts";
import { verify } from "../../../verify/verify.ts";

/** Unless `--max-states` says otherwise. */
const STATES_PER_TRIAL = 2_000_000;
const LARGEST_TRIALS = 4;
/** What preparing a trial counts as, in states for each instruction. */
const SET_UP_COST = 10;

class TrialBudget extends Budget {
  constructor(
    private readonly outer: Budget,
    maxStates: number,
  ) {
    super({ ...outer.options, timeout: undefined, maxStates });
  }

  override tick(): void {
    this.outer.tick();
  }
}

export class Trials {
  private readonly largest: number;
  private left: number;

  constructor(
    private readonly compiled: Compiled,
    private readonly budget: Budget,
  ) {
    this.largest = budget.options.maxStates ?? STATES_PER_TRIAL;
    this.left = Math.max(this.largest, STATES_PER_TRIAL) * LARGEST_TRIALS;
  }

  /** The names of the properties that `machine` breaks, `fault` or `vacuous`; nothing if that stays open. */
  broken(machine: Machine): Set<string> | undefined {
    if (this.left <= 0) return undefined;
    const budget = new TrialBudget(this.budget, Math.min(this.largest, this.left));
    try {
      const { result, violations } = verify({ ...this.compiled, machine }, "cooperative", budget);
      return new Set(result === "vacuous" ? [result] : violations.map(({ property }) => property));
    } catch (failure) {
      if (failure instanceof LimitReached) return undefined;
      throw failure;
    } finally {
      this.left -=
        budget.states +
        SET_UP_COST * machine.processes.reduce((sum, { code }) => sum + code.length, 0);
      this.budget.states += budget.states;
    }
  }
}
