import { getSystemErrorMap } from "node:util";

/** The operating system's name for a failure, such as ENOENT. */
export function codeOf(cause: unknown): string | undefined {
  return (cause as NodeJS.ErrnoException | undefined)?.code;
}

/** The operating system's words for a failure. Any other exception is a bug, and is rethrown. */
export function reasonOf(cause: unknown): string {
  const errno = (cause as NodeJS.ErrnoException | undefined)?.errno;
  if (errno === undefined) throw cause;
  if (codeOf(cause) === "EISDIR") return "it is a directory";
  return getSystemErrorMap().get(errno)?.[1] ?? String(codeOf(cause));
}

const RETRY_MS = 2;

/** Makes a read or write wait, where another process has made the shared pipe non-blocking. */
export function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (cause) {
      if (codeOf(cause) !== "EAGAIN") throw cause;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}
