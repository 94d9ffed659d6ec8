// Commands that do not end by themselves.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Host } from "../../src/commands/host.ts";
import { finished } from "../support/cli.ts";
import { withScriptedBuild } from "../support/scripted.ts";

function start(cwd: string, flags: string[], nodeFlags: string[] = []) {
  return spawn(process.execPath, [...nodeFlags, "skc.cjs", "build", "x.sk", ...flags], { cwd });
}

async function json(...args: Parameters<typeof start>) {
  const { status, stdout } = await finished(start(args[0], [...args[1], "--json"], args[2]));
  return { status, ...JSON.parse(stdout) };
}

function hangAfterVerdict(_text: string, _options: object, host: Host) {
  const stats = { states: 5, rounds: 2, seconds: 0 };
  const explanation = { memoryHelps: true };
  host.onInterim?.({ result: "unrealizable", explanation, violations: [], diagnostics: [], stats });
  for (;;);
}

describe("a timeout", () => {
  it("ends a busy worker, and says how far it got", async () => {
    const cwd = withScriptedBuild((_text, _options, host) => {
      host.onProgress?.({ phase: "solving", states: 1200, rounds: 7 });
      for (;;);
    });
    expect(await json(cwd, ["--timeout", "0.2"])).toMatchObject({
      status: 3,
      result: "unknown",
      reason: "timeout",
      diagnostics: [{ message: "the time ran out while solving, after 1,200 states and 7 rounds" }],
    });
  });

  it("prints the best solution so far", async () => {
    const cwd = withScriptedBuild((_text, _options, host) => {
      const stats = { states: 5, rounds: 2, seconds: 0 };
      const cost = { memoryBits: 1, updates: 2, glued: 0, optimal: false };
      for (const program of ["worse\n", "better\n"]) {
        host.onInterim?.({
          result: "solved",
          program,
          cost,
          violations: [],
          diagnostics: [],
          stats,
        });
      }
      for (;;);
    });
    const run = await finished(start(cwd, ["--timeout", "0.2"]));
    expect(run).toMatchObject({ status: 0, stdout: "better\n" });
    expect(run.stderr).toContain("not proven optimal");
  });

  it.each(["--explain-timeout", "--timeout"])(
    "keeps a verdict when %s cuts its explanation short",
    async (flag) => {
      expect(await json(withScriptedBuild(hangAfterVerdict), [flag, "0.2"])).toMatchObject({
        status: 1,
        result: "unrealizable",
        explanation: { memoryHelps: true, timedOut: true },
      });
    },
  );
});

it("shows `unrealizable` before its explanation is found, and obeys Ctrl-C", async () => {
  const cwd = withScriptedBuild(hangAfterVerdict);
  const child = start(cwd, ["--explain-timeout", "1000", "-o", "out.sk"]);
  const run = finished(child);
  expect(String(await once(child.stderr, "data"))).toMatch(/^unrealizable: /);
  child.kill("SIGINT");
  expect(await run).toMatchObject({ signal: "SIGINT", stdout: "" });
  expect(existsSync(join(cwd, "out.sk"))).toBe(false);
});

it("shows the other answers while the question of memory is open, and only once", async () => {
  const cwd = withScriptedBuild((_text, _options, host) => {
    const stats = { states: 5, rounds: 2, seconds: 0 };
    const conflict = { guarantees: [], condition: "together" as const, message: "it faults" };
    const explanation = { conflict, needs: [] };
    host.onInterim?.({
      result: "unrealizable",
      explanation,
      violations: [],
      diagnostics: [],
      stats,
    });
    for (;;);
  });
  const child = start(cwd, ["--explain-timeout", "1000"]);
  const run = finished(child);
  let shown = "";
  child.stderr.on("data", (chunk) => {
    if ((shown += chunk).includes("no further variables")) child.kill("SIGINT");
  });
  expect((await run).signal).toBe("SIGINT");
  const { stderr } = await finished(start(cwd, ["--explain-timeout", "0.2"]));
  expect(stderr.match(/it faults|Undecided/g)).toEqual(["it faults", "Undecided"]);
});

describe("running out of memory is `unknown`", () => {
  const unknown = { status: 3, result: "unknown", reason: "out-of-memory" };

  it("on the heap", async () => {
    const cwd = withScriptedBuild(() => {
      for (const kept = []; ;) kept.push(new Array(10_000).fill(0.5));
    });
    expect(await json(cwd, [], ["--max-old-space-size=32"])).toMatchObject(unknown);
  });

  it("in a buffer", async () => {
    expect(
      await json(
        withScriptedBuild(() => new ArrayBuffer(2 ** 52)),
        [],
      ),
    ).toMatchObject(unknown);
  });
});

it("has room for deep recursion", async () => {
  const cwd = withScriptedBuild(() => {
    const depth = (left: number): number => (left === 0 ? 0 : 1 + depth(left - 1));
    return { result: "solved", stats: { states: depth(500_000) } };
  });
  expect(await json(cwd, [])).toMatchObject({ status: 0, stats: { states: 500_000 } });
});

it("calls a crash a bug, with exit code 70", async () => {
  const cwd = withScriptedBuild(() => {
    throw new TypeError("oops");
  });
  expect(await json(cwd, [])).toMatchObject({
    status: 70,
    diagnostics: [{ code: "internal-error" }],
  });
  const run = await finished(start(cwd, []));
  expect(run).toMatchObject({ status: 70, stdout: "" });
  expect(run.stderr).toMatch(/a bug in skc[^]*TypeError: oops/);
});
