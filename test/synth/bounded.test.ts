import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { build } from "../../src/commands/build.ts";
import { Functions } from "../../src/synth/bounded/functions.ts";
import { Teacher } from "../../src/synth/teacher.ts";
import { host } from "../support/host.ts";
import { lacks } from "../support/tools.ts";
import { agreedVerdict, query, verdict, z3 } from "./bounded-support.ts";

const sample = (name) => readFileSync(new URL(`../../samples/${name}.sk`, import.meta.url), "utf8");

const TOGGLE = (memory) => `bool x; ${memory}
process P { while (true) x = ?(m); }
guarantee G F x && G F !x;`;

const RACE = (line) => `int<0..2> n;
process P[2] { int<0..2> t; atomic? { t = n; n = t + 1; } }
guarantee F G n == 2; ${line}`;

/** A name, a sketch, its result, and the options that it needs. */
const CASES = [
  [
    "fairness",
    "bool x; process P { await(x); } process Q { x = ?(); } guarantee F done(P);",
    "solved",
  ],
  [
    "no more than fairness",
    "bool x; process P { await(x); } process Q { while (true) x = ?(x); } guarantee F done(P) && G F !x;",
    "unrealizable",
  ],
  ["a fault", "int<0..1> n; process P { if (?()) n = n + 2; } guarantee F n != 0;", "unrealizable"],
  [
    "a fault after a broken assumption",
    "extern bool e(); bool x, y; process P { x = e(); y = ?(); assert(!x); } assume G !x; guarantee F y;",
    "solved",
  ],
  [
    "a fault before one",
    "extern bool e(); bool x, y; process P { x = e(); y = ?(); assert(!x); } assume G F !x; guarantee F y;",
    "unrealizable",
  ],
  [
    "a run that an opened partner's fault ends",
    "bool x; process P { guarantee G !x; } process Q { if (?()) { x = true; assert(false); } }",
    "solved",
  ],
  [
    "a partner's fault in competitive",
    "bool x; process P { guarantee G !x; } process Q { if (?()) { x = true; assert(false); } }",
    "solved",
    { mode: "competitive" },
  ],
  [
    "an own fault in competitive",
    "bool x; process P { assert(!x); } process Q { x = ?(); }",
    "unrealizable",
    { mode: "competitive" },
  ],
  [
    "breaking the assumption is no solution",
    "bool x; process P { x = ?(); } assume F x; guarantee G !x;",
    "unrealizable",
  ],
  [
    "nor is a cycle that puts it off",
    "bool x; process P { while (true) { while (?()) {} x = true; } } assume F x; guarantee G !x;",
    "unrealizable",
  ],
  [
    "an assumption that is met early",
    "bool x, y; process P { x = true, y = ?(); } assume F !x; guarantee G F !x;",
    "unrealizable",
  ],
  ["no run at all", "bool x, y; process P { x = ?(); } assume F y; guarantee G !x;", "vacuous"],
  ["an integer hole", "int<-3..20> n; process P { n = ?(n); } guarantee F n == -2;", "solved"],
  [
    "an integer hole keeps to its range",
    "int<0..2> n; process P { n = ?(); } guarantee F n > 2;",
    "unrealizable",
  ],
  ["a stated width wins", TOGGLE("memory m : 1;"), "solved", { maxMemory: 0 }],
  ["enough memory", TOGGLE("memory m;"), "solved", { maxMemory: 2 }],
  ["too little memory", TOGGLE("memory m;"), "unknown", { maxMemory: 0 }],
  [
    "no width helps",
    "bool x, y; memory m; process P { y = true; y = false; x = ?(m); } guarantee G !y || G x; guarantee G (y -> X y);",
    "unrealizable",
    { maxMemory: 1 },
  ],
  ["a required update", TOGGLE("memory m : 1; require updates(m) == 1;"), "solved"],
  ["a forbidden update", TOGGLE("memory m : 1; require updates(m) == 0;"), "unrealizable"],
  ["glue", RACE(""), "solved", { mode: "cooperative" }],
  ["forbidden glue", RACE("require glued(P) == 0;"), "unrealizable", { mode: "cooperative" }],
  [
    "a requirement and a cost",
    "int<0..9> n; process P { n = ?k(); } guarantee F n > 2; require ?k() % 2 == 0; minimize 9 - ?k();",
    "solved",
  ],
  [
    "a requirement against a guarantee",
    "int<0..9> n; process P { n = ?k(); } guarantee F n > 2; require ?k() * 2 < 5;",
    "unrealizable",
  ],
  [
    "names from SMT-LIB",
    "bool not, ite; memory let : 1; process together { not = ?and(ite, let); ite = ?or(not); } guarantee distinct: F (not && ite); // )\n",
    "solved",
  ],
  [
    "names that look like ours",
    "bool a, b; process P { a = ?hole1_x(); b = ?x(); } guarantee F G (a && !b);",
    "solved",
  ],
  ["Peterson", sample("peterson"), "solved"],
  ["Peterson in competitive", sample("peterson"), "unrealizable", { mode: "competitive" }],
].map(([name, text, result, options]) => ({ name, text, result, options }));

