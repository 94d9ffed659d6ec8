// Runs one command at a time in a worker, and ends the worker to cancel it.
import { DEFAULT_EXPLAIN_TIMEOUT } from "../../src/report/options.ts";
import type { Progress, Report } from "../../src/report/report.ts";
import type { Sketch } from "./documents/sketch.ts";
import type { Command } from "./views/page.ts";
import { Background, Stopped } from "./worker/background.ts";
import type { Update } from "./worker/protocol.ts";

const TICK_MS = 100;
/** A command that is not inside Z3 ends its explanation by itself, and says more. */
const EXPLAIN_GRACE_SECONDS = 2;

export interface Activity {
  seconds: number;
  loadingSolver?: boolean;
  progress?: Progress;
  interim?: Report;
}

export class Runner {
  private readonly worker = new Background();
  private running = false;

  /** Fetches the solver while the user reads. If that fails, the first build tries again and says so. */
  warmUp(): void {
    this.worker.run("warmUp", undefined).catch(() => undefined);
  }

  /** A cancelled command answers with what it had so far, if anything. */
  async run(
    command: Command,
    sketch: Sketch,
    onActivity: (activity: Activity) => void,
  ): Promise<Report | undefined> {
    const started = performance.now();
    const activity: Activity = { seconds: 0 };
    let deadline = Infinity;
    const onUpdate = (update: Update): void => {
      if (update.kind === "progress") activity.progress = update.progress;
      else if (update.kind === "solver") activity.loadingSolver = !update.ready;
      else activity.interim = update.report;
      if (activity.interim?.result !== "unrealizable") return;
      deadline = Math.min(
        deadline,
        activity.seconds + DEFAULT_EXPLAIN_TIMEOUT + EXPLAIN_GRACE_SECONDS,
      );
    };
    const ticker = setInterval(() => {
      activity.seconds = (performance.now() - started) / 1000;
      if (activity.seconds > deadline) this.cancel();
      else onActivity(activity);
    }, TICK_MS);
    this.running = true;
    onActivity(activity);
    try {
      return await this.worker.run(command, sketch, onUpdate);
    } catch (failure) {
      if (failure instanceof Stopped) return activity.interim && cutShort(activity.interim);
      // A solver that has crashed must not be used again.
      this.worker.stop();
      throw failure;
    } finally {
      clearInterval(ticker);
      this.running = false;
    }
  }

  cancel(): void {
    if (this.running) this.worker.stop();
  }
}

function cutShort(interim: Report): Report {
  if (interim.result !== "unrealizable") return interim;
  return { ...interim, explanation: { ...interim.explanation, timedOut: true } };
}
