import { createRequire } from "node:module";
import type { Host } from "../../src/commands/host.ts";

let z3;

/** Runs commands in the test's own thread. */
export const host: Host = {
  loadZ3: () => (z3 ??= createRequire(import.meta.url)("z3-solver/build/z3-built.js")()),
};
