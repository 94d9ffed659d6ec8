import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { build } from "../../src/commands/build.ts";
import type { BuildOptions } from "../../src/report/options.ts";
import type { Report } from "../../src/report/report.ts";
import { host } from "../support/host.ts";
import { lacks } from "../support/tools.ts";
import { cc, codeOf, sanitizerWorks, selfTest } from "./support.ts";

const UNSOLVABLE = ["bakery", "double-buffer-blind", "hyman"];
const SLOW = ["mutex3-memory"];
const COOPERATIVE = ["dekker", "peterson-fragile"];

const names = readdirSync("samples")
  .flatMap((file) => /^(.*)\.sk$/.exec(file)?.[1] ?? [])
  .filter((name) => !UNSOLVABLE.includes(name) && !SLOW.includes(name));

const reports = new Map<string, Promise<Report>>();
let previous: Promise<unknown> = Promise.resolve();

/** One build at a time, and each only once. */
function built(name: string, options: BuildOptions = {}) {
  const mode = COOPERATIVE.includes(name) ? "cooperative" : "ags";
  const start = () =>
    build(readFileSync(`samples/${name}.sk`, "utf8"), { emit: "c", mode, ...options }, host);
  if (!reports.has(name)) reports.set(name, (previous = previous.then(start)) as Promise<Report>);
  return reports.get(name) as Promise<Report>;
}

test.each([
  ["bounded-queue", ["after(queue.tail) == queue.head", "queue.head == queue.tail"]],
  ["readers-writers", ["gate.phase == OPEN", "gate.inside == 0"]],
  ["two-phase-commit", ["all_agree()", "vetoed()"]],
])("the holes of %s are filled as a person would", async (name, expressions) => {
  expect((await built(name)).holes?.map(({ expression }) => expression)).toEqual(expressions);
});

test("Peterson's protocol is lock-free, and reads like the sketch", async () => {
  const { program = "", diagnostics } = await built("peterson");
  expect(diagnostics).toEqual([]);
  expect(codeOf(program)).toContain(
    "do { flag1 = true; turn = true; while (turn && flag2) skc_pause(); // wait cr1 = true; cr1 = false; flag1 = false;",
  );
});

test("the barrier locks its one atomic block", async () => {
  const code = codeOf((await built("barrier")).program ?? "");
  expect(code.match(/skc_lock\(\);.*?skc_unlock\(\);/g)).toEqual([
    "skc_lock(); arrived++; last = arrived == N; skc_unlock();",
  ]);
});

describe.skipIf(lacks("cc"))("compiled", async () => {
  const sanitized = (await sanitizerWorks("thread")) ? ["-fsanitize=thread"] : [];

  test.concurrent.each(names)("%s draws no warning and passes its self-test", async (name) => {
    const { result, program = "" } = await built(name);
    expect(result).toBe("solved");
    await cc(program, ["-O2", "-c"]);
    expect(await selfTest(program, 0.1, sanitized)).toEqual({
      status: 0,
      output: expect.stringMatching(/^self-test passed[^\n]*\n$/),
    });
  });

  test("Hyman's algorithm fails it", async () => {
    const { program = "" } = await built("hyman", { unchecked: true });
    expect(await selfTest(program, 30, ["-O2"])).toEqual({
      status: 1,
      output: "self-test failed: the guarantee mutex is violated\n",
    });
  });
});
