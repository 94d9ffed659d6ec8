// Runs the built command, as a user would.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import type { Report } from "../../src/report/report.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

type Target = "bundles" | "types" | "playground";
const built = new Set<Target>();

/** Brings a part of dist/ up to date. Test files that run at once share one build. */
export function ensureBuilt(target: Target): void {
  if (built.has(target)) return;
  const { status, stderr } = spawnSync(process.execPath, ["scripts/build.js", target], {
    cwd: ROOT,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`building the ${target} failed:\n${stderr}`);
  built.add(target);
}

/** The path of the command's script. */
export function binPath(): string {
  ensureBuilt("bundles");
  return join(ROOT, "dist", "skc.cjs");
}

export interface RunOptions {
  /** The checkout, unless given. */
  cwd?: string;
  env?: Record<string, string>;
  /** Standard input. */
  input?: string | Uint8Array;
}

export interface Run {
  status: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

/** Starts `skc` and leaves it running: for servers and for signals. */
export function startSkc(args: string[], options: RunOptions = {}): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [binPath(), ...args], {
    cwd: options.cwd ?? ROOT,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...options.env },
  });
}

/** Collects a process's output until it ends. */
export async function finished(child: ChildProcessWithoutNullStreams): Promise<Run> {
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const [status, signal] = await once(child, "close");
  return { status, signal, ...output };
}

export function skc(args: string[], options: RunOptions = {}): Promise<Run> {
  const child = startSkc(args, options);
  // The command may end without reading all of its input.
  child.stdin.on("error", () => {}).end(options.input);
  return finished(child);
}

export async function skcJson(
  args: string[],
  options: RunOptions = {},
): Promise<Run & { report: Report }> {
  const run = await skc([...args, "--json"], options);
  return { ...run, report: JSON.parse(run.stdout) };
}

/** A folder with these files, removed when the current test ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "skc-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
