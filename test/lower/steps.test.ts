// What counts as a step, and what a step does, seen as the sequence of values of `x`.
import { describe, expect, test } from "vitest";
import { check } from "../../src/commands/check.ts";
import { initialState, successors } from "../../src/explore/interpreter.ts";
import { compile } from "../../src/lower/compile.ts";
import { host } from "../support/host.ts";

/** `x` after each step of a deterministic process, and how it ends. */
function run(body, prelude = "") {
  const { compiled, problems } = compile(
    `int x; ${prelude} guarantee G x < 100; process P { ${body} }`,
  );
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  const { machine } = compiled;
  const seen = [];
  for (let state = initialState(machine); seen.length < 30; seen.push(state[0])) {
    const [outcome] = successors(machine, state, 0);
    const { locations, pc } = machine.processes[0];
    if (outcome.fault) return [...seen, outcome.fault.kind].join(" ");
    if (outcome.idle)
      return [...seen, locations[state[pc]].kind.replace("step", "waits")].join(" ");
    state = outcome.state;
  }
  return seen.join(" ");
}

test.each([
  ["x = 1, x = x + 2; x++;", "3 4 done"],
  ["if (x == 0) x = 1; else x = 2;", "0 1 done"],
  ["while (x < 2) x++;", "0 1 1 2 2 done"],
  ["while (false) {} x = 1;", "0 1 done"],
  ["do x++; while (x < 2);", "1 1 2 2 done"],
  ["for (x = 5; x < 6; x++) continue;", "5 5 6 6 done"],
  ["for (;;) { x++; break; }", "1 done"],
  ["x = 1; while (true) { int t; }", "1 idle"],
  ["a: goto b; b: goto a;", "idle"],
  ["goto end; x = 1; end: x = 2;", "2 done"],
  ["x = 1; await(x == 2);", "1 waits"],
  ["atomic { await(x == 0); x++; x++; } assert(x == 2);", "2 2 done"],
  ["atomic { for (int i = 0; i < 90; i++) x++; }", "90 done"],
  ["atomic { while (x == 0) {} }", "spin"],
  ["atomic { while (true) {} }", "spin"],
  ["atomic { again: x = 1 - x; goto again; }", "spin"],
  ["while (true) atomic { x++; if (x == 2) break; }", "1 2 done"],
  [
    "switch (x) { case 1: x = 5; case 0: x += 1; case 2: x += 2; break; default: x = 9; }",
    "0 1 3 done",
  ],
  ["switch (x + 7) { case 1: x = 5; default: x = 9; case 2: x++; }", "0 9 10 done"],
  ["int a = 4; int b = x + a; x = b;", "0 4 done"],
  ["for (int i = 0; i < 2; i++) atomic { int t; t++; x += t; }", "0 0 1 1 1 2 2 2 done"],
  ["int a[3]; int i; a[i++] += 2; x = a[0] * 10 + i;", "0 21 done"],
  ["int y = 3; x = y++ + ++y;", "8 done"],
  ["x = -7 / 2 * 10 + -7 % 2;", "-31 done"],
  ["x = (uint8_t) 300 + (int8_t) 200;", "-12 done"],
  ["bool b; b = 6; x = b + b;", "0 2 done"],
  ["int a[2]; x = 2; x = a[x];", "2 index"],
  ["x = 1 / x;", "division"],
  ["int big = 2147483647; x = big + 1 > 0;", "overflow"],
  ["int<0..1> small; small = x + 2;", "range"],
  ["x = 1 << (x - 1);", "shift"],
  ["assert(x);", "assert"],
  ["int a[2]; x = x && a[x + 5];", "0 done"],
])("%s", (body, expected) => expect(run(body)).toBe(expected));

describe("functions", () => {
  const prelude = `int twice(int n) { return 2 * n; }
    int bump(int by) { x += by; return x; }
    void set(int to) { if (to < 0) return; x = to; }
    struct Pair { int a; int b[2]; };
    struct Pair make(int n) { struct Pair p = {n, {n + 1}}; return p; }
    int part(struct Pair p, int i) { return p.b[i]; }`;
  test.each([
    ["x = twice(twice(x + 1));", "4 done"],
    ["set(3); set(-1);", "0 3 3 done"],
    ["set(x + 4);", "0 0 4 done"],
    ["x = bump(1) * 10 + bump(2);", "1 1 3 3 13 done"],
    ["x = x && bump(1);", "0 0 done"],
    ["x = x || bump(5);", "0 5 5 1 done"],
    ["x = x ? bump(1) : bump(2) + 1;", "0 2 2 3 done"],
    ["x = 7, x = bump(1) * 2;", "7 8 8 16 done"],
    ["while (bump(1) < 2) {}", "1 1 1 2 2 2 done"],
    ["atomic { set(bump(2) + 1); }", "3 done"],
    ["atomic { struct Pair q = make(4); x = q.a + part(q, x) + make(1).b[1]; }", "9 done"],
  ])("%s", (body, expected) => expect(run(body, prelude)).toBe(expected));
});

describe("data that flows only into extern calls", () => {
  const externs = "extern int read(); extern void write(int);";
  const verdict = async (text) => {
    const { result, reason, violations, diagnostics } = await check(`${externs} ${text}`, {}, host);
    return [result, reason, violations[0]?.message, ...diagnostics.map(({ code }) => code)]
      .filter(Boolean)
      .join("; ");
  };
  test.each([
    [
      "struct { int data; int<0..3> tag; } q[2]; int<0..1> i; guarantee G q[i].tag < 2; process P { while (true) q[i].data = read(), q[i].tag = i, i = !i, write(q[i].data); }",
      "verified",
    ],
    [
      "int buf[2]; int i; guarantee true; process P { while (true) buf[i++] = read(), write(buf[0]); }",
      "violated; P faults in line 1: the index into buf would be 2, which is outside 0..1",
    ],
    [
      "int d; guarantee true; process P { write(read() / d); }",
      "violated; P faults in line 1: 0 / 0 divides by zero",
    ],
    [
      "int total; guarantee true; process P { while (true) total += read(), write(total); }",
      "verified; unchecked-data",
    ],
    [
      "int<0..3> n; guarantee true; process P { while (true) n++; }",
      "violated; P faults in line 1: n would be 4, which is outside 0..3",
    ],
    [
      "bool b; guarantee G !b; process P { if (read() == 12345) b = true; }",
      "violated; `guarantee@1` is broken: after 2 steps, b is true",
    ],
    ["int r; guarantee G r > -3 && G r < 3; process P { r = read() % 3; }", "verified"],
    [
      "int r; guarantee G r != 12345; process P { r = read(); }",
      "unknown; state-limit; state-limit",
    ],
  ])("%s", async (text, expected) => expect(await verdict(text)).toBe(expected));
});
