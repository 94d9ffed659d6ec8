import { expect, test } from "vitest";
import { compile } from "../../src/lower/compile.ts";
import { LIMITS } from "../../src/source/limits.ts";
import { codesOf, problemsOf } from "./support.ts";

function times(n: number, line: (i: number) => string) {
  return Array.from({ length: n }, (_, i) => line(i)).join("\n");
}

const doubling = `int x; void g0() { x++; } ${times(40, (i) => `void g${i + 1}() { g${i}(); g${i}(); }`)}`;
const chain = (n: number) => times(n, (i) => `bool g${i + 1}() { return g${i}(); }`);

test.each([
  ["array size", "array-too-large", `bool a[${LIMITS.arraySize + 1}]; process P {}`],
  ["array size", "array-too-large", "bool a[60000][60000][60000]; process P {}"],
  [
    "array size",
    "array-too-large",
    `typedef bool t0; ${times(60, (i) => `typedef struct { t${i} a, b; } t${i + 1};`)} process P {}`,
  ],
  ["state size", "state-too-large", "process P[100] { bool a[60000]; }"],
  ["family size", "family-too-large", `process P[${LIMITS.familySize + 1}] {}`],
  ["hole table size", "hole-too-large", "bool a[5000]; process P { while (?) {} }"],
  [
    "hole table size",
    "hole-too-large",
    `bool a[1000]; process P { ${times(300, () => "await(?);")} }`,
  ],
  ["inlined size", "program-too-large", `${doubling} process P { g40(); }`],
  [
    "formula size",
    "formula-too-large",
    "process P {} guarantee forall (i in 0..2000000000) F i > 0;",
  ],
  [
    "formula size",
    "formula-too-large",
    "process P {} minimize sum (i in 0..999) sum (j in 0..i) sum (k in 0..j) 1;",
  ],
  [
    "nesting",
    "nesting-limit",
    `${times(5000, (i) => `const int c${i} = c${i + 1};`)} const int c5000 = 0;`,
  ],
  ["nesting", "nesting-limit", `bool g0() { return true; } ${chain(5000)} process P {}`],
  [
    "nesting",
    "nesting-limit",
    `typedef bool t0; ${times(5000, (i) => `typedef t${i} t${i + 1}[1];`)} process P {}`,
  ],
])("past the limit on %s: one %s (%#)", (limit, code, text) => {
  expect(problemsOf(text)).toMatchObject([
    { code, message: expect.stringContaining(`limit on ${limit}`) },
  ]);
});

test("what is just within the limit on nesting gets through the lowering too", () => {
  const depth = LIMITS.inlinedDepth / 2 - 5;
  const steps = times(depth, (i) => `void s${i + 1}() { s${i}(); }`);
  const text = `bool x; bool g0() { return x; } ${chain(depth)} void s0() { x = !x; } ${steps}
    process P { s${depth}(); assert(g${depth}()); x = ${Array(LIMITS.treeDepth - 10)
      .fill("x")
      .join(" ^ ")}; }`;
  expect(compile(text).problems).toEqual([]);
});

test("the number of errors is capped", () => {
  const codes = codesOf(`process P { ${times(500, (i) => `name${i} = 1;`)} }`);
  expect(codes).toEqual([...Array(LIMITS.problems).fill("unknown-name"), "too-many-errors"]);
});
