import { describe, expect, test } from "vitest";
import { build } from "../../src/commands/build.ts";
import { emitTransitions } from "../../src/print/transitions.ts";
import { host } from "../support/host.ts";
import { emit, sample } from "./emit.ts";

/** The code of each step of the first process, without its indentation. */
function steps(source: string): string[] {
  const text = emit(emitTransitions, source);
  const body = text.slice(text.indexOf("case 0:"), text.indexOf("\n}"));
  return body
    .split(/case \d+:.*\n/)
    .slice(1)
    .map((step) => step.trim().replace(/\s+/g, " "));
}

describe("transitions", () => {
  test("show a family member by member, each step with its source line", () => {
    const source = `bool want[2];
guarantee mutex: G !(P[0]@cs && P[1]@cs);
process P[2] {
  while (?(want[1 - self])) {}
  cs: want[self] = true;
}`;
    const member = (self: number) => `process P[${self}] {
  start at 0;

  case 0: // line 4: ?(want[1 - self])
    if (?4:10(want[${1 - self}])) next 0;
    next 1;
  case 1: // line 5: cs: want[self] = true;
    want[${self}] = true;
    next 2;
  case 2: // done
    wait;
}`;
    expect(
      emit(emitTransitions, source)
        .split(/\n\n(?! )/)
        .slice(1),
    ).toEqual([
      "bool want[0..1] = false;",
      "unknown bool ?4:10(bool); // the hole in line 4",
      member(0),
      member(1),
      "guarantee mutex: G !(pc(P[0]) == 1 && pc(P[1]) == 1);\n",
    ]);
  });

  test("spell operators, arrays, fields and enumerators as the source does", () => {
    const source = `
      enum Mode { OFF, ON }; struct { bool cell[2][3]; enum Mode mode; } s[2];
      bool a, b; int<0..1> i; int<0..2> j; extern bool coin();
      process P {
        a = (a || b) && !s[i].cell[1][j] || coin();
        s[i].mode = a ? ON : OFF;
        i = j - (i - 1);
        switch (s[0].mode) { case ON: b = true; }
      }`;
    expect(steps(source).slice(0, 4)).toEqual([
      "a = ((a || b) && !s[i].cell[1][j]) || coin(); next 1;",
      "s[i].mode = a ? ON : OFF; next 2;",
      "i = check<0..1>(j - (i - 1)); next 3;",
      "$0 = s[0].mode; if ($0 == ON) next 4; next 5;",
    ]);
  });

  test("nest the branches of an atomic block, and jump only to close a loop", () => {
    const source = `
      bool a, b; int n;
      process P { atomic { await(a); if (b) n = 1; else n = 2; while (n < 5) n++; assert(a); } }`;
    expect(steps(source)[0]).toBe(
      "if (!a) wait; if (b) { n = 1; } else { n = 2; } L1: if (n < 5) { n = n + 1; goto L1; } assert(a); next 1;",
    );
  });

  test("keep the process's name on a local that hides a shared variable", () => {
    expect(steps("bool x; process P { bool x, y; x = y; }")[0]).toBe("P.x = y; next 1;");
  });

  test("show where memory can be updated, and where steps can be glued", async () => {
    const shown = async (name: string) =>
      (await build(sample(name), { emit: "transitions" }, host)).program;
    expect(await shown("peterson-memory")).toMatch(
      /line 12: flag1 = true;\s+m = \?m#1\(m\);\s+flag1 = true;/,
    );
    expect(await shown("i2c-driver")).toMatch(
      /On = true;\s+if \(!\?glue#\d\(\)\) next 3;\s+Open = Open \+ 1;/,
    );
  });
});
