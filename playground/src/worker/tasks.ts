// Everything that the page asks of a worker.
import { build } from "../../../src/commands/build.ts";
import { check } from "../../../src/commands/check.ts";
import { diff } from "../../../src/commands/diff.ts";
import { format } from "../../../src/commands/format.ts";
import type { Host } from "../../../src/commands/host.ts";
import type { CommonOptions } from "../../../src/report/options.ts";
import type { Sketch } from "../documents/sketch.ts";
import { analyse } from "./analyse.ts";
import { definesFor } from "./constants.ts";
import { emit } from "./emit.ts";
import { optionsIn, startSimulation } from "./simulate.ts";

/** Lower than on the command line: a browser ends a tab that takes too much memory, with no message. */
const MAX_STATES = 5_000_000;

export const tasks = {
  build: (sketch: Sketch, host: Host) => build(sketch.text, optionsFor(sketch), host),
  check: (sketch: Sketch, host: Host) => check(sketch.text, optionsFor(sketch), host),
  diff: (sketch: Sketch, host: Host) =>
    diff(sketch.text, sketch.second ?? "", optionsFor(sketch, sketch.second), host),
  format,
  analyse,
  emit,
  startSimulation,
  optionsIn,

  async warmUp(_: undefined, host: Host): Promise<void> {
    await host.loadZ3();
  },

  /** From dot to SVG. */
  async drawGraph(dot: string): Promise<string> {
    const { instance } = await import("@viz-js/viz");
    return (await instance()).renderString(dot, { format: "svg" });
  },
};

function optionsFor(sketch: Sketch, second = ""): CommonOptions {
  return {
    mode: sketch.mode,
    defines: definesFor(sketch, sketch.text, second),
    maxStates: MAX_STATES,
  };
}
