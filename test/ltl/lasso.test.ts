// A deterministic program has one run, on which a formula can be evaluated by its definition. That
// tests parsing, simplification, splitting, the automaton and both searches at once.
import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../src/commands/check.ts";
import { host } from "../support/host.ts";
import { seeded } from "../support/property.ts";

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    fc.constantFrom(["a"], ["b"], ["a"], ["b"], ["true"], ["false"]),
    fc.tuple(fc.constantFrom("!", "X", "G", "F"), tie("formula")),
    fc.tuple(fc.constantFrom("G", "F"), fc.tuple(fc.constantFrom("G", "F"), tie("formula"))),
    fc.tuple(
      fc.constantFrom("&&", "||", "->", "<->", "U", "R", "W"),
      tie("formula"),
      tie("formula"),
    ),
  ),
}));

const show = ([operator, left, right]) =>
  right
    ? `(${show(left)} ${operator} ${show(right)})`
    : left
      ? `(${operator} ${show(left)})`
      : operator;

function holds([operator, left, right], word, loopStart, at) {
  const future = [at];
  while (future.length <= word.length)
    future.push(future.at(-1) + 1 < word.length ? future.at(-1) + 1 : loopStart);
  const [l, r] = [left, right].map(
    (operand) => (position) => holds(operand, word, loopStart, position),
  );
  const until = (p, q) => future.some((position, i) => q(position) && future.slice(0, i).every(p));
  return {
    a: () => word[at].a,
    b: () => word[at].b,
    true: () => true,
    false: () => false,
    "!": () => !l(at),
    X: () => l(future[1]),
    G: () => future.every(l),
    F: () => future.some(l),
    "&&": () => l(at) && r(at),
    "||": () => l(at) || r(at),
    "->": () => !l(at) || r(at),
    "<->": () => l(at) === r(at),
    U: () => until(l, r),
    W: () => until(l, r) || future.every(l),
    R: () =>
      !until(
        (position) => !l(position),
        (position) => !r(position),
      ),
  }[operator]();
}

const letters = (minLength) =>
  fc.array(fc.record({ a: fc.boolean(), b: fc.boolean() }), { minLength, maxLength: 3 });

test("the verdict on a single run is the formula's value on it", () =>
  fc.assert(
    fc.asyncProperty(
      formula,
      formula,
      letters(1),
      letters(1),
      async (assumed, guaranteed, stem, loop) => {
        const steps = (part) => part.map(({ a, b }) => `a = ${a}, b = ${b};`).join(" ");
        const program = `bool a = ${stem[0].a}, b = ${stem[0].b};
        assume ${show(assumed)};
        guarantee ${show(guaranteed)};
        process P { ${steps(stem.slice(1))} while (true) { ${steps(loop)} } }`;
        const [premise, conclusion] = [assumed, guaranteed].map((each) =>
          holds(each, [...stem, ...loop], stem.length, 0),
        );
        const { result } = await check(program, {}, host);
        expect(result, program).toBe(!premise ? "vacuous" : conclusion ? "verified" : "violated");
      },
    ),
    seeded(400),
  ));

test.each([
  ["assume F !x; guarantee G F !x;", "violated"],
  ["assume F !x; guarantee F G x;", "verified"],
  ["assume F G x; guarantee G x;", "violated"],
])(
  "what holds early and what holds for ever need not overlap: %s",
  async (specification, result) => {
    expect(await check(`bool x; process P { x = true; } ${specification}`, {}, host)).toMatchObject(
      { result },
    );
  },
);
