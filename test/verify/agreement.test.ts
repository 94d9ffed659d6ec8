import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../src/commands/check.ts";
import { Budget } from "../../src/explore/budget.ts";
import { FAULT, StateGraph } from "../../src/explore/graph.ts";
import { Stepper } from "../../src/explore/stepper.ts";
import { compile } from "../../src/lower/compile.ts";
import { MODES, REDUCTIONS } from "../../src/report/options.ts";
import { host } from "../support/host.ts";
import { seeded } from "../support/property.ts";
import { randomFormula, randomProgram } from "../support/random-sketch.ts";
import { explore, plainVerdict } from "../support/reference.ts";

function fastEdges(machine, opened) {
  const graph = new StateGraph(new Stepper(machine, { resetDead: false }), new Budget(), {
    opened,
  }).exploreAll();
  const edges = new Set();
  for (let state = 0; state < graph.expanded; state++) {
    for (let edge = graph.offsets.data[state]; edge < graph.offsets.data[state + 1]; edge++) {
      const target = graph.targets.data[edge];
      edges.add(
        `${graph.state(state)} ${graph.processOf(edge)} ${target === FAULT ? undefined : graph.state(target)}`,
      );
    }
  }
  return edges;
}

function expectSameGraph(text, opened) {
  const { machine } = compile(text).compiled;
  const { states, edges } = explore(machine, opened);
  const plain = new Set(
    edges.map(({ from, process, to }) => `${states[from]} ${process} ${states[to]}`),
  );
  expect([...fastEdges(machine, opened)].sort()).toEqual([...plain].sort());
}

test("compiled steps give the interpreter's graph", () => {
  fc.assert(
    fc.property(randomProgram, fc.array(fc.boolean(), { minLength: 3 }), expectSameGraph),
    seeded(60),
  );
});

test("compiled arithmetic is the interpreter's, in every type", () => {
  const types = [
    "int",
    "uint8_t",
    "int8_t",
    "uint16_t",
    "unsigned",
    "int64_t",
    "int<-5..9>",
    "int<3..3>",
    "int<-2147483648..5>",
    "int<1..4294967296>",
    "bool",
  ];
  const operators = ["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^", "<", "==", "&&"];
  const leaf = fc.constantFrom(
    "x",
    "y",
    "z[x & 1]",
    "z[y]",
    "0",
    "1",
    "3",
    "-7",
    "31",
    "255",
    "2147483647",
    "(-2147483647 - 1)",
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      leaf,
      fc
        .tuple(tie("value"), fc.constantFrom(...operators), tie("value"))
        .map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(fc.constantFrom("-", "~", "!", "(uint8_t)", "(int)", "(unsigned)"), tie("value"))
        .map((parts) => `(${parts.join(" ")})`),
    ),
  }));
  const type = fc.constantFrom(...types);
  fc.assert(
    fc.property(
      type,
      type,
      type,
      fc.array(value, { minLength: 4, maxLength: 4 }),
      (x, y, z, values) => {
        const steps = ["x", "y", "z[1]", "z[0]"].map(
          (target, i) => `process P${i} { ${target} = ${values[i]}; }`,
        );
        const text = `${x} x; ${y} y; ${z} z[2]; ${steps.join(" ")}`;
        try {
          expectSameGraph(text, []);
        } catch (failure) {
          fc.pre(!/2\^53/.test(failure.message));
          throw failure;
        }
      },
    ),
    seeded(150),
  );
});

test.each(MODES)(
  "check agrees with the plain rules in %s, with and without reductions",
  async (mode) => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(randomProgram, async (text) => {
        const expected = plainVerdict(compile(text).compiled.machine, mode);
        const fast = await check(text, { mode }, host);
        const slow = await check(text, { mode, without: [...REDUCTIONS] }, host);
        seen.add(expected);
        expect([fast.result, slow.result]).toEqual([expected, expected]);
        expect(fast.properties).toEqual(slow.properties);
      }),
      seeded(100),
    );
    expect([...seen].sort()).toEqual(["vacuous", "verified", "violated"]);
  },
);

test("taking local steps early changes no verdict and no warning", async () => {
  const one = fc.constantFrom;
  const local = one(
    "i = (i + 1) % 3;",
    "i++;",
    "if (i == 1) t = !t;",
    "while (i == 2) t = !t;",
    "await(t || i < 2);",
    "i = 0;",
    "t = i;",
    "assert(t || i < 2);",
    "if (t) { i = 1; }",
  );
  const shared = one(
    "a = t;",
    "b = !b;",
    "t = a;",
    "await(a || !b);",
    "while (a && b) {}",
    "a = !a;",
    "t = ?{b};",
    "if (coin()) i = 0;",
  );
  const body = fc
    .array(fc.oneof(local, shared), { minLength: 1, maxLength: 3 })
    .map((steps) => steps.join(" "));
  const process = fc
    .tuple(body, body, one("while (true)", "while (true)", ""))
    .map(([first, second, loop]) => `int<0..2> i; bool t; ${loop} { ${first} mid: ${second} }`);
  const atom = one(
    "a",
    "b",
    "a == b",
    "P@mid",
    "Q@mid",
    "P@mid && Q@mid",
    "done(Q)",
    "P.t",
    "!a || Q.i < 2",
  );
  const formula = fc.oneof(
    randomFormula(2, atom),
    fc.tuple(one("G", "G !", "G F", "F G"), atom).map(([operator, p]) => `${operator} (${p})`),
  );
  let saved = 0;
  await fc.assert(
    fc.asyncProperty(
      process,
      process,
      formula,
      formula,
      fc.option(formula, { freq: 2 }),
      one(...MODES),
      async (p, q, ofP, ofQ, assumed, mode) => {
        const text = `bool a, b; extern bool coin(); ${assumed ? `assume ${assumed};` : ""}
        process P { guarantee own: ${ofP}; ${p} }
        process Q { guarantee own: (${ofQ}) || G !a; ${q} }`;
        const { stats: fewer, ...fast } = await check(text, { mode }, host);
        const { stats: all, ...plain } = await check(
          text,
          { mode, without: ["local-steps"] },
          host,
        );
        expect(fast, text).toEqual(plain);
        saved += Number(fewer.states < all.states);
      },
    ),
    seeded(300),
  );
  expect(saved).toBeGreaterThan(10);
});
