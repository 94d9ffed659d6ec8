import type { Sketch } from "./documents/sketch.ts";
import type { Analysis } from "./worker/analyse.ts";
import { Background } from "./worker/background.ts";

const PAUSE_MS = 200;

/** Compiles the sketch whenever typing pauses, in a worker of its own, so also during a build. */
export class LiveAnalysis {
  private readonly worker = new Background();
  private timer?: ReturnType<typeof setTimeout>;
  private latest?: Sketch;

  constructor(
    private readonly onAnalysis: (analysis: Analysis) => void,
    private readonly onFailure: (failure: Error) => void,
  ) {}

  request(sketch: Sketch, pause = PAUSE_MS): void {
    this.latest = sketch;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.analyse(sketch), pause);
  }

  private async analyse(sketch: Sketch): Promise<void> {
    if (this.worker.busy) return this.request(sketch);
    try {
      const analysis = await this.worker.run("analyse", sketch);
      if (sketch === this.latest) this.onAnalysis(analysis);
    } catch (failure) {
      if (sketch === this.latest) this.onFailure(failure as Error);
    }
  }
}
