import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Trace, TraceStep } from "../../src/report/report.ts";
import { widthOf } from "../../src/report/text/columns.ts";
import { foldSteps } from "../../src/report/text/fold.ts";
import { PLAIN } from "../../src/report/text/style.ts";
import { renderTrace } from "../../src/report/text/trace.ts";
import { campaign } from "../support/property.ts";

function step(process: string, line: number, text: string, rest: Partial<TraceStep> = {}) {
  return { process, line, text, changed: {}, nextLine: line + 1, ...rest };
}

function trace(processes: string[], stem: TraceStep[], loop: TraceStep[] = []): Trace {
  return { processes, initial: { x: 0, y: 2 }, initialLines: [], stem, loop };
}

const family = (size: number) => Array.from({ length: size }, (_, index) => `Phil[${index}]`);
const table = (run: Trace) => `\n${renderTrace(run, PLAIN).join("\n")}`;

describe("a trace table", () => {
  it("has a column per process, and marks the loop", () => {
    const stem = [step("P", 9, "x = 1;", { changed: { x: 1 } })];
    const loop = [
      step("Q", 14, "while (busy())", { choices: [{ source: "busy()", value: true }] }),
      step("P", 10, "await(y);", { idle: true }),
    ];
    expect(table(trace(["P", "Q"], stem, loop))).toBe(`
At the start y = 2, and the others are 0 or false.
step │ P             │ Q                  │ changes
─────┼───────────────┼────────────────────┼──────────────────
   1 │  9  x = 1;    │                    │ x = 1
═══ loop: the steps below repeat for ever ═══════════════════
   2 │               │ 14  while (busy()) │ busy() gives true
   3 │ 10  await(y); │                    │ (idles)`);
  });

  it("folds steps that do not matter, and ends with the fault", () => {
    const stem = Array.from({ length: 255 }, (_, x) =>
      step("P", 3, "x++;", { changed: { x: x + 1 } }),
    );
    stem.push(step("P", 3, "x++;", { fault: "x would be 256" }));
    expect(table(trace(["P"], stem))).toBe(`
At the start y = 2, and the others are 0 or false.
step  │ P                      │ changes
──────┼────────────────────────┼────────
1-253 │ ⋮  253 steps in line 3 │ x = 253
  254 │ 3  x++;                │ x = 254
  255 │ 3  x++;                │ x = 255
  256 │ 3  x++;                │
═══ fault: x would be 256 ══════════════`);
  });

  it("keeps a lane for each of eight processes", () => {
    const stem = family(8).map((name) => step(name, 12, "await(!fork[self]);"));
    const lines = renderTrace(trace(family(8), stem), PLAIN);
    expect(lines[1]).toBe(
      "step │ Phil[0] [1] [2] [3] [4] [5] [6] [7] │ source              │ changes",
    );
    expect(lines[5]).toBe("   3 │ ·       ·   12  ·   ·   ·   ·   ·   │ await(!fork[self]); │");
  });

  it("fits the width with any number of processes", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 40 }),
        fc.integer({ min: 80, max: 200 }),
        (size, width) => {
          const changed = { "fork[0]": true, "fork[1]": true, "eating[0]": false };
          const stem = family(size).map((name) => step(name, 7, "漢字".repeat(60), { changed }));
          for (const line of renderTrace(trace(family(size), stem), { ...PLAIN, width })) {
            expect(widthOf(line)).toBeLessThanOrEqual(width);
          }
        },
      ),
      campaign(30, 2),
    );
  });

  it("loses no step in folding, and hides a relevant one only in a very long run", () => {
    fc.assert(
      fc.property(fc.array(fc.boolean(), { maxLength: 120, size: "max" }), (flags) => {
        const steps = flags.map((relevant, line) => step("P", line, "", { relevant }));
        const groups = foldSteps(steps, 1);
        expect(groups.flatMap((group) => group.steps)).toEqual(steps);
        expect(groups.length).toBeLessThanOrEqual(50);
        for (const group of groups) {
          expect(group.first).toBe(group.steps[0].line + 1);
          const hidesRelevant = group.steps.length > 1 && group.steps.some((each) => each.relevant);
          if (steps.length <= 50) expect(hidesRelevant).toBe(false);
        }
      }),
      campaign(100, 3),
    );
  });
});
