// Times whole processes, and reads their peak memory from GNU time where there is one.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const scratch = mkdtempSync(join(tmpdir(), "skc-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const has = (tool, ...args) => spawnSync(tool, args).status === 0;
const hasGnuTime = has("time", "-f", "%M", "true");

/** Runs `{ command, cwd, expect }`. A run whose output does not match `expect` is no measurement. */
export function runOnce({ command, cwd, expect }) {
  const log = join(scratch, "memory");
  const [program, ...args] = hasGnuTime ? ["time", "-o", log, "-f", "%M", ...command] : command;
  const start = performance.now();
  const { stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (!expect.test(stdout))
    throw new Error(
      `${command.join(" ")} did not print ${expect}:\n${stdout.slice(-2000)}${stderr}`,
    );
  const megabytes = hasGnuTime
    ? Number(readFileSync(log, "utf8").trim().split("\n").at(-1)) / 1024
    : NaN;
  return { seconds, megabytes, stdout };
}

/** The medians of each job. The jobs take turns, so that a slow minute hits them all. */
export function measure(jobs, runs) {
  const samples = jobs.map(() => []);
  for (let run = 0; run < runs; run++) jobs.forEach((job, i) => samples[i].push(runOnce(job)));
  return samples.map((all) => ({
    seconds: median(all.map(({ seconds }) => seconds)),
    megabytes: median(all.map(({ megabytes }) => megabytes)),
    stdout: all[0].stdout,
  }));
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
