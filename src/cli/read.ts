// Reads a source file, whatever it was saved as and whatever the path turns out to be.
import { closeSync, openSync, readSync } from "node:fs";
import type { NamedSource } from "../report/text/diagnostic.ts";
import { decode, type FileFormat } from "../source/decode.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { LIMITS } from "../source/limits.ts";
import { LineIndex } from "../source/span.ts";
import { count } from "../source/words.ts";
import { blocking, codeOf, reasonOf } from "./system-error.ts";

export const STANDARD_STREAM = "-";

/** No encoding takes more than four bytes for a character, or for its byte-order mark. */
const MOST_BYTES = 4 * (LIMITS.fileSize + 1);

export interface SourceFile extends NamedSource {
  format: FileFormat;
}

/** Throws a Refusal whose message names the file. */
export function readSource(path: string): SourceFile {
  const name = path === STANDARD_STREAM ? "<stdin>" : path;
  try {
    const { text, ...format } = decode(readBytes(path));
    if (text.trim() === "") {
      const help = "`skc init` writes a sketch to start from";
      throw new Refusal(error("empty-file", "this file is empty", undefined, help));
    }
    return { name, lines: new LineIndex(text), format };
  } catch (cause) {
    if (cause instanceof Refusal) {
      throw new Refusal({ ...cause.problem, message: `${name}: ${cause.message}` });
    }
    const help =
      codeOf(cause) === "EACCES" ? "check the file's permissions" : "give the path of a `.sk` file";
    throw new Refusal(
      error("cannot-read", `cannot read ${name}: ${reasonOf(cause)}`, undefined, help),
    );
  }
}

export function assertOneStandardInput(paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_STREAM).length < 2) return;
  const help = "give `-` for one file only";
  throw new Refusal(error("bad-usage", "standard input can be read only once", undefined, help));
}

/** Stops at the limit, since a pipe or a device may never end. */
function readBytes(path: string): Uint8Array {
  const fd = path === STANDARD_STREAM ? 0 : openSync(path, "r");
  try {
    // The pages that stay unused are never touched, so they cost nothing.
    const bytes = Buffer.allocUnsafe(MOST_BYTES + 1);
    for (let length = 0; length <= MOST_BYTES;) {
      const read = blocking(() => readSync(fd, bytes, length, bytes.length - length, null));
      if (read === 0) return bytes.subarray(0, length);
      length += read;
    }
  } finally {
    if (fd !== 0) closeSync(fd);
  }
  const message = `this file is over the limit of ${count(LIMITS.fileSize, "character")}`;
  throw new Refusal(
    error("file-too-large", message, undefined, "check that it is the sketch you meant"),
  );
}
