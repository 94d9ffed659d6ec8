import type { Answer, Input, Reply, Request, TaskName, Update } from "./protocol.ts";

/** How a task ends when its worker is stopped. */
export class Stopped extends Error {}

interface Pending {
  resolve(answer: unknown): void;
  reject(failure: Error): void;
  onUpdate?(update: Update): void;
}

/** The page's end of a worker, which is started when first needed and again after `stop`. */
export class Background {
  private worker?: Worker;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;

  get busy(): boolean {
    return this.pending.size > 0;
  }

  run<Name extends TaskName>(
    task: Name,
    input: Input<Name>,
    onUpdate?: (update: Update) => void,
  ): Promise<Answer<Name>> {
    const request: Request = { id: this.nextId++, task, input };
    return new Promise((resolve, reject) => {
      this.worker ??= this.start();
      this.pending.set(request.id, { resolve, reject, onUpdate });
      this.worker.postMessage(request);
    });
  }

  /** Ends the worker, whatever it is doing. */
  stop(failure: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(failure);
    this.pending.clear();
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = ({ message }) => this.stop(new Error(message || "skc could not be loaded"));
    return worker;
  }

  private receive(reply: Reply): void {
    const pending = this.pending.get(reply.id);
    if (reply.kind === "answer") pending?.resolve(reply.answer);
    else if (reply.kind === "failure") pending?.reject(new Error(reply.message));
    else return pending?.onUpdate?.(reply);
    this.pending.delete(reply.id);
  }
}
