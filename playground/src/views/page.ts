import type { Background } from "../worker/background.ts";
import type { SketchEditor } from "../editor/sketch-editor.ts";
import type { Sketch } from "../documents/sketch.ts";
import type { Report } from "../../../src/report/report.ts";

export type Command = "build" | "check" | "diff";

/** A command's answer, and the sketch as it was when the command started. */
export interface Outcome {
  command: Command;
  sketch: Sketch;
  report: Report;
}

/** What the views of a result may do to the rest of the page. */
export interface Page {
  editor: SketchEditor;
  secondEditor: SketchEditor;
  /** The worker for what the open tab needs. It is stopped when another tab opens. */
  viewer: Background;
  run(command: Command): void;
  /** Changes the sketch and builds it again. */
  rebuild(change: Partial<Pick<Sketch, "text" | "mode">>): void;
  openSample(name: string, command: Command): void;
}
