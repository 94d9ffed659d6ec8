import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lacks } from "../support/tools.ts";
import { emit, selfTest } from "./support.ts";

const sample = (name: string) => readFileSync(`samples/${name}.sk`, "utf8");

/** It ends with the first alarm, so the long time limit costs nothing. */
async function expectAlarm(c: string, text: string) {
  expect(await selfTest(c, 30)).toEqual({ status: 1, output: expect.stringContaining(text) });
}

async function expectSilence(c: string) {
  expect(await selfTest(c, 0.1)).toEqual({ status: 0, output: expect.stringContaining("passed") });
}

describe.skipIf(lacks("cc")).concurrent("the self-test fails", () => {
  test("on Peterson's, once the C is tampered with", () =>
    expectAlarm(emit(sample("peterson-by-hand")).text.replace("    turn = true;\n", ""), "mutex"));

  test("on code whose lock is taken out", () =>
    expectAlarm(
      emit(
        `bool a, b; guarantee same: G a == b; process P { while (true) a = !a, b = !b; }`,
      ).text.replace(/^ +(skc_(un)?lock)\(\);$/gm, "(void)$1;"),
      "same",
    ));

  test("on a race that is over after a few steps", () =>
    expectAlarm(
      emit(`int n; guarantee total: G (done(P[0]) && done(P[1]) -> n == 2);
      process P[2] { int seen; seen = n; n = seen + 1; }`).text,
      "total",
    ));

  test("on an assert that needs a certain answer", () =>
    expectAlarm(
      emit("extern int<0..200> input(); process P { assert(input() != 123); }").text,
      "assert(input() != 123)",
    ));

  test("on a guarantee of a family about locals, under quantifiers", () =>
    expectAlarm(
      emit(`process P[3] { int<1..3> level[2] = {self + 1};
      guarantee few: forall (k in 0..1) G (sum (i in 0..2) P[i].level[k]) <= 6;
      if (self == 0) { level[0] = 2; level[0] = 1; } }`).text,
      "P.few",
    ));

  test("on a process that is not where it has to be", () =>
    expectAlarm(
      emit(`bool flag; guarantee there: G (flag -> P@inside);
      process P { flag = true; inside: flag = flag; flag = false; }`).text,
      "there",
    ));

  test("in a run that keeps to the assumptions", () =>
    expectAlarm(
      emit(`extern int<0..9> input(); int n; assume G n < 5; guarantee small: G n < 4;
      process P { while (true) n = input(); }`).text,
      "small",
    ));
});

describe.skipIf(lacks("cc")).concurrent("the self-test raises no false alarm", () => {
  test("in the middle of a step", () =>
    expectSilence(
      emit(`bool flag, a, b; guarantee G (P.mine == flag && a == b);
      process P { bool mine; while (true) { mine = !mine, flag = mine; a = !a, b = !b; } }
      process Q { while (true) await(a); }`).text,
    ));

  test("about a label, between two steps", async () => {
    const { text, problems } = emit(`bool flag, go; guarantee G (flag <-> P@waiting || P@leaving);
      process P { while (true) { flag = true; waiting: while (!go) {} leaving: flag = false; } }
      process Q { while (true) go = !go; }`);
    expect(problems).toEqual([]);
    await expectSilence(text);
  });

  test("once an assumption is broken", async () => {
    const { text, problems } =
      emit(`extern int<0..9> input(); int n, m; assume G n < 5; guarantee G m < 5;
      process P { while (true) { n = input(); assert(n != 7); m = n; } }`);
    expect(problems).toEqual([]);
    await expectSilence(text);
  });

  test("in a run that is bound to break one, and says what it leaves out", async () => {
    const { text, problems } = emit(`extern bool fails(); bool failed, beat; assume G F beat;
      guarantee safe: G !failed; guarantee fine: G !(failed && beat);
      process P { while (!fails()) { beat = true; beat = false; } failed = true; }`);
    expect(problems).toMatchObject([
      { code: "c-not-self-tested", message: expect.stringMatching(/check `safe`,? since/) },
    ]);
    await expectSilence(text);
  });

  test("for an assert after a broken assumption that it cannot follow", async () => {
    const { text, problems } = emit(`extern bool input(); bool a, b; assume G (a -> X !b);
      process P { a = true; b = input(); assert(!b); }`);
    expect(problems).toMatchObject([{ code: "c-not-self-tested" }]);
    await expectSilence(text);
  });

  test("when processes end, block or spin on their own", () =>
    expectSilence(
      emit(`bool never; guarantee G !done(Blocks) && G !done(Spins);
      process Ends {}
      process Blocks { await(never); }
      process Idles { again: goto again; }
      process Spins { int n; while (n != 5) n = (n + 1) % 3; }`).text,
    ));
});
