import { spawn } from "node:child_process";
import { getEventListeners } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import type * as Library from "../../src/node/index.ts";
import { ensureBuilt, finished, ROOT, skcJson } from "../support/cli.ts";
import { withScriptedBuild } from "../support/scripted.ts";

const sample = (name: string) => readFileSync(join(ROOT, "samples", name), "utf8");
const COUNTER = "const int N = 2;\nint x;\nprocess P { x = N; assert(x % 2 == 0); }\n";

let skc: typeof Library;

beforeAll(async () => {
  ensureBuilt("bundles");
  skc = await import(join(ROOT, "dist/index.js"));
});

/** Runs a module in a process of its own, which has to end by itself. */
async function evaluate(code: string, cwd = ROOT) {
  const run = await finished(spawn(process.execPath, ["--input-type=module", "-e", code], { cwd }));
  expect(run).toMatchObject({ status: 0, stderr: "" });
  return JSON.parse(run.stdout);
}

describe("the library", () => {
  it("answers as --json does, again and again", async () => {
    const { report } = await skcJson(["build", "samples/peterson.sk", "--keep-holes"]);
    for (let call = 0; call < 2; call++) {
      const answer = await skc.build(sample("peterson.sk"), { keepHoles: true });
      expect(answer).toEqual({
        ...report,
        stats: { ...report.stats, seconds: expect.any(Number) },
      });
    }
  });

  it("formats and compares", async () => {
    expect((await skc.format("bool   a ;")).program).toBe("bool a;\n");
    expect((await skc.diff(COUNTER, COUNTER.replace("x = N", "x = (N)"))).result).toBe(
      "equivalent",
    );
  });

  it("keeps concurrent calls apart, and leaves no listener on the signal", async () => {
    const { signal } = new AbortController();
    const values = Array.from({ length: 10 }, (_, N) => N);
    const reports = await Promise.all(
      values.map((N) => skc.check(COUNTER, { defines: { N }, signal })),
    );
    expect(reports.map(({ result }) => result)).toEqual(
      values.map((N) => (N % 2 ? "violated" : "verified")),
    );
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  it("rejects with the reason of a signal that is already aborted", async () => {
    await expect(skc.check(COUNTER, { signal: AbortSignal.abort("late") })).rejects.toBe("late");
  });

  it("rejects with what onProgress throws", async () => {
    const onProgress = () => {
      throw new Error("mine");
    };
    await expect(skc.check(COUNTER, { onProgress })).rejects.toThrow("mine");
  });

  it.each([
    [COUNTER, { mode: "coop" }, '`mode` cannot be "coop"'],
    [COUNTER, { keepholes: true }, "build has no option `keepholes`"],
    [COUNTER, { constructor: 1 }, "build has no option `constructor`"],
    [COUNTER, { timeout: NaN }, "`timeout` cannot be NaN"],
    [COUNTER, { defines: new Map() }, "`defines` cannot be this object"],
    [COUNTER, { signal: {} }, "`signal` cannot be this object"],
    [COUNTER, null, "`options` cannot be null"],
    [undefined, {}, "`text` cannot be undefined"],
  ])("refuses a bad argument: %#", async (text, options, message) => {
    expect(await skc.build(text as string, options as object)).toMatchObject({
      result: "error",
      diagnostics: [{ code: "bad-usage", message }],
    });
  });
});

describe("a process that uses the library", () => {
  it("is not kept alive by it, whatever its flags", async () => {
    const code = `
      import { build } from "skc";
      const { result } = await build(${JSON.stringify(sample("peterson.sk"))});
      // An idle worker lives for ten seconds, unless the process ends first.
      setTimeout(() => process.exit(1), 5000).unref();
      console.log(JSON.stringify(result));`;
    expect(await evaluate(code)).toBe("solved");
  });

  it("bounds the workers, reuses them, and recovers when all are aborted", async () => {
    const cwd = withScriptedBuild((text) => {
      while (text === "hang");
      return { result: "solved", stats: { states: 0 } };
    });
    const code = `
      import { build } from "./index.js";
      let workers = 0;
      process.on("worker", () => workers++);
      await Promise.all(Array.from({ length: 40 }, () => build("quick")));
      const forForty = workers;
      const controllers = Array.from({ length: 12 }, () => new AbortController());
      const onProgress = () => controllers.forEach((controller) => controller.abort("enough"));
      const hung = controllers.map(({ signal }) => build("hang", { signal, onProgress }).catch(String));
      const reasons = [...new Set(await Promise.all(hung))];
      console.log(JSON.stringify({ forForty, reasons, after: (await build("quick")).result }));`;
    const { forForty, ...rest } = await evaluate(code, cwd);
    expect(forForty).toBeGreaterThan(1);
    expect(forForty).toBeLessThanOrEqual(8);
    expect(rest).toEqual({ reasons: ["enough"], after: "solved" });
  });
});
