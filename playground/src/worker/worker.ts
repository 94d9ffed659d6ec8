// The worker's entry: runs each request's task, as the host of skc's commands.
import type { Host } from "../../../src/commands/host.ts";
import type { Reply, Request } from "./protocol.ts";
import { tasks } from "./tasks.ts";
import { loadZ3 } from "./z3.ts";

addEventListener("message", async ({ data: { id, task, input } }: MessageEvent<Request>) => {
  const reply = (message: Reply): void => postMessage(message);
  const host: Host = {
    async loadZ3() {
      reply({ id, kind: "solver", ready: false });
      const z3 = await loadZ3();
      reply({ id, kind: "solver", ready: true });
      return z3;
    },
    onProgress: (progress) => reply({ id, kind: "progress", progress }),
    onInterim: (report) => reply({ id, kind: "interim", report }),
  };
  try {
    reply({ id, kind: "answer", answer: await tasks[task](input as never, host) });
  } catch (failure) {
    const message = failure instanceof Error ? failure.message : String(failure);
    reply({ id, kind: "failure", message });
  }
});