afterEach(() => vi.restoreAllMocks());

describe("--engine bounded", () => {
  test.each(CASES)("$name: $result", async ({ text, result, options }) => {
    expect((await agreedVerdict(text, options)).result).toBe(result);
  });

  test("learns nothing from counterexamples", async () => {
    const learn = vi.spyOn(Teacher.prototype, "learn");
    expect((await verdict(sample("peterson"), { engine: "bounded" })).result).toBe("solved");
    expect(learn).not.toHaveBeenCalled();
  });

  test("reports a model that the model checker refutes as a bug", async () => {
    const { equals } = Functions.prototype;
    const rowsOf = vi.spyOn(Functions.prototype, "rowsOf");
    // The guards are written before the functions are tied to the rows, so only they are negated.
    vi.spyOn(Functions.prototype, "equals").mockImplementation(function (table, args, value) {
      return equals.call(this, table, args, rowsOf.mock.calls.length ? value : 1 - value);
    });
    const text = "bool x; process P { x = ?(); } guarantee F x;";
    await expect(verdict(text, { engine: "bounded" })).rejects.toThrow("the engines disagree");
  });

  test("lists the same alternatives", async () => {
    const text = "int<0..5> n; process P { n = ?k(); } guarantee F n > 2; minimize ?k();";
    const { solutions } = await build(text, { engine: "bounded", solutions: 5 }, host);
    expect(solutions.map(({ cost }) => cost.minimize)).toEqual([[3], [4], [5]]);
  });
});

describe.each([{ engine: "bounded" }, { emit: "smt2" }])("limits of %o", (options) => {
  const counter = "int n; process P { while (?()) n++; } guarantee F done(P) && G n >= 0;";
  const input = "extern int read(); int n; bool x; process P { n = read(); x = ?(); }";

  test.each([
    ["state-limit", counter, { maxStates: 100 }],
    ["out-of-memory", counter, { maxMegabytes: 1 }],
    ["timeout", counter, { timeout: 0.01 }],
    ["state-limit", `${input} guarantee G n != 77;`, {}],
    ["state-limit", `${input} assume F n == 77; guarantee F x;`, {}],
  ])("%s: %s", async (reason, text, limits) => {
    expect(await verdict(text, { ...options, ...limits })).toEqual({ result: "unknown", reason });
  });
});

describe("--emit smt2", () => {
  test.skipIf(lacks("z3")).each(CASES)("z3 on $name", async ({ text, result, options }) => {
    expect(z3(await query(text, options))).toBe(result === "solved" ? "sat" : "unsat");
  });

  test("shares the functions among the conditions, and says what is what", async () => {
    const text = await query(sample("peterson"));
    expect(text).toContain("of (turn, flag2).\n(declare-fun hole0_f11 (Bool Bool) Bool)\n");
    const [, ...conditions] = text.split("; ==== ");
    expect(conditions.map((part) => part.split("\n", 1)[0])).toEqual([
      "together: all processes completed",
      "alone0: P1 completed, with P2 opened",
      "alone1: P2 completed, with P1 opened",
    ]);
    expect(conditions.map((part) => part.includes("(hole0_f11 "))).toEqual([true, true, false]);
    expect(text.endsWith("(check-sat)\n")).toBe(true);
  });

  test("has ranks for liveness only", async () => {
    const program = "bool x; process P { while (true) x = ?(x); }";
    expect(await query(`${program} guarantee G !x;`)).not.toContain(".rank.");
    expect(await query(`${program} guarantee G F x;`)).toContain(".rank.");
  });
});
