import type { Progress } from "../report/report.ts";
import { clip } from "../report/text/columns.ts";
import { renderProgress } from "../report/text/report.ts";
import { paint } from "../report/text/style.ts";
import { beforeInterrupt } from "./interrupt.ts";
import { stderr } from "./streams.ts";

const REDRAW_MS = 200;

/** One line on standard error that is redrawn while a command runs. A quick one never shows it. */
export class ProgressLine {
  private latest: Progress = { phase: "parsing", states: 0, rounds: 0 };
  private shownWidth = 0;
  private readonly started = performance.now();
  // Redrawn by the clock, because no progress is reported while Z3 is busy.
  private readonly timer = setInterval(() => this.draw(), REDRAW_MS);
  private readonly stopWatchingSignals = beforeInterrupt(() => this.erase());

  static ifOnTerminal(): ProgressLine | undefined {
    return stderr.isTerminal && process.env.TERM !== "dumb" ? new ProgressLine() : undefined;
  }

  update(progress: Progress): void {
    this.latest = progress;
  }

  /** Makes way for other output. */
  erase(): void {
    if (this.shownWidth > 0) stderr.write(`\r${" ".repeat(this.shownWidth)}\r`);
    this.shownWidth = 0;
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.erase();
    await this.stopWatchingSignals();
  }

  private draw(): void {
    const { look } = stderr;
    const text = renderProgress(this.latest, (performance.now() - this.started) / 1000);
    const line = clip(text, look.width - 1).padEnd(this.shownWidth);
    stderr.write(`\r${paint(line, "dim", look)}`);
    this.shownWidth = line.length;
  }
}
