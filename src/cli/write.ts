// Writes a file whole or not at all.
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { uninterrupted } from "./interrupt.ts";
import { codeOf, reasonOf } from "./system-error.ts";

type Content = string | Uint8Array;

/** Refuses now what `replaceFile` would refuse after a long run. */
export function assertWritable(path: string): void {
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw cannotWrite(path, "it is a directory");
    if (old) fs.accessSync(path, fs.constants.W_OK);
    if (!old || old.isFile()) fs.accessSync(dirname(followLinks(path)), fs.constants.W_OK);
  } catch (cause) {
    throw cannotWrite(path, reasonOf(cause));
  }
}

/** Keeps the old file's permissions and owner, and the symbolic links that lead to it. */
export async function replaceFile(path: string, content: Content): Promise<void> {
  assertWritable(path);
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to.
    if (old && !old.isFile()) fs.writeFileSync(path, content);
    else await uninterrupted(() => swapIn(followLinks(path), content, old));
  } catch (cause) {
    throw cannotWrite(path, reasonOf(cause));
  }
}

/** Refuses if the file exists. */
export async function createFile(path: string, content: Content): Promise<void> {
  try {
    await uninterrupted(() => writeNew(path, content));
  } catch (cause) {
    if (codeOf(cause) !== "EEXIST") throw cannotWrite(path, reasonOf(cause));
    const help = "it was left as it is; choose another name with -o";
    throw new Refusal(error("file-exists", `${path} already exists`, undefined, help));
  }
}

function swapIn(path: string, content: Content, old?: fs.Stats): void {
  const draft = join(dirname(path), `.skc-${process.pid}-${Date.now()}.tmp`);
  writeNew(draft, content, old);
  try {
    fs.renameSync(draft, path);
  } catch (cause) {
    fs.rmSync(draft);
    throw cause;
  }
}

function writeNew(path: string, content: Content, like?: fs.Stats): void {
  const fd = fs.openSync(path, "wx", like?.mode);
  try {
    if (like) copyAttributes(like, fd);
    fs.writeFileSync(fd, content);
    fs.fsyncSync(fd);
  } catch (cause) {
    fs.rmSync(path);
    throw cause;
  } finally {
    fs.closeSync(fd);
  }
}

function copyAttributes({ uid, gid, mode }: fs.Stats, fd: number): void {
  try {
    fs.fchownSync(fd, uid, gid);
  } catch {
    // Only root may give a file away; for others it becomes theirs, as with an editor.
  }
  fs.fchmodSync(fd, mode);
}

/** Unlike `realpath`, this also follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function cannotWrite(path: string, reason: string): Refusal {
  const help = "nothing was changed; check that the folder exists, is writable and has room";
  return new Refusal(error("cannot-write", `cannot write ${path}: ${reason}`, undefined, help));
}
