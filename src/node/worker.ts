// The thread that commands run in. They are synchronous and so is Z3, which leaves ending the
// thread as the only way to stop one at once.
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import type { Host } from "../commands/host.ts";
import type { Report } from "../report/report.ts";
import type { Z3Module } from "../smt/z3-module.ts";
import type { CommandName, Job, WorkerMessage } from "./protocol.ts";

/** Each command is a bundle of its own, read when it is first needed. */
const COMMANDS = {
  build: () => import("../commands/build.ts"),
  check: () => import("../commands/check.ts"),
  diff: () => import("../commands/diff.ts"),
  format: () => import("../commands/format.ts"),
};

const port = parentPort!;
const send = (message: WorkerMessage): void => port.postMessage(message);

let z3: Promise<Z3Module> | undefined;

const host: Host = {
  loadZ3() {
    // Left alone, Z3 writes straight to the process's standard output and error.
    const silent = { print(): void {}, printErr(): void {} };
    z3 ??= createRequire(import.meta.url)("z3-solver/build/z3-built.js")(silent);
    return z3!;
  },
  onProgress: (progress) => send({ kind: "progress", progress }),
  onInterim: (report) => send({ kind: "interim", report }),
};

async function run({ command, texts, options }: Job): Promise<Report> {
  await COMMANDS[command]();
  send({ kind: "started" });
  switch (command) {
    case "build":
      return (await COMMANDS.build()).build(...texts, options, host);
    case "check":
      return (await COMMANDS.check()).check(...texts, options, host);
    case "diff":
      return (await COMMANDS.diff()).diff(...texts, options, host);
    case "format":
      return (await COMMANDS.format()).format(...texts);
  }
}

port.on("message", (job: Job) => {
  run(job).then(
    (report) => send({ kind: "done", report }),
    (error: unknown) => send({ kind: "failed", error }),
  );
});

// Loading starts before the first job arrives. If it fails, it will again for the job.
COMMANDS[workerData as CommandName]().catch(() => {});
