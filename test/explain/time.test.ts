import { afterEach, expect, test, vi } from "vitest";
import { build } from "../../src/commands/build.ts";
import { Trials } from "../../src/explain/trials.ts";
import { host } from "../support/host.ts";
import { AMPLE } from "./support.ts";

const BLIND = "bool x; process P { while (true) x = ?flip(); } guarantee blinks: G F x && G F !x;";

afterEach(() => vi.restoreAllMocks());

/** A clock that moves only when it is told to. */
function stopClock() {
  const clock = { seconds: 0 };
  vi.spyOn(performance, "now").mockImplementation(() => clock.seconds * 1000);
  return clock;
}

test("the verdict goes out first, and then the explanation as it grows", async () => {
  const interims = [];
  const onInterim = (report) => interims.push(report);
  const final = await build(BLIND, { explainTimeout: AMPLE }, { ...host, onInterim });
  expect(interims[0].result).toBe("unrealizable");
  expect(interims[0].explanation).toBeUndefined();
  expect(interims.at(-1).explanation).toEqual(final.explanation);
  expect(final.explanation.timedOut).toBeUndefined();
});

test("`explain: false` skips it, and the counts are those of the verdict either way", async () => {
  const bare = await build(BLIND, { explain: false }, host);
  const { stats } = await build(BLIND, { explainTimeout: AMPLE }, host);
  expect(bare.result).toBe("unrealizable");
  expect(bare.explanation).toBeUndefined();
  expect(stats).toMatchObject({ states: bare.stats.states, rounds: bare.stats.rounds });
});

test("without time, the verdict stands and no question is answered", async () => {
  const { result, explanation } = await build(BLIND, { explainTimeout: 0 }, host);
  expect([result, explanation]).toEqual(["unrealizable", { timedOut: true }]);
});

test("it does not go past the overall timeout", async () => {
  const clock = stopClock();
  const onInterim = ({ explanation }) => (clock.seconds += explanation ? 6 : 0);
  const options = { timeout: 5, explainTimeout: AMPLE };
  const { explanation } = await build(BLIND, options, { ...host, onInterim });
  expect(Object.keys(explanation)).toEqual(["weakerMode", "timedOut"]);
});

test("a question that never ends leaves time for those after it", async () => {
  const clock = stopClock();
  const { solution } = Trials.prototype;
  vi.spyOn(Trials.prototype, "solution").mockImplementation(function (key, variant) {
    for (; key.includes("?flip(x)"); clock.seconds += 0.01) this.budget.tick();
    return solution.call(this, key, variant);
  });
  const { explanation } = await build(BLIND, { explainTimeout: 10 }, host);
  expect(explanation).toMatchObject({ conflict: {}, memoryHelps: true, timedOut: true });
  expect(explanation.needs).toBeUndefined();
  expect(clock.seconds).toBeCloseTo(10, 0);
});

test("a slow question gets another turn, though a later one never ends", async () => {
  const clock = stopClock();
  const { solution } = Trials.prototype;
  vi.spyOn(Trials.prototype, "solution").mockImplementation(function (key, variant) {
    const isStuck = () => (key === "cooperative" ? clock.seconds < 7 : key.includes("memory m"));
    for (; isStuck(); clock.seconds += 0.01) this.budget.tick();
    return solution.call(this, key, variant);
  });
  const { explanation } = await build(BLIND, { explainTimeout: 10 }, host);
  expect(explanation).toMatchObject({ weakerMode: { solvable: false }, timedOut: true });
  expect(explanation.memoryHelps).toBeUndefined();
});

test("a trial that reaches a limit leaves its question undecided", async () => {
  const { explanation } = await build(
    `int n; bool x; guarantee F x; guarantee G !x;
     process P { x = ?(); if (x) while (true) n++; }`,
    { maxStates: 500, explainTimeout: AMPLE },
    host,
  );
  expect(explanation.conflict).toBeUndefined();
  expect(explanation.undecided.conflict).toContain("more than 500 states");
  expect(explanation.timedOut).toBeUndefined();
});
