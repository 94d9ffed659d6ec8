import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "../../grammar/parse.ts";
import { analyse } from "../../src/semantics/analyse.ts";
import { fold } from "../../src/semantics/fold.ts";
import type { Expression, Statement } from "../../src/semantics/program.ts";
import { expressionsOf, operandsOf } from "../../src/semantics/traverse.ts";
import { showType } from "../../src/semantics/type-relations.ts";
import { descendants } from "../../src/syntax/walk.ts";
import { analysed, codesOf, programOf } from "./support.ts";

const SAMPLES = new URL("../../samples/", import.meta.url);

test.each(readdirSync(SAMPLES).filter((name) => name.endsWith(".sk")))(
  "%s draws no message",
  (name) => {
    expect(analysed(readFileSync(new URL(name, SAMPLES), "utf8")).problems).toEqual([]);
  },
);

test("a program without a guarantee or an assertion draws a warning", () => {
  const codes = (text: string) => analysed(text).problems.map(({ code }) => code);
  expect(codes("bool a; assume G a; process P {}")).toEqual(["no-specification"]);
  expect(codes("bool a; process P { assert(a); }")).toEqual([]);
});

describe("constants", () => {
  const values = (text: string, defines?: Record<string, string | number | boolean>) =>
    programOf(`${text}\nprocess P {}`, defines).constants.map(
      ({ name, type, value }) => `${showType(type)} ${name} = ${value}`,
    );

  test("are listed in source order, whatever order they are needed in", () => {
    expect(values("const int A = B + 1;\n#define B 'a'\nconst bool C = A;")).toEqual([
      "int A = 98",
      "int B = 97",
      "bool C = 1",
    ]);
  });

  test.each([
    ["~0u", "unsigned X = 4294967295"],
    ["~0", "int X = -1"],
    ["(1u << 31)", "int64_t X = 2147483648"],
    ["0xFFFFFFFF", "unsigned X = 4294967295"],
    ["(-2147483648)", "int64_t X = -2147483648"],
    ["((uint8_t) 300)", "uint8_t X = 44"],
    ["((char) 200)", "char X = -56"],
    ["(true & false)", "bool X = 0"],
    ["(0 && 1 / 0)", "bool X = 0"],
  ])("%s is %s", (source, expected) => {
    expect(values(`#define X ${source}`)).toEqual([expected]);
  });

  test.each([
    [5, 5],
    ["5", 5],
    ["-0x10", -16],
    ["010", 8],
    ["0b11", 3],
    ["7u", 7],
    ["'a'", 97],
    [true, 1],
    ["false", 0],
    ["BLUE", 2],
  ])("-D N=%s gives %s, to what depends on it too", (given, value) => {
    const text = "const int N = 1 / 0, M = N + 1; enum { RED, GREEN, BLUE };";
    expect(values(text, { N: given })).toEqual([`int N = ${value}`, `int M = ${value + 1}`]);
  });

  test.each([1.5, NaN, "", "1e3", "08", "99999999999999999999"])("-D N=%s is refused", (given) => {
    expect(codesOf("#define N 1\nprocess P {}", { N: given })).toEqual(["bad-define"]);
  });

  test("-D reaches a constant with the name of a member of Object", () => {
    const defines = JSON.parse('{"__proto__": 4}');
    expect(values("const int __proto__ = 1, constructor = 2;", defines)).toEqual([
      "int __proto__ = 4",
      "int constructor = 2",
    ]);
  });
});

describe("initial values", () => {
  const PAIR = "struct Pair { int a, b[2]; };";

  test.each([
    ["int v[2][2] = {{1}, {3, 4}};", "int[2][2]", "0=1 2=3 3=4"],
    ["int v[2][2] = {1, 2, 3};", "int[2][2]", "0=1 1=2 2=3"],
    ["int v[][2] = {1, 2, {3}};", "int[2][2]", "0=1 1=2 2=3"],
    ["int v[] = {5, 6, 7};", "int[3]", "0=5 1=6 2=7"],
    ["int v[3] = {};", "int[3]", ""],
    ["int v = {4};", "int", "0=4"],
    [`${PAIR} Pair v[2] = {1, 2, 3, 4};`, "Pair[2]", "0=1 1=2 2=3 3=4"],
    [`${PAIR} Pair v = {.b = {7, 8}, .a = 9};`, "Pair", "1=7 2=8 0=9"],
    [`${PAIR} Pair v[2] = {{.a = 1, 2}, {.b = {3}}};`, "Pair[2]", "0=1 1=2 4=3"],
  ])("%s", (declaration, type, cells) => {
    const [variable] = programOf(`${declaration} process P {}`).globals;
    expect(showType(variable.type)).toBe(type);
    expect(variable.initial.map(({ cell, value }) => `${cell}=${fold(value)}`).join(" ")).toBe(
      cells,
    );
  });

  test("only constant initialisers at the top of a process cost no step", () => {
    const [process] = programOf(`bool g; process P[2] {
      const int other = 1 - self; int a = other * 2; bool b = g; const int K = 3;
      g = true;
      int c = K, d;
    }`).processes;
    expect(process.locals.map(({ name, scope }) => `${scope} ${name}`)).toEqual([
      "process other",
      "process a",
      "process b",
      "block c",
      "block d",
    ]);
    expect(fold(process.locals[1].initial[0].value, { self: 0 })).toBe(2);
    const shown = (s: Statement) =>
      s.kind === "declare" ? `${s.variable.name}:${s.values?.length}` : s.kind;
    expect(process.body.map(shown)).toEqual(["b:1", "expression", "c:1", "d:undefined"]);
  });

  test("a whole struct may be an element of a list", () => {
    const [{ body }] = programOf(`${PAIR} Pair p; process P { Pair v[2] = {p, 1}; }`).processes;
    expect(body).toMatchObject([{ values: [{ cell: 0 }, { cell: 3 }] }]);
  });
});

