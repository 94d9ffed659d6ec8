import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { Budget } from "../../src/explore/budget.ts";
import { compile } from "../../src/lower/compile.ts";
import { emitC } from "../../src/print/c/emit.ts";
import type { CommonOptions } from "../../src/report/options.ts";

export const STRICT = ["-std=c11", "-Wall", "-Wextra", "-pedantic", "-Werror", "-pthread"];

const folder = mkdtempSync(join(tmpdir(), "skc-c-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
let files = 0;

export function compiled(source: string) {
  const { compiled, problems } = compile(source);
  if (!compiled) throw new Error(`${problems.map(({ message }) => message).join("\n")}\n${source}`);
  return compiled;
}

export function emit(source: string, options: CommonOptions = {}) {
  return emitC(compiled(source), { marks: [], budget: new Budget(options) });
}

/** The user's functions and processes, on one line. */
export function codeOf(c: string) {
  const code = c.slice(0, c.indexOf("enum { SKC_THREADS"));
  return code
    .slice(code.lastIndexOf("#endif") + "#endif".length)
    .replace(/\s+/g, " ")
    .trim();
}

export function run(command: string, args: string[] = []) {
  return new Promise<{ status: number | string; output: string }>((resolve) => {
    execFile(command, args, { timeout: 60_000 }, (failure, stdout, stderr) =>
      resolve({
        status: failure ? (failure.code ?? failure.signal ?? "failed") : 0,
        output: stdout + stderr,
      }),
    );
  });
}

export async function tryCompile(c: string, flags: string[], compiler = "cc") {
  const path = join(folder, `program${++files}`);
  writeFileSync(`${path}.c`, c);
  return {
    path,
    ...(await run(compiler, [
      ...STRICT,
      "-fno-diagnostics-color",
      ...flags,
      "-o",
      path,
      `${path}.c`,
    ])),
  };
}

/** Compiles without a warning, and gives the path of the result. */
export async function cc(c: string, flags: string[] = [], compiler = "cc") {
  const { path, status, output } = await tryCompile(c, flags, compiler);
  expect(output).toBe("");
  expect(status).toBe(0);
  return path;
}

export async function selfTest(c: string, seconds: number, flags: string[] = []) {
  return run(await cc(c, ["-DSKC_SELFTEST", `-DSKC_SELFTEST_SECONDS=${seconds}`, ...flags]));
}

/** Whether programs built with this sanitizer run on this machine. Says so if they do not. */
export async function sanitizerWorks(name: "thread" | "undefined") {
  const { path, status } = await tryCompile("int main(void) { return 0; }\n", [
    `-fsanitize=${name}`,
  ]);
  const works = status === 0 && (await run(path)).status === 0;
  if (!works) process.stderr.write(`Skipping -fsanitize=${name}, which does not work here.\n`);
  return works;
}
