import { describe, expect, test } from "vitest";
import { build } from "../../src/commands/build.ts";
import { MODES } from "../../src/report/options.ts";
import { host } from "../support/host.ts";
import { AMPLE, confirm, explained, sample } from "./support.ts";

/** Stops at the first interim that has `field`: to refute all uses of memory in dekker.sk takes long. */
async function explainedUpTo(field, text, options) {
  const found = new Error("found");
  let explanation;
  const onInterim = (report) => {
    explanation = report.explanation;
    if (explanation?.[field]) throw found;
  };
  await expect(
    build(text, { explainTimeout: AMPLE, ...options }, { ...host, onInterim }),
  ).rejects.toBe(found);
  await confirm(text, explanation, options);
  return explanation;
}

test("dekker.sk works only with a partner that keeps to its part", async () => {
  const text = sample("dekker");
  const { conflict, weakerMode, needs } = await explainedUpTo("needs", text, {});
  expect(conflict).toMatchObject({
    guarantees: ["mutex", "P[0].progress", "P[1].progress"],
    condition: "alone",
    process: "P[0]",
    conditions: [{ condition: "together" }, { condition: "alone", process: "P[0]" }],
  });
  expect(needs).toEqual([]);

  const { program, violation } = weakerMode;
  expect(program).toBe((await build(text, { mode: "cooperative" }, host)).program);
  expect(violation).toMatchObject({ condition: "alone", property: "P[0].progress" });
  const lines = program.split("\n");
  expect(lines[violation.line - 1]).toContain("guarantee progress");
  expect(violation.trace.loop).not.toEqual([]);
  for (const step of [...violation.trace.stem, ...violation.trace.loop])
    expect(lines[step.line - 1]).toContain(step.text);
});

describe("double-buffer-blind.sk", () => {
  const text = sample("double-buffer-blind");

  test.each(MODES.filter((mode) => mode !== "competitive"))("in %s", async (mode) => {
    const explanation = await explained(text, { mode });
    expect(explanation).toMatchObject({
      conflict: { guarantees: ["no_race", "filling", "rendering"], condition: "together" },
      needs: [{ hole: "f1", variables: ["wait2"] }],
      needsApplied: text.replace("f1(fill, render)", "f1(fill, render, wait2)"),
      memoryHelps: true,
    });
    expect(explanation.weakerMode?.solvable).toBe(mode === "ags" ? false : undefined);
  });

  test("keeps the value of -D", async () => {
    const { needs } = await explained(text, { defines: { N: 2 } });
    expect(needs).not.toEqual([]);
  });
});

test.each([
  ["dekker", ["mutex", "P[0].progress", "P[1].progress"], "P[0]", false],
  ["double-buffer-blind", ["no_race"], "P1", undefined],
  ["peterson", ["mutex", "P1.progress"], "P1", true],
  ["p2p", ["P1.downloads"], "P1", true],
  ["i2c-driver", ["powered"], "Opener", true],
  ["fair-exchange", ["Alice.commits", "Alice.fair"], "Alice", true],
])("%s.sk in competitive", async (name, guarantees, process, agsSolvable) => {
  const { weakerMode, ...rest } = await explained(sample(name), { mode: "competitive" });
  expect(rest).toMatchObject({
    conflict: { guarantees, condition: "alone", process },
    needs: [],
    memoryHelps: false,
  });
  expect(weakerMode.agsSolvable).toBe(agsSolvable);
  expect(weakerMode.violation?.condition).toBe(weakerMode.solvable ? "alone" : undefined);
});
