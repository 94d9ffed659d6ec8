import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 50;
/** No build takes this long, so an older lock is a leftover whose process id was reused. */
const EXPIRY_MS = 5 * 60_000;

/** Runs `work` while no other process holds the lock file. */
export async function withLock(file, work) {
  while (!tryLock(file)) {
    if (isAbandoned(file)) rmSync(file, { force: true });
    else await sleep(POLL_MS);
  }
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}

function tryLock(file) {
  try {
    writeFileSync(file, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    throw error;
  }
}

function isAbandoned(file) {
  try {
    const holder = Number(readFileSync(file, "utf8"));
    // Signal 0 only asks whether the process exists.
    if (holder > 0) process.kill(holder, 0);
    return Date.now() - statSync(file).mtimeMs > EXPIRY_MS;
  } catch (error) {
    return error.code === "ESRCH";
  }
}
