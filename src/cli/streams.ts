// Standard output and error, written synchronously so that a failure is known before the exit code.
import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { type Look, PLAIN } from "../report/text/style.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { blocking, codeOf, reasonOf } from "./system-error.ts";

const NARROWEST = 40;

class Stream {
  readonly isTerminal: boolean;
  /** False once a write has failed. */
  isOpen = true;

  constructor(private readonly fd: 1 | 2) {
    this.isTerminal = isatty(fd);
  }

  get look(): Look {
    const { NO_COLOR, TERM } = process.env;
    if (!this.isTerminal) return PLAIN;
    const width = Math.max(NARROWEST, this.terminal.columns || PLAIN.width);
    return { color: !NO_COLOR && TERM !== "dumb", width };
  }

  /** Throws a Refusal when a result cannot be written, unless its reader has just lost interest. */
  write(text: string): void {
    if (!this.isOpen) return;
    // Node's own stream knows how to give Unicode to a Windows console.
    if (this.isTerminal) return void this.terminal.write(text);
    const bytes = Buffer.from(text);
    try {
      for (let done = 0; done < bytes.length;) {
        done += blocking(() => writeSync(this.fd, bytes, done));
      }
    } catch (cause) {
      this.isOpen = false;
      if (this.fd === 2 || ["EPIPE", "ECONNRESET"].includes(codeOf(cause) ?? "")) return;
      const message = `cannot write to standard output: ${reasonOf(cause)}`;
      throw new Refusal(
        error("cannot-write", message, undefined, "send the output somewhere else"),
      );
    }
  }

  writeLines(lines: string[]): void {
    if (lines.length > 0) this.write(`${lines.join("\n")}\n`);
  }

  private get terminal(): NodeJS.WriteStream {
    return this.fd === 1 ? process.stdout : process.stderr;
  }
}

export type { Stream };
export const stdout = new Stream(1);
export const stderr = new Stream(2);
