// Runs real Spin on a model, by the commands at the top of the model itself.
import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { check } from "../../src/commands/check.ts";
import { emitPromela } from "../../src/print/promela/emit.ts";
import { host } from "../support/host.ts";
import { emit } from "./emit.ts";

export type Run = (command: string, ...args: string[]) => Promise<string>;

/** Generates pan.c in a folder of its own, in which `use` can run commands. */
export async function withPanSource<T>(model: string, use: (run: Run) => Promise<T>): Promise<T> {
  const cwd = await mkdtemp(join(tmpdir(), "skc-spin-"));
  const run: Run = async (command, ...args) =>
    (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 26, timeout: 30_000 })).stdout;
  try {
    await writeFile(join(cwd, "model.pml"), model);
    const args = /spin (.*)/.exec(model)?.[1] ?? "-a model.pml";
    // Spin can report an error and still exit with 0.
    expect(await run("spin", ...args.split(" ")), model).not.toMatch(/error:|tl_spin/i);
    return await use(run);
  } finally {
    await rm(cwd, { recursive: true });
  }
}

/** For each run of pan in the model's instructions, whether it finds an error. */
export function spinErrors(model: string): Promise<boolean[]> {
  const instructions = model.slice(0, model.indexOf("*/"));
  return withPanSource(model, async (run) => {
    const errors: boolean[] = [];
    for (const [line] of instructions.matchAll(/(cc -O2|\.\/pan) [^&\n]*/g)) {
      const [command, ...args] = line.trim().replace("-O2", "-O0 -w").split(" ");
      if (command === "cc") {
        await run(command, ...args);
        continue;
      }
      const output = await run(command, ...args, "-n", "-w20");
      expect(output, model).not.toMatch(/VECTORSZ|too many|invalid array index/);
      expect(output, model).toMatch(/errors: \d/);
      const clean = output.includes("errors: 0");
      if (clean) expect(output, model).not.toContain("depth too small");
      errors.push(!clean);
    }
    return errors;
  });
}

/** Expects Spin and `check` to agree, and yields what is broken: guarantees, or just `fault`. */
export async function agreedViolations(source: string): Promise<string[]> {
  const model = emit(emitPromela, source);
  const [errors, report] = await Promise.all([
    spinErrors(model),
    check(source, { mode: "cooperative" }, host),
  ]);
  expect(["verified", "violated", "vacuous"], source).toContain(report.result);
  const broken = report.violations.map(({ property }) => property);
  // A failed assertion ends any run of pan, so it hides the verdicts on the guarantees.
  if (broken.includes("fault")) {
    expect(errors.at(-1), source).toBe(true);
    return ["fault"];
  }
  const guarantees = (report.properties ?? []).map(({ property }) => property);
  const named = errors.flatMap((found, i) => (found ? [guarantees[i] ?? "fault"] : []));
  expect(errors.length, source).toBeGreaterThanOrEqual(Math.max(1, guarantees.length));
  expect(named.toSorted(), source).toEqual(broken.toSorted());
  return named;
}
