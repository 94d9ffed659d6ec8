// Start-up time is mostly loading, so this counts what each command loads.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder, skc } from "../support/cli.ts";

/** Preloaded into every thread, it logs the path of each script that is loaded after it. */
const SPY = `
const load = require.extensions[".js"];
require.extensions[".js"] = (module, path) => {
  require("node:fs").appendFileSync(__dirname + "/log", path + "\\n");
  load(module, path);
};`;

it.each([
  [["--help"], ["skc.cjs"]],
  [
    ["check", "samples/hyman.sk"],
    ["skc.cjs", "worker.cjs", "check.cjs"],
  ],
  [
    ["fmt", "samples/hyman.sk"],
    ["skc.cjs", "format.cjs", "standalone.js", "doc.js"],
  ],
])("%j loads only what it needs", async (args, expected) => {
  const folder = scratchFolder({ "spy.cjs": SPY });
  await skc(args, { env: { NODE_OPTIONS: `--require "${join(folder, "spy.cjs")}"` } });
  const loaded = readFileSync(join(folder, "log"), "utf8").trim().split("\n");
  expect(loaded.map((path) => basename(path)).sort()).toEqual(expected.sort());
});
