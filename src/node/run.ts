// Runs one job in a worker, and ends the worker when the time is up or the caller aborts.
import type { Worker } from "node:worker_threads";
import { DEFAULT_EXPLAIN_TIMEOUT } from "../report/options.ts";
import type { Progress, Report } from "../report/report.ts";
import { type Stop, stoppedReport } from "./answers.ts";
import { acquire, MEMORY_MB, release } from "./pool.ts";
import type { Job, WorkerMessage } from "./protocol.ts";

export interface Observer {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  onInterim?(report: Report): void;
}

/** A command that notices its own deadline says more about how far it got, so it goes first. */
const GRACE_MS = 100;
/** The rest is left for the heap, for Z3 and for other programs. */
const DEFAULT_MEGABYTES = Math.floor(0.7 * MEMORY_MB);
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** An idle worker collects no garbage, so one that held this many states is not kept. */
const MOST_STATES_TO_REUSE = 500_000;
/** How V8 and Z3 say that an allocation failed. */
const OUT_OF_MEMORY =
  /out of memory|allocation failed|\bOOM\b|could not allocate memory|(Map|Set) maximum size/i;

/** Rejects with the signal's reason, an observer's exception, or a bug in skc. */
export async function runJob(job: Job, observer: Observer = {}): Promise<Report> {
  const worker = await acquire(job.command, observer.signal);
  const supervisor = new Supervisor(worker, job, observer);
  try {
    return await supervisor.run();
  } finally {
    supervisor.detach();
    release(worker, supervisor.leavesWorkerReusable);
  }
}

class Supervisor {
  leavesWorkerReusable = false;
  private started = performance.now();
  private progress: Progress = { phase: "parsing", states: 0, rounds: 0 };
  private interim?: Report;
  private readonly cleanups: (() => void)[] = [];
  private resolve!: (report: Report) => void;
  private reject!: (reason: unknown) => void;

  constructor(
    private readonly worker: Worker,
    private readonly job: Job,
    private readonly observer: Observer,
  ) {}

  run(): Promise<Report> {
    return new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
      const { signal } = this.observer;
      const abort = (): void => reject(signal?.reason);
      signal?.throwIfAborted();
      signal?.addEventListener("abort", abort);
      this.cleanups.push(() => signal?.removeEventListener("abort", abort));
      this.listen("message", (message: WorkerMessage) => this.receive(message));
      this.listen("error", (error) => this.fail(error));
      this.listen("exit", () => reject(new Error("the worker ended without an answer")));
      const { options } = this.job;
      const maxMegabytes = options.maxMegabytes ?? DEFAULT_MEGABYTES;
      this.worker.postMessage({ ...this.job, options: { ...options, maxMegabytes } });
    });
  }

  detach(): void {
    for (const cleanup of this.cleanups) cleanup();
  }

  private listen<T>(event: string, handle: (value: T) => void): void {
    const listener = (value: T): void => {
      try {
        handle(value);
      } catch (error) {
        this.reject(error);
      }
    };
    this.worker.on(event, listener);
    this.cleanups.push(() => this.worker.off(event, listener));
  }

  private receive(message: WorkerMessage): void {
    switch (message.kind) {
      case "started":
        this.started = performance.now();
        this.stopAfter(this.job.options.timeout);
        return this.observer.onProgress?.(this.progress);
      case "progress":
        this.progress = message.progress;
        return this.observer.onProgress?.(this.progress);
      case "interim":
        return this.remember(message.report);
      case "done":
        this.leavesWorkerReusable =
          message.report.reason !== "out-of-memory" &&
          message.report.stats.states < MOST_STATES_TO_REUSE;
        return this.resolve(message.report);
      case "failed":
        return this.fail(message.error);
    }
  }

  private remember(report: Report): void {
    const isNewVerdict = report.result === "unrealizable" && this.interim?.result !== report.result;
    if (isNewVerdict && this.job.command === "build") {
      this.stopAfter(this.job.options.explainTimeout ?? DEFAULT_EXPLAIN_TIMEOUT);
    }
    this.interim = report;
    this.observer.onInterim?.(report);
  }

  private stopAfter(seconds = Infinity): void {
    const delay = seconds * 1000 + GRACE_MS;
    if (delay > LONGEST_TIMER_MS) return;
    const timer = setTimeout(() => this.stop("timeout"), delay);
    this.cleanups.push(() => clearTimeout(timer));
  }

  private fail(error: unknown): void {
    if (OUT_OF_MEMORY.test(String(error))) this.stop("out-of-memory");
    else this.reject(error);
  }

  private stop(reason: Stop["reason"]): void {
    const { progress, interim } = this;
    const stats = {
      states: Math.max(progress.states, interim?.stats.states ?? 0),
      rounds: Math.max(progress.rounds, interim?.stats.rounds ?? 0),
      seconds: Math.round(performance.now() - this.started) / 1000,
    };
    this.resolve(stoppedReport({ reason, phase: progress.phase, stats, interim }));
  }
}
