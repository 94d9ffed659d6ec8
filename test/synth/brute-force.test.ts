import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build } from "../../src/commands/build.ts";
import { compile } from "../../src/lower/compile.ts";
import { MODES } from "../../src/report/options.ts";
import { host } from "../support/host.ts";
import { seeded } from "../support/property.ts";
import { randomMemorySketch, randomRegionSketch, randomSketch } from "../support/random-sketch.ts";
import { bruteForce } from "../support/reference.ts";

const updatesIn = (rows) =>
  new Set(
    rows
      .filter(({ table, args, value }) => table.kind === "update" && value !== args[0])
      .map(({ table }) => table),
  ).size;
const gluedIn = (rows) =>
  rows.reduce(
    (sum, { table, value }) => sum + (table.kind === "glue" ? value * table.boundaries : 0),
    0,
  );

/** The least cost of any solution whose cost is at most `most`. */
function leastCost(text, mode, costOf, most) {
  const { machine } = compile(text).compiled;
  let least = Infinity;
  const structured = (rows) => {
    const valueOf = (table) => rows.find((row) => row.table === table)?.value;
    return machine.glueRules.every(({ when, then }) => valueOf(when) !== 1 || valueOf(then) !== 0);
  };
  bruteForce(
    machine,
    mode,
    (rows) => (least = costOf(rows)),
    (rows) => structured(rows) && costOf(rows) < Math.min(least, most + 1),
  );
  return least;
}

async function agreement(sketches, mode, runs, field, costOf, most = Infinity) {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(sketches, async (text) => {
      const { result, cost } = await build(text, { mode, explain: false }, host);
      expect(["solved", "unrealizable", "vacuous"]).toContain(result);
      expect(leastCost(text, mode, costOf, most)).toBe(
        cost?.[field] <= most ? cost[field] : Infinity,
      );
      seen.add(result === "solved");
    }),
    seeded(runs),
  );
  expect(seen.size).toBe(2);
}

describe.each(MODES)("build agrees with trying every table, in %s", (mode) => {
  test("holes", () => agreement(randomSketch, mode, 50, "updates", updatesIn));
  test("memory, with the fewest updates", () =>
    agreement(randomMemorySketch, mode, 12, "updates", updatesIn, 1));
  test("atomic?, with the fewest glued boundaries", () =>
    agreement(randomRegionSketch, mode, 15, "glued", gluedIn));
});
