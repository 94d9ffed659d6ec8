import { copyFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Host } from "../../src/commands/host.ts";
import { binPath, scratchFolder } from "./cli.ts";

/**
 * A copy of the built command and library whose `build` is the given function, for what real
 * commands cannot be made to do on cue: hang as a busy Z3 does, crash, or exhaust the heap.
 * The function is copied as text, so it can use nothing from outside itself.
 */
export function withScriptedBuild(build: (text: string, options: object, host: Host) => unknown) {
  const folder = scratchFolder({
    "build.cjs": `exports.build = ${build};`,
    "package.json": '{ "type": "module" }',
    "x.sk": "bool x;",
  });
  for (const file of ["skc.cjs", "worker.cjs", "loader.cjs", "index.js"]) {
    copyFileSync(join(dirname(binPath()), file), join(folder, file));
  }
  return folder;
}
