// Which stream each answer goes to, and with which exit code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, scratchFolder, skc, skcJson } from "../support/cli.ts";

const sample = (name: string) => readFileSync(join(ROOT, "samples", name), "utf8");
const COUNTER = "const int N = 2;\nint x;\nprocess P { x = N; assert(x < 3); }\n";

describe("skc build", () => {
  it("prints a valid program and nothing else", async () => {
    const run = await skc(["build", "samples/peterson.sk"]);
    expect(run.status).toBe(0);
    expect(run.stdout).toContain("while (turn && flag2) {}");
    expect(run.stderr).toMatch(/^solved: 4 holes filled/m);
    expect((await skc(["check", "-"], { input: run.stdout })).status).toBe(0);
  });

  it("keeps a counterexample off standard output, unless it is told not to check", async () => {
    const run = await skc(["build", "samples/hyman.sk"]);
    expect(run).toMatchObject({ status: 1, stdout: "" });
    expect(run.stderr).toContain("violated: mutex does not hold");
    const unchecked = await skc(["build", "samples/hyman.sk", "--unchecked"]);
    expect(unchecked.status).toBe(0);
    expect(unchecked.stdout).toContain("process P[2] {");
  });

  it("gives the verdict once, and then its explanation", async () => {
    const run = await skc(["build", "samples/double-buffer-blind.sk"]);
    expect(run).toMatchObject({ status: 1, stdout: "" });
    expect(run.stderr.match(/^(unrealizable:|What conflicts)/gm)).toEqual([
      "unrealizable:",
      "What conflicts",
    ]);
    const { report } = await skcJson(["build", "samples/double-buffer-blind.sk", "--no-explain"]);
    expect(report.result).toBe("unrealizable");
    expect(report.explanation).toBeUndefined();
  });
});

describe("skc check", () => {
  it("prints the verdict and the counterexample as its result", async () => {
    const run = await skc(["check", "samples/hyman.sk"]);
    expect(run.status).toBe(1);
    expect(run.stdout).toMatch(
      /^violated: mutex does not hold[^]*step │ P\[0\] +│ P\[1\] +│ changes/,
    );
    expect(run.stderr).toMatch(/^\d+ states, [\d.]+ s\n$/);
  });

  it.each([
    [[], 0, "verified"],
    [["-D", "N=3"], 1, "violated"],
    [["-DN=3"], 1, "violated"],
    [["-DN=3", "-DN=1"], 0, "verified"],
    [["-D__proto__=1"], 2, "error"],
    [["--max-states", "1"], 3, "unknown"],
  ])("with %j exits with %i", async (flags, status, result) => {
    const run = await skcJson(["check", "-", ...flags], { input: COUNTER });
    expect(run).toMatchObject({ status, report: { result }, stderr: "" });
  });

  it.each([
    ["--timeout", "0.2", "timeout"],
    ["--max-megabytes", "8", "out-of-memory"],
  ])("gives up on an endless count with %s", async (flag, value, reason) => {
    const input = "int x;\nguarantee G x >= 0;\nprocess P { while (true) x++; }\n";
    const run = await skcJson(["check", "-", flag, value], { input });
    expect(run).toMatchObject({ status: 3, report: { result: "unknown", reason } });
  });

  it("reads UTF-16 with CRLF as it reads a clean file", async () => {
    const saved = Buffer.from(`\ufeff${sample("hyman.sk").replaceAll("\n", "\r\n")}`, "utf16le");
    const clean = await skc(["check", "samples/hyman.sk"]);
    expect((await skc(["check", "-"], { input: saved })).stdout).toBe(clean.stdout);
  });
});

describe("a diagnostic about a further input", () => {
  it.each([[["diff", "good.sk", "bad.sk"]], [["check", "good.sk", "--sketch", "bad.sk"]]])(
    "shows that file: %j",
    async (args) => {
      const cwd = scratchFolder({
        "good.sk": COUNTER,
        "bad.sk": COUNTER.replace("x = N", "y = N"),
      });
      const run = await skc(args, { cwd });
      expect(run).toMatchObject({ status: 2, stdout: "" });
      expect(run.stderr).toMatch(/bad\.sk:3:13\n 3│ process P \{ y = N/);
    },
  );
});
