import { execFileSync } from "node:child_process";

const HEADERS = "assert pthread sched stdatomic stdbool stdint stdio stdlib time".split(" ");

/** The names that this machine's C library takes, in the widest dialect that the compiler has. */
export function namesOnThisMachine() {
  const input = HEADERS.map((name) => `#include <${name}.h>\n`).join("");
  const preprocess = (flag: string) =>
    execFileSync("cc", ["-E", flag, "-O2", "-pthread", "-D_GNU_SOURCE", "-x", "c", "-"], {
      input,
      encoding: "utf8",
    });
  const distinct = (names: Iterable<string>) =>
    [...new Set(names)].filter((name) => !name.startsWith("_")).sort();
  return {
    macros: distinct(preprocess("-dM").match(/(?<=^#define )\w+/gm) ?? []),
    declared: distinct(
      preprocess("-P")
        .replace(/"[^"\n]*"/g, "")
        .match(/\b[A-Za-z_]\w*/g) ?? [],
    ),
  };
}
