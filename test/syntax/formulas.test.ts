import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { Objective, Property } from "../../src/syntax/ast.ts";
import { formula, grouped, parseCleanly } from "./support.ts";

describe("precedence", () => {
  it.each([
    ["a <-> b -> c || d && e U f", "{a <-> {b -> {c || {d && {e U f}}}}}"],
    ["a U b && c || d -> e <-> f", "{{{{{a U b} && c} || d} -> e} <-> f}"],
    ["a<->b", "{a <-> b}"],
    ["a -> b -> c", "{a -> {b -> c}}"],
    ["a U b R c W d until e release f", "{a U {b R {c W {d U {e R f}}}}}"],
    ["a | b && c & d || e", "{{a | {{b && c} & d}} || e}"],
    ["a & b U c", "{a & {b U c}}"],
    ["G n <= 1", "{G {n <= 1}}"],
    ["G a + b == c && d", "{{G {{a + b} == c}} && d}"],
    ["G a ^ b", "{G {a ^ b}}"],
    ["G a U b", "{{G a} U b}"],
    ["G a -> F b", "{{G a} -> {F b}}"],
    ["!G p", "{! {G p}}"],
    ["!F p && q", "{{! {F p}} && q}"],
    ["!a == b U c", "{{{! a} == b} U c}"],
    ["G !F a == b", "{G {! {F {a == b}}}}"],
    ["(X a) == a", "{{X a} == a}"],
    ["a != X a", "{a != {X a}}"],
    ["a -> b ? c : d", "{a -> {if b then c else d}}"],
    ["G forall (i in 0..N - 1) a[i] -> b", "{G {forall i 0..{N - 1} {a[i] -> b}}}"],
    ["a && exists (i in 0..1) b || c", "{a && {exists i 0..1 {b || c}}}"],
    ["a -> forall (i in 0..1) G b <-> c", "{a -> {forall i 0..1 {{G b} <-> c}}}"],
    ["!forall (i in -1..1) F (b) && c", "{! {forall i {- 1}..1 {{F b} && c}}}"],
    ["(forall (i in 0..1) a) && b", "{{forall i 0..1 a} && b}"],
    ["G x = 1", "{{G x} = 1}"],
  ])("%s", (text, expected) => expect(formula(text)).toBe(expected));

  it("gives `sum` an arithmetic body", () => {
    const [objective] = parseCleanly("require sum (i in 0..2) ?f(i) * 2 + 1 <= ?next(0);").items;
    expect(grouped((objective as Objective).value)).toBe(
      "{{sum i 0..2 {{?f(i) * 2} + 1}} <= ?next(0)}",
    );
  });
});

describe("temporal words", () => {
  it.each([
    ["G F x", "{G {F x}}"],
    ["GFX p", "{G {F {X p}}}"],
    ["FG(p)", "{F {G p}}"],
    ["[]<>p", "{G {F p}}"],
    ["always eventually next p", "{G {F {X p}}}"],
    ["G!p", "{G {! p}}"],
    ["G (F)", "{G F}"],
    ["G F", "{G F}"],
    ["G F U p", "{{G F} U p}"],
    ["F U (p)", "{F U p}"],
    ["G R U W", "{{G R} U W}"],
    ["U U U", "{U U U}"],
    ["G W[i]@cs", "{G W[i]@cs}"],
    ["G F[0].X", "{G F[0].X}"],
    ["P@G U P.U U P@next", "{P@G U {P.U U P@next}}"],
    ["next == 0", "{next == 0}"],
    ["X next != 0", "{X {next != 0}}"],
    ["X -> Y", "{X -> Y}"],
    ["GF == 1", "{GF == 1}"],
    ["Gp && until", "{Gp && until}"],
    ["G -x < 0", "{G {{- x} < 0}}"],
    ["G - 1 < x", "{G {{- 1} < x}}"],
    ["X ? a : b", "{if X then a else b}"],
    ["next(a)", "{X a}"],
    ["G (uint8_t) F == 1", "{G {{as uint8_t F} == 1}}"],
    ["forall (X in 0..1) X - 1 < 0", "{forall X 0..1 {{X - 1} < 0}}"],
    ["G sum == exists", "{G {sum == exists}}"],
    ["memory until require", "{memory U require}"],
  ])("%s", (text, expected) => expect(formula(text)).toBe(expected));

  const declarations = "int G, X; int next(int a); int R(int a); struct P { int a; };";
  it.each([
    ["X - 1 == 0", "{{X - 1} == 0}"],
    ["X-1 == 0", "{{X - 1} == 0}"],
    ["X -1 == 0", "{{X - 1} == 0}"],
    ["G X + y == 0", "{G {{X + y} == 0}}"],
    ["G -x < 0", "{G {{- x} < 0}}"],
    ["next(a) == 1", "{next(a) == 1}"],
    ["next (a)", "{X a}"],
    ["G R(a)", "{G R(a)}"],
    ["done(P) U a", "{done(P) U a}"],
  ])("%s, where the word is also declared", (text, expected) => {
    expect(formula(text, declarations)).toBe(expected);
  });

  it("keeps spellings, and gives each glued letter its place", () => {
    const [property] = parseCleanly("assume next: GF <> a until b;").items as Property[];
    expect(property.name?.text).toBe("next");
    expect(property.formula).toMatchObject({
      spelling: "until",
      left: {
        spelling: "G",
        start: 13,
        operand: { spelling: "F", start: 14, operand: { spelling: "<>" } },
      },
    });
  });
});

const BENCHMARK = new URL("../../../shared/ltl/satisfiability.tsv", import.meta.url);

it.skipIf(!existsSync(BENCHMARK))("reads every benchmark formula as its parentheses say", () => {
  const formulas = readFileSync(BENCHMARK, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t")[2]);
  expect(formulas).toHaveLength(409);
  for (const text of formulas) {
    const expected = `(${text})`.replaceAll("!", "! ").replaceAll("(", "{").replaceAll(")", "}");
    expect(formula(text)).toBe(expected);
  }
});
