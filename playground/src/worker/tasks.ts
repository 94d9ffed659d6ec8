// Everything that the page asks of a worker.
import { build } from "../../../src/commands/build.ts";
import { check } from "../../../src/commands/check.ts";
import { diff } from "../../../src/commands/diff.ts";
import { format } from "../../../src/commands/format.ts";
import type { Host } from "../../../src/commands/host.ts";
import type { Sketch } from "../documents/sketch.ts";
import { analyse } from "./analyse.ts";
import { emit } from "./emit.ts";
import { optionsFor } from "./options.ts";
import { choicesIn, startSimulation } from "./simulate.ts";

export const tasks = {
  build: (sketch: Sketch, host: Host) => build(sketch.text, optionsFor(sketch), host),
  check: (sketch: Sketch, host: Host) => check(sketch.text, optionsFor(sketch), host),
  diff: (sketch: Sketch, host: Host) =>
    diff(sketch.text, sketch.second ?? "", optionsFor(sketch, sketch.second), host),
  format,
  analyse,
  emit,
  startSimulation,
  choicesIn,

  async warmUp(_: undefined, host: Host): Promise<void> {
    await host.loadZ3();
  },

  /** From dot to SVG. */
  async drawGraph(dot: string): Promise<string> {
    const { instance } = await import("@viz-js/viz");
    return (await instance()).renderString(dot, { format: "svg" });
  },
};
