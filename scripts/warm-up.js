// V8 compiles a function when it first runs, so each command is run once before its bytecode is
// saved. src/node/loader.ts reads the result.
import { createRequire } from "node:module";

const PROGRAM = `
bool flag[2];
int<0..1> turn;
guarantee mutex: G !(P[0]@critical && P[1]@critical); // a comment
process P[2] {
  guarantee progress: G (flag[self] -> F P[self]@critical);
  while (true) {
    flag[self] = true;
    if (turn != self) await(!flag[1 - self]);
    critical: flag[self] = false, turn = 1 - self;
  }
}`;

export const WARM_UPS = new Map([
  ["build.cjs", ({ build }) => build(PROGRAM, { unchecked: true }, {})],
  ["check.cjs", ({ check }) => check(PROGRAM, {}, {})],
  ["diff.cjs", ({ diff }) => diff(PROGRAM, PROGRAM, {}, {})],
  ["format.cjs", ({ format }) => format(PROGRAM)],
]);

export async function codeCacheFor(file) {
  const bundle = createRequire(import.meta.url)("../dist/loader.cjs").loadBundle(file);
  // A command that crashes is for the tests to report; it is still built.
  await WARM_UPS.get(file)(bundle.exports).catch(() => {});
  return bundle.createCache();
}
