import { describe, expect, it } from "vitest";
import { descendants } from "../../src/syntax/walk.ts";
import { code, parseCleanly } from "./support.ts";

describe("operators", () => {
  it.each([
    [
      "a || b && c | d ^ e & f == g < h << i + j * k",
      "{a || {b && {c | {d ^ {e & {f == {g < {h << {i + {j * k}}}}}}}}}}",
    ],
    [
      "a * b + c << d < e == f & g ^ h | i && j || k",
      "{{{{{{{{{{a * b} + c} << d} < e} == f} & g} ^ h} | i} && j} || k}",
    ],
    ["a - b - c / d % e", "{{a - b} - {{c / d} % e}}"],
    ["a = b += c := d", "{a = {b += {c := d}}}"],
    ["a <<= 1, b >>= 2, c ^= 3", "{{a <<= 1}, {b >>= 2}, {c ^= 3}}"],
    ["x = a ? b : c ? d : e", "{x = {if a then b else {if c then d else e}}}"],
    ["a || b ? c ? d : e : f || g", "{if {a || b} then {if c then d else e} else {f || g}}"],
    ["a ? b = 1, c : d", "{if a then {{b = 1}, c} else d}"],
    ["-a[i].x++ * ~!+b", "{{- {a[i].x++}} * {~ {! {+ b}}}}"],
    ["a+++b", "{{a++} + b}"],
    ["a-->b", "{{a--} > b}"],
    ["a<-1", "{a < {- 1}}"],
    ["--a - -b", "{{--a} - {- b}}"],
    ["G = F + X * U - R[W]", "{G = {{F + {X * U}} - R[W]}}"],
  ])("%s", (text, expected) => expect(code(text)).toBe(expected));
});

describe("holes and conditionals", () => {
  it.each([
    ["x = ?", "{x = ?}"],
    ["x=?", "{x = ?}"],
    ["c ? ?(a) : ?", "{if c then ?(a) else ?}"],
    ["c??:?", "{if c then ? else ?}"],
    ["a ? b : ?name(x)", "{if a then b else ?name(x)}"],
    ["c ?f(x) : y", "{if c then f(x) else y}"],
    ["c ?(x) : y", "{if c then x else y}"],
    ["? ? a : b", "{if ? then a else b}"],
    ["?() + ?n + ?n()", "{{?() + ?n} + ?n()}"],
    ["? - 1", "{? - 1}"],
    ["a[?] = !?{b && c}", "{a[?] = {! ?<{b && c}>}}"],
    ["x = ?free(a) || ?assume(b) || ?G(c)", "{x = {{?free(a) || ?assume(b)} || ?G(c)}}"],
  ])("%s", (text, expected) => expect(code(text)).toBe(expected));
});

describe("casts", () => {
  const declarations = "typedef int<0..3> Id; enum state { A }; enum state state; int f(Id, Id);";
  it.each([
    ["(int<0..3>) ?(x)", "{as RangeType ?(x)}"],
    ["(unsigned char) -a + 1", "{{as unsigned char {- a}} + 1}"],
    ["(uint8_t) (a + 1)", "{as uint8_t {a + 1}}"],
    ["(Id) -a", "{as Id {- a}}"],
    ["(Id) ?", "{as Id ?}"],
    ["(Id)(bool) a", "{as Id {as bool a}}"],
    ["(enum state) 0", "{as EnumType 0}"],
    ["(a) - b", "{a - b}"],
    ["(state) - 1", "{state - 1}"],
    ["(state) ? a : b", "{if state then a else b}"],
    ["(state) 1", "{as state 1}"],
    ["(state) ?(a)", "{as state ?(a)}"],
    ["f(state) - 1", "{f(state) - 1}"],
  ])("%s", (text, expected) => expect(code(text, declarations)).toBe(expected));

  it("knows a type that is declared later", () => {
    const tree = parseCleanly("int a = (Id) -1; typedef int Id;");
    expect(descendants(tree).map(({ kind }) => kind)).toContain("Cast");
  });
});

describe("literals", () => {
  it.each([
    ["0", "int", 0],
    ["42u", "int", 42],
    ["0xFFFFFFFFUL", "int", 0xffffffff],
    ["0X1e", "int", 30],
    ["017", "int", 15],
    ["0b101", "int", 5],
    ["1llu", "int", 1],
    ["'a'", "char", 97],
    ["'\"'", "char", 34],
    ["'\\''", "char", 39],
    ["'\\\\'", "char", 92],
    ["'\\n'", "char", 10],
    ["'\\0'", "char", 0],
    ["'\\101'", "char", 65],
    ["'\\xff'", "char", -1],
    ["true", "bool", 1],
    ["false", "bool", 0],
  ])("%s", (text, type, value) => {
    const literal = descendants(parseCleanly(`int x = ${text};`)).at(-1);
    expect(literal).toEqual({ kind: "Literal", type, value, text, start: 8, end: 8 + text.length });
  });
});
