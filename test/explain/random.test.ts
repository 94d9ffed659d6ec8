import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fewest } from "../../src/explain/fewest.ts";
import { isHopeless } from "../../src/synth/hopeless.ts";
import { Budget } from "../../src/explore/budget.ts";
import { compile } from "../../src/lower/compile.ts";
import { MODES } from "../../src/report/options.ts";
import { seeded } from "../support/property.ts";
import { randomRegionSketch, randomSketch } from "../support/random-sketch.ts";
import { explained, verdictOf } from "./support.ts";

describe.each(MODES)("random sketches in %s", (mode) => {
  test("every claim stands editing and building again", async () => {
    let count = 0;
    await fc.assert(
      fc.asyncProperty(randomSketch, async (text) => {
        if ((await verdictOf(text, { mode })) !== "unrealizable") return;
        const { conflict, needs } = await explained(text, { mode, explainTimeout: 5 });
        if (conflict) count++;
        if (needs?.length !== 0 || text.includes("f1(")) return;
        const seesAll = text.replace(/\?\([^)]*\)/g, "?");
        expect(await verdictOf(seesAll, { mode })).not.toBe("solved");
      }),
      seeded(12),
    );
    expect(count).toBeGreaterThan(0);
  });

  test("what the game calls hopeless, synthesis cannot solve with holes that see everything", async () => {
    let count = 0;
    await fc.assert(
      fc.asyncProperty(fc.oneof(randomSketch, randomRegionSketch), async (text) => {
        if (!isHopeless(compile(text).compiled.machine, mode, new Budget())) return;
        count++;
        const seesAll = text.replace(/(\?|f1)\([^)]*\)/g, "?");
        expect(await verdictOf(seesAll, { mode })).not.toBe("solved");
      }),
      seeded(40),
    );
    expect(count).toBeGreaterThan(0);
  });
});

test("`fewest` finds a smallest passing set, and the lightest of those", () => {
  const items = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const weigh = (set) => set.reduce((sum, item) => sum + item, 0);
  const winners = fc.array(fc.subarray(items, { minLength: 1, maxLength: 5 }), { maxLength: 4 });
  fc.assert(
    fc.property(winners, fc.nat(9), (sets, mostGuessed) => {
      const passes = (chosen) => sets.some((set) => set.every((item) => chosen.includes(item)));
      const found = fewest({
        items,
        weightOf: (item) => item,
        passes,
        seemsToPass: (chosen) => (chosen.length > mostGuessed ? undefined : passes(chosen)),
        tick() {},
      });
      const [best] = sets.toSorted((a, b) => a.length - b.length || weigh(a) - weigh(b));
      const measure = (set) => set && [set.length, weigh(set), passes(set)];
      expect(measure(found)).toEqual(measure(best));
    }),
    seeded(60),
  );
});
