import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build } from "../../src/commands/build.ts";
import { emitPromela } from "../../src/print/promela/emit.ts";
import { PREFIX } from "../../src/print/promela/names.ts";
import { host } from "../support/host.ts";
import { campaign } from "../support/property.ts";
import { lacks } from "../support/tools.ts";
import { emit, reachableStates, sample } from "./emit.ts";
import { randomPrograms } from "./random-program.ts";
import { agreedViolations, withPanSource } from "./spin.ts";

const RANDOM = campaign(2);

async function completed(name: string, mode?: "cooperative"): Promise<string> {
  const { result, program = "" } = await build(sample(name), { mode }, host);
  expect(result).toBe("solved");
  return program;
}

describe.skipIf(lacks("spin", "cc"))("Spin", { timeout: 120_000 }, () => {
  describe("agrees on the samples", () => {
    test.each([
      ["peterson-memory-inputs", undefined],
      ["i2c-driver", undefined],
      ["alternating-bit", "cooperative"],
      ["p2p", "cooperative"],
    ] as const)("%s, completed", async (name, mode) => {
      expect(await agreedViolations(await completed(name, mode))).toEqual([]);
    });

    test.each([
      ["peterson-by-hand", []],
      ["hyman", ["mutex"]],
      ["bakery", ["fault"]],
    ])("%s", async (name, broken) => {
      expect(await agreedViolations(sample(name))).toEqual(broken);
    });

    test("a Peterson that can deadlock", async () => {
      const source = sample("peterson-by-hand")
        .replace("flag2 && turn", "flag2")
        .replace("!(turn || !flag1)", "flag1");
      expect(await agreedViolations(source)).toEqual(["P1.progress", "P2.progress"]);
    });
  });

  test("sees whole steps only, and lets waiting and finished processes idle", async () => {
    const source = `
      int<0..3> n; bool a, b; extern bool coin();
      guarantee whole: G a == b;
      guarantee undone: G n != 3;
      guarantee ends: F G (done(P) && n == 1);
      guarantee settles: F G n == 2;
      guarantee stuck: G Q@waiting && G !Q.passed;
      process P { a = coin(), b = a; atomic { n = 3; a = !a; if (coin()) n = 2; b = a; n = 1; } }
      process Q { bool passed; waiting: await((n = 3) == 2); passed = true; }`;
    expect(await agreedViolations(source)).toEqual(["settles"]);
  });

  test("judges `scheduled` by the step that leaves a state", async () => {
    const source = `
      bool a;
      guarantee leaves: G (!a && scheduled(P) -> P@set);
      guarantee arrives: G (scheduled(P) -> a);
      guarantee first: scheduled(P) || scheduled(Q);
      guarantee always_p: scheduled(P);
      guarantee fair: G F scheduled(Q);
      process P { set: a = true; }
      process Q {}`;
    expect(await agreedViolations(source)).toEqual(["arrives", "always_p"]);
  });

  test("starts formulas at the initial state, and reads every kind of atom", async () => {
    const source = `
      enum Sign { MINUS = -1, PLUS = 1 };
      struct { int<-2..2> cell[2][2]; enum Sign sign; } s[2] = {{{{-2, 1}, {0, -1}}, PLUS}, {{{0}}, MINUS}};
      int<0..1> i;
      guarantee starts: s[0].cell[0][0] < -1 && s[1].sign < PLUS;
      guarantee picks: G (i ? s[0].cell[i][1] == -1 : s[i].cell[0][1] == 1);
      guarantee member: G P[i].id == i;
      guarantee zero: s[0].cell[0][0] == 0;
      guarantee stays: G s[i].sign == PLUS;
      process P[2] { int<0..1> id = self; while (true) i = self; }`;
    expect(await agreedViolations(source)).toEqual(["zero", "stays"]);
  });

  test("excuses a fault once an assumption is broken, and only then", async () => {
    const source = (limit: number) => `
      int<0..3> i; bool a[2]; extern bool more();
      assume G i < ${limit};
      guarantee clear: G !a[i];
      process P { while (true) if (more()) i++; }`;
    expect(await agreedViolations(source(2))).toEqual([]);
    expect(await agreedViolations(source(3))).toEqual(["fault"]);
  });

  test("computes as we do, right up to the limits of int", async () => {
    const source = `
      int big = 2147483647, small = -2147483647 - 1, one = 1, minus = -1, r; extern int<-20..20> any();
      process P {
        assert(big + minus - minus == big && small + one - one == small && small % minus == 0);
        assert(big * minus == small + 1 && small * one == small && small / 2 * 2 == small);
        assert(minus << 31 == small && small >> 31 == minus && (one << 30) / minus < 0);
        assert((uint8_t) minus == 255 && (int8_t) (big - 127) == -128 && -7 % (one + one) == -1);
        r = one + (one = 5) + one++;
        assert(r == 11 && one == 6);
        r = any();
        atomic { while (r != 0) r = r / 2; }
      }`;
    expect(await agreedViolations(source)).toEqual([]);
  });

  test("finds each kind of fault", async () => {
    const faults = [
      "r = big + one;",
      "r = small - one;",
      "r = small * minus;",
      "r = big * (one + one);",
      "r = small / minus;",
      "r = one % r;",
      "r = one << 31;",
      "r = one >> minus;",
      "grid[r][one + one] = true;",
      "narrow = minus;",
      "atomic { while (one) r = (r + 1) % 5; }",
      "atomic { while (coin()) {} }",
    ];
    const source = `
      int big = 2147483647, small = -2147483647 - 1, one = 1, minus = -1, r;
      bool grid[2][2]; int<0..1> narrow; extern bool coin(); extern int<0..${faults.length - 1}> which();
      process P { switch (which()) { ${faults.map((fault, i) => `case ${i}: ${fault} break;`).join("\n")} } }`;
    const model = emit(emitPromela, source);
    // One binary, in which the environment's choice is fixed at run time.
    const chosen = model.replace(
      /if(\s+:: t0 = \d+)+\s+fi/,
      'c_code { now.sk_t0 = atoi(getenv("WHICH")); }',
    );
    expect(chosen).not.toBe(model);
    await withPanSource(chosen, async (run) => {
      await run("cc", "-O0", "-w", "-o", "pan", "pan.c");
      for (const [i, fault] of faults.entries()) {
        const output = await run("env", `WHICH=${i}`, "./pan", "-w16");
        expect(output, fault).toMatch(/assertion violated(?!.*invalid array index)/);
      }
    });
  });

  test("is told the options that many processes, large arrays and long steps need", async () => {
    const source = `
      int cell[300]; extern bool coin();
      guarantee settles: F G cell[0] == 0;
      process P { { bool fresh[300] = {coin()}; cell[fresh[cell[0]]] = 1; } }
      process Idle[7] {}`;
    expect(await agreedViolations(source)).toEqual(["settles"]);
  });

  test("has exactly our states", async () => {
    const source = sample("filter").replace("N = 3", "N = 2");
    await withPanSource(emit(emitPromela, source), async (run) => {
      await run("cc", "-O0", "-w", "-DNOCLAIM", "-o", "pan", "pan.c");
      expect(await run("./pan", "-w16")).toContain(` ${reachableStates(source)} states, stored`);
    });
  });

  test("takes any name and any comment", async () => {
    const names =
      `init run od len U X next until not linux defined _pid __proto__ constructor main and
      now depth uchar errno stdin BASE NULL st_mtime sk_now t0 mover L0_1 T0_init accept_all P_pc`.split(
        /\s+/,
      );
    const source = `
      bool ${names.join(", ")}, written;
      enum { skip, timeout } e = timeout;
      guarantee never: G (e == timeout && ${names.map((name) => `(${name}) == init`).join(" && ")});
      guarantee accept_init: G !(U);
      guarantee depth: F (errno);
      process P { ${names.map((name) => `${name} = true`).join(", ")}; }
      process ptr { written = // */ oops \\
        true /* /* */; }`;
    expect(await agreedViolations(source)).toEqual(["accept_init"]);
  });

  test("has no name of its own with our prefix", async () => {
    await withPanSource("active proctype p() { skip }", async (run) => {
      const everything = await run("cc", "-E", "-dD", "pan.c");
      expect(everything).toMatch(/\buchar\b/);
      expect(everything).not.toMatch(new RegExp(`\\bP?${PREFIX}`));
    });
  });

  test("agrees on random programs", { timeout: 30_000 * RANDOM.numRuns }, async () => {
    const agrees = fc.asyncProperty(randomPrograms, async (source) => {
      await agreedViolations(source);
    });
    await fc.assert(agrees, RANDOM);
  });
});
