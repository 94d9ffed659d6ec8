import { describe, expect, test } from "vitest";
import { build } from "../../src/commands/build.ts";
import { emitListing } from "../../src/print/listing.ts";
import { host } from "../support/host.ts";
import { emit, sample } from "./emit.ts";

/** The numbered lines of a listing with one column, without their numbers. */
function code(source: string): string[] {
  return [...emit(emitListing, source).matchAll(/^ *\d+ {2}(.*)$/gm)].map((match) => match[1]);
}

async function markedParts(source: string): Promise<string[]> {
  const { program = "", marks = [] } = await build(source, { emit: "listing" }, host);
  for (const { start, end } of marks) expect(program[start - 1] + program[end]).toBe("«»");
  return marks.map(({ kind, start, end }) => `${kind} ${program.slice(start, end)}`);
}

describe("the listing", { timeout: 60_000 }, () => {
  test("of Peterson's protocol is the paper's", async () => {
    const { program } = await build(sample("peterson"), { emit: "listing" }, host);
    expect(program).toBe(` 0  turn:=F; flag1:=F; flag2:=F;

    process P1                                 process P2
 1  cr1:=F; wait1:=F;                      21  cr2:=F; wait2:=F;
 2  do {                                   22  do {
 3    flag1:=T;                            23    flag2:=T;
 4    turn:=T;                             24    turn:=F;
 5    while(«turn && flag2») {} // wait    25    while(«!turn && flag1») {} // wait
 6    cr1:=T;                              26    cr2:=T;
 7    cr1:=F; flag1:=F; wait1:=T;          27    cr2:=F; flag2:=F; wait2:=T;
 8    while(«F») {} // local work          28    while(«F») {} // local work
 9    wait1:=F;                            29    wait2:=F;
10  } while(T)                             30  } while(T)

    guarantee mutex: G !(cr1 && cr2);
    P1: guarantee progress: G (flag1 -> F cr1);
    P2: guarantee progress: G (flag2 -> F cr2);

    Assignments on one line are one step.
    «...» was synthesised: filled holes.
`);
  });

  test("marks memory, its updates and atomic sections", async () => {
    const toggle = `bool x; memory m; guarantee G F x && G F !x; process P { while (true) x = ?(m); }`;
    const kinds = (await markedParts(toggle)).map((part) => part.replace("!", ""));
    expect(kinds.toSorted()).toEqual(["hole m", "memory m:=F", "update m:=m"]);
    const glue = `bool a, b; guarantee G a == b; process P { atomic? { a = true; b = true; } }`;
    expect(await markedParts(glue)).toEqual(["atomic atomic {", "atomic }"]);
  });

  test("starts each process and function after the next multiple of 20", () => {
    const process = (name: string, lines: number) =>
      `process ${name} { ${"x = 1; ".repeat(lines)} }`;
    const source = `int x; void f(int n) { x = n; } ${process("A", 20)} ${process("B", 21)} ${process("C[3]", 1)}`;
    const text = emit(emitListing, source);
    expect(text).toMatch(/ process A +process B\n 1 {2}x:=1; +21 {2}x:=1;\n/);
    expect(text).toMatch(/\n20 {2}x:=1; +40 {2}x:=1;\n +41 {2}x:=1;\n/);
    expect(text).toMatch(
      /process C\[self\], self in 0..2 +function f\(n\)\n61 {2}x:=1; +81 {2}x:=n;/,
    );
  });

  test("has a form for every statement", () => {
    const source = `
      enum Mode { OFF, ON } mode; int<1..3> grid[2][2]; bool a = true;
      process P {
        int n = 2, k = n;
        again: for (int i = 0, j = 1; i < 2; i++) if (a) continue; else if (n) break; else n = 0, k += 1;
        switch (mode) { case OFF: goto again; default: ; }
        atomic { await(a /* ready */); { bool b; assert(!b); } }
        do n--; while (a = false, n);
        for (;;) return;
      }`;
    expect(code(source)).toEqual([
      "mode:=OFF; grid[0..1][0..1]:=1; a:=T;",
      "n:=2;",
      "k:=n;",
      "again: for(i:=0, j:=1; i < 2; i++)",
      "  if(a)",
      "    continue;",
      "  else if(n)",
      "    break;",
      "  else {",
      "    n:=0; k += 1;",
      "  }",
      "switch(mode) {",
      "  case OFF:",
      "    goto again;",
      "  default:",
      "}",
      "atomic {",
      "  await(a);",
      "  {",
      "    b:=F;",
      "    assert(!b);",
      "  }",
      "}",
      "do {",
      "  n--;",
      "} while(a:=F, n)",
      "for(;;)",
      "  return;",
    ]);
  });

  test("spells out true and false where T or F is a name", () => {
    expect(code("bool T; process P { T = true; }")).toEqual(["T:=false;", "T:=true;"]);
  });

  test("keeps the second column straight beside long lines and wide characters", () => {
    const long = Array.from({ length: 12 }, () => "value").join(" + ");
    const source = `int value; process A { value = ${long}; value = 0; // 待つ\n } process B { value = 1; value = 2; value = 3; }`;
    const rows = emit(emitListing, source)
      .split("\n")
      .filter((row) => /2\d {2}value/.test(row));
    const columns = rows.map((row) => row.replace("待つ", "1234").search(/2\d {2}value/));
    expect(columns).toEqual([columns[0], columns[0], columns[0]]);
    expect(columns[0]).toBeLessThanOrEqual(60);
  });
});
