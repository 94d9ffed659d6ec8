import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../src/commands/check.ts";
import { host } from "../support/host.ts";

const FORMULAS = new URL("../../../shared/ltl/satisfiability.tsv", import.meta.url);
const absent = !existsSync(FORMULAS);
if (absent) process.stderr.write("Skipping the LTL benchmark, since ../shared/ltl is absent.\n");

test.skipIf(absent)("each of Rozier and Vardi's formulas gets its verdict", async () => {
  const rows = readFileSync(FORMULAS, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  const verdicts = [];
  for (const [name, , formula] of rows) {
    const program = `bool a, b, c, d, e;
      extern bool coin();
      guarantee !(X (${formula}));
      process E { while (true) a = coin(), b = coin(), c = coin(), d = coin(), e = coin(); }`;
    const { result } = await check(program, {}, host);
    verdicts.push([name, { violated: "SAT", verified: "UNSAT" }[result] ?? result]);
  }
  expect(verdicts).toHaveLength(409);
  expect(verdicts).toEqual(rows.map(([name, verdict]) => [name, verdict]));
});
