// Start-up time is mostly loading, so this counts what each command loads.
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, it } from "vitest";
import { binPath, scratchFolder, skc } from "../support/cli.ts";

/** Preloaded into every thread, it logs the path of each script that is read after it. */
const SPY = `
const fs = require("node:fs");
const read = fs.readFileSync;
fs.readFileSync = (path, ...rest) => {
  if (/js$/.test(path)) fs.appendFileSync(__dirname + "/log", path + "\\n");
  return read(path, ...rest);
};`;

it.each([
  [["--help"], ["skc.cjs"]],
  [
    ["check", "samples/hyman.sk"],
    ["skc.cjs", "worker.cjs", "loader.cjs", "check.cjs"],
  ],
  [
    ["fmt", "samples/hyman.sk"],
    ["skc.cjs", "loader.cjs", "format.cjs", "standalone.js", "doc.js"],
  ],
])("%j loads only what it needs", async (args, expected) => {
  const folder = scratchFolder({ "spy.cjs": SPY });
  await skc(args, { env: { NODE_OPTIONS: `--require "${join(folder, "spy.cjs")}"` } });
  const loaded = readFileSync(join(folder, "log"), "utf8").trim().split("\n");
  expect(loaded.map((path) => basename(path)).sort()).toEqual(expected.sort());
});

/** Evaluates an expression over a loaded `bundle`, in a process of its own. */
function withBundle(folder: string, file: string, expression: string) {
  const code = `const bundle = require("./loader.cjs").loadBundle("${file}"); ${expression}`;
  return execFileSync(process.execPath, ["-p", code], { cwd: folder, encoding: "utf8" }).trim();
}

it("uses the bytecode from the build", () => {
  expect(withBundle(dirname(binPath()), "check.cjs", "bundle.usedCache")).toBe("true");
});

it("ignores the bytecode of other source of the same length", () => {
  const folder = scratchFolder({ "a.cjs": "exports.n = 1;" });
  copyFileSync(join(dirname(binPath()), "loader.cjs"), join(folder, "loader.cjs"));
  withBundle(folder, "a.cjs", 'fs.writeFileSync("a.cjs.cache", bundle.createCache())');
  writeFileSync(join(folder, "a.cjs"), "exports.n = 2;");
  expect(withBundle(folder, "a.cjs", "bundle.exports.n")).toBe("2");
});
