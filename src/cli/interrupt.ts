// Without a handler Ctrl-C ends the process at once, workers included. So one is installed only
// while there is something to tidy up.
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Until the returned function is called, a signal runs `tidy` before it ends the process. */
export function beforeInterrupt(tidy: () => void): () => Promise<void> {
  const remove = (): void => SIGNALS.forEach((signal) => process.off(signal, handle));
  const handle = (signal: NodeJS.Signals): void => {
    tidy();
    remove();
    // Dying of the signal, rather than exiting, tells a calling script to stop too.
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, handle);
  return async () => {
    // A signal that has already arrived is handled within two turns of the event loop.
    await new Promise(setImmediate);
    await new Promise(setImmediate);
    remove();
  };
}

/** Lets synchronous work finish before a signal ends the process. */
export async function uninterrupted(work: () => void): Promise<void> {
  const resume = beforeInterrupt(() => {});
  try {
    work();
  } finally {
    await resume();
  }
}
