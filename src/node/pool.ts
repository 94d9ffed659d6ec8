// Keeps the number of workers bounded, and reuses them: a new one has to load Z3 again.
import { availableParallelism, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import type { CommandName } from "./protocol.ts";

/** More than a small machine has cores, so that a few long jobs do not hold up the short ones. */
const MOST_WORKERS = Math.min(Math.max(4, availableParallelism()), 8);
const IDLE_MS = 10_000;
const STACK_MB = 256;

/** The computer's memory, or its container's share. */
export const MEMORY_MB = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;

/** Idle workers, each with the timer that will end it. Neither keeps the process alive. */
const idle = new Map<Worker, NodeJS.Timeout>();
const waiting = new Set<() => void>();
let busy = 0;

/** Starts a worker ahead of its job, so that it loads while the caller prepares the job. */
export function warmUp(command: CommandName): void {
  park(spawn(command));
}

/** Waits for a free worker. Every worker must be handed to `release`. */
export async function acquire(command: CommandName, signal?: AbortSignal): Promise<Worker> {
  signal?.throwIfAborted();
  if (busy < MOST_WORKERS) busy++;
  else await turn(signal);
  try {
    const [spare] = idle.keys();
    const worker = spare ?? spawn(command);
    forget(worker);
    worker.ref();
    return worker;
  } catch (error) {
    passTurn();
    throw error;
  }
}

export function release(worker: Worker, isReusable: boolean): void {
  if (isReusable) park(worker);
  else void worker.terminate();
  passTurn();
}

function turn(signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const proceed = (): void => {
      signal?.removeEventListener("abort", giveUp);
      resolve();
    };
    const giveUp = (): void => {
      waiting.delete(proceed);
      reject(signal?.reason);
    };
    waiting.add(proceed);
    signal?.addEventListener("abort", giveUp, { once: true });
  });
}

function passTurn(): void {
  const [next] = waiting;
  if (waiting.delete(next)) next();
  else busy--;
}

function spawn(command: CommandName): Worker {
  const worker = new Worker(new URL("worker.cjs", import.meta.url), {
    workerData: command,
    // The caller's flags, such as --input-type, may not be valid for a worker.
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: MEMORY_MB / 2 },
  });
  // A job listens for errors itself; between jobs there is nobody to tell.
  return worker.on("error", () => forget(worker)).on("exit", () => forget(worker));
}

function park(worker: Worker): void {
  const end = (): void => {
    forget(worker);
    void worker.terminate();
  };
  worker.unref();
  idle.set(worker, setTimeout(end, IDLE_MS).unref());
}

function forget(worker: Worker): void {
  clearTimeout(idle.get(worker));
  idle.delete(worker);
}
