import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MODES } from "../../src/report/options.ts";
import { seeded } from "../support/property.ts";
import { randomMemorySketch, randomRegionSketch, randomSketch } from "../support/random-sketch.ts";
import { lacks } from "../support/tools.ts";
import { agreedVerdict, query, verdict, z3 } from "./bounded-support.ts";

const anySketch = fc.oneof(randomSketch, randomSketch, randomMemorySketch, randomRegionSketch);

/** `judge` says whether a sketch has a solution. Both answers must come up. */
async function overSketches(runs, mode, judge) {
  const seen = new Set();
  const { seed, ...settings } = seeded(runs);
  await fc.assert(
    fc.asyncProperty(anySketch, async (text) => void seen.add(await judge(text))),
    { ...settings, seed: seed + runs + MODES.indexOf(mode) },
  );
  expect(seen.size).toBe(2);
}

describe.each(MODES)("random sketches in %s", (mode) => {
  test("get the same result and cost from both engines", () =>
    overSketches(14, mode, async (text) => {
      const { result } = await agreedVerdict(text, { mode });
      expect(["solved", "unrealizable", "vacuous"]).toContain(result);
      return result === "solved";
    }));

  test.skipIf(lacks("z3"))("have a satisfiable query exactly if they have a solution", () =>
    overSketches(8, mode, async (text) => {
      const solved = (await verdict(text, { mode })).result === "solved";
      expect(z3(await query(text, { mode }))).toBe(solved ? "sat" : "unsat");
      return solved;
    }),
  );
});