describe("holes", () => {
  const holes = (text: string) =>
    programOf(text).holes.flatMap(({ name, type, uses }) =>
      uses.map(({ args }) => `${showType(type)} ${name}(${args.map((a) => a.text).join(", ")})`),
    );

  test("take the type of what they are assigned or cast to, and are bool elsewhere", () => {
    expect(
      holes(`enum E { A, B }; int<0..3> x; process P {
        x = (?a()); x = ?b() ? ?c() : ?d(); x = x + ?e(); x = (E) ?g(); E v[2] = {?h()};
      }`),
    ).toEqual([
      "int<0..3> a()",
      "bool b()",
      "int<0..3> c()",
      "int<0..3> d()",
      "bool e()",
      "E g()",
      "E h()",
    ]);
  });

  test("share a name across spellings, except a plain f", () => {
    const { holes } = programOf("bool x; process P { x = f1() || ?f1() || f() || f(); }");
    expect(holes.map(({ name, uses }) => `${name} ${uses.length}`)).toEqual([
      "f1 2",
      "?1:42 1",
      "?1:49 1",
    ]);
  });

  test("give way to a function of the same name", () => {
    expect(holes("process P { await(f1()); } bool f1() { return true; }")).toEqual([]);
  });

  test("when bare, see each cell in scope that is neither constant nor hidden", () => {
    expect(
      holes(`const int N = 2; const int table[1] = {1}; bool hidden, flag[N]; memory m;
        process P[N] {
          const int other = 1 - self; struct { bool a, b; } s; int hidden;
          { bool gone; }
          const bool copy = late;
          bool own = ?all;
          bool after;
        }
        process Q { bool foreign; }
        bool late;`),
    ).toEqual(["bool all(flag[0], flag[1], m, late, s.a, s.b, hidden, copy, self)"]);
  });

  test("in a function, see self only if all callers are families", () => {
    const text = "bool pick(bool p) { return ?h; } void go() { pick(1); } process P[2] { go(); }";
    expect(holes(text)).toEqual(["bool h(p, self)"]);
    expect(holes(`${text} process Q { pick(0); }`)).toEqual(["bool h(p)"]);
  });

  test("list their arguments in plain ASCII, cell by cell", () => {
    const text = "bool a, b[2][2]; process P { await(?h((¬a /* why */\n ∧ a), b[a], a == ' ')); }";
    expect(holes(text)).toEqual(["bool h(!a && a, b[a][0], b[a][1], a == ' ')"]);
  });

  test("when filled, range over what an open one would", () => {
    const [{ body }] = programOf("int<0..3> x; process P { x = ?{1}; if (?{x}) {} }").processes;
    expect(body).toMatchObject([
      { expression: { value: { kind: "filled", range: { max: 3 } } } },
      { test: { kind: "filled", range: { kind: "bool" } } },
    ]);
  });

  test("a filled atomic region opens no scope", () => {
    const text = "process P { atomic? { bool x; } x = true; }";
    const { tree } = parse(text);
    expect(analyse(tree, text).program).toBeUndefined();
    for (const node of descendants(tree)) if (node.kind === "AtomicChoice") node.filled = true;
    expect(analyse(tree, text).program).toBeDefined();
  });
});

describe("steps", () => {
  test.each([
    ["true", false],
    ["(1)", false],
    ["T", false],
    ["FOREVER", false],
    ["ALWAYS", true],
    ["1 == 1", true],
    ["?{true}", true],
    ["false", true],
  ])("is the test of `while (%s)` a step: %s", (source, isStep) => {
    const text = `#define FOREVER 1\nconst bool ALWAYS = true; process P { while (${source}) {} }`;
    expect(expressionsOf(programOf(text).processes[0].body[0]).length > 0).toBe(isStep);
  });

  test("a function is an expression if it is one return that calls nothing with steps", () => {
    const { functions } = programOf(`int a() { return b() + 1; } int b() { return 1; }
      int c() { return d(); } int d() { int x; return x; } process P {}`);
    expect(functions.filter((f) => f.expression).map((f) => f.name)).toEqual(["a", "b"]);
  });
});

describe("formulas", () => {
  function shape(e: Expression): string {
    if (e.kind === "variable") return (e.owner ? `${e.owner.process.name}.` : "") + e.variable.name;
    const head = e.kind + ("operator" in e ? e.operator : "");
    return operandsOf(e).length ? `${head}(${operandsOf(e).map(shape).join(", ")})` : head;
  }

  test.each([
    ["G (a & mine)", "temporalG(logical&&(a, mine))"],
    ["G (n & 1)", "temporalG(binary&(n, constant))"],
    ["n | F a", "logical||(n, temporalF(a))"],
    [
      "F (theirs && P.mine && P[0].mine)",
      "temporalF(logical&&(logical&&(Q.theirs, mine), P.mine))",
    ],
    ["F P@cs", "temporalF(at(self))"],
  ])("%s", (formula, expected) => {
    const { properties } = programOf(`bool a; int n;
      process P[2] { guarantee ${formula}; bool mine; cs: ; } process Q { bool theirs; }`);
    expect(shape(properties[0].formula)).toBe(expected);
  });

  test("nameless properties are named by their line, uniquely", () => {
    const { properties } = programOf(
      "bool a; process P {}\nassume G a; guarantee G a; guarantee F a;",
    );
    expect(properties.map(({ name }) => name)).toEqual([
      "assume@2",
      "guarantee@2",
      "guarantee@2#2",
    ]);
  });
});
