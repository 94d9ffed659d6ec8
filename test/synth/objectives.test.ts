import { afterEach, describe, expect, it, vi } from "vitest";
import { build } from "../../src/commands/build.ts";
import type { BuildOptions } from "../../src/report/options.ts";
import type { Report } from "../../src/report/report.ts";
import { host } from "../support/host.ts";

const solve = (sketch: string, options: BuildOptions = {}) =>
  build(sketch, { maxMemory: 1, explain: false, ...options }, host);
const fillings = ({ holes = [] }: Pick<Report, "holes">) => holes.map((hole) => hole.expression);

const PAIR = "int<0..7> a, b; process P { a = ?p(); b = ?q(); assert(a + b >= 5); }";
const COUNT = "int x; process P { atomic? { x++; x++; x++; } }";
const SET = "bool x; process P { x = ?(m); x = x; x = x; } guarantee F x;";

describe("minimize", () => {
  it("ranks its lines in the order written", async () => {
    const sumFirst = await solve(`${PAIR} minimize ?p() + ?q(); minimize -?p();`);
    expect(fillings(sumFirst)).toEqual(["5", "0"]);
    expect(sumFirst.cost).toMatchObject({ minimize: [5, -5], optimal: true });
    const sumLast = await solve(`${PAIR} minimize -?p(); minimize ?p() + ?q();`);
    expect(sumLast.cost?.minimize).toEqual([-7, 7]);
  });

  it("finds the optimum of a term that is not linear", async () => {
    const sketch =
      "int<-3..3> a; process P { a = ?p(); assert(a); } minimize (?p() + 2) * (?p() + 2);";
    expect(fillings(await solve(sketch))).toEqual(["-2"]);
  });

  it("comes before the default preferences", async () => {
    expect((await solve(`${COUNT} guarantee F x == 3; minimize -glued(P);`)).cost?.glued).toBe(2);
    expect((await solve(`memory m; ${SET} minimize -bits(m);`)).cost?.memoryBits).toBe(1);
  });

  it("is refused if it can divide by zero", async () => {
    const { result, diagnostics } = await solve(`${PAIR} minimize 6 / ?p();`);
    expect([result, diagnostics.at(-1)?.code]).toEqual(["error", "faulty-objective"]);
  });
});

describe("require", () => {
  it("binds the rows of a table, under quantifiers", async () => {
    const { cost, holes } = await solve(`
      int<0..3> a;
      process P { for (int i = 0; i < 3; i++) a = ?w(i); assert(a < 3); }
      require forall (i in 0..1) ?w(i) > ?w(i + 1);
      minimize sum (i in 0..2) ?w(i);`);
    expect(cost?.minimize).toEqual([3]);
    expect(holes?.[0].rows.map(({ value }) => value)).toEqual([2, 1, 0]);
  });

  it("holds of the printed expression in rows that no run consults", async () => {
    const sketch = "bool a, b; process P { b = ?w(a); assert(b); } require !?w(true);";
    expect(fillings(await solve(sketch))).toEqual(["!a"]);
  });

  it("binds each measure", async () => {
    expect((await solve(`memory m; ${SET} require bits(m) == 1;`)).cost?.memoryBits).toBe(1);
    expect((await solve(`memory m : 1; ${SET} require updates(m) == 2;`)).cost?.updates).toBe(2);
    expect((await solve(`${COUNT} guarantee G x != 1; require glued(P) > 1;`)).cost?.glued).toBe(2);
  });

  it("can rule out every completion", async () => {
    const glued = await solve(`${COUNT} guarantee G x != 1; require glued(P) == 0;`);
    const holes = await solve(`${PAIR} require ?p() < 3 && ?q() < 3;`);
    expect([glued.result, holes.result]).toEqual(["unrealizable", "unrealizable"]);
  });
});

describe("several solutions", () => {
  it("come best first, and no more than there are", async () => {
    const sketch = "int<0..3> a; process P { a = ?p(); } guarantee F a >= 1; minimize -?p();";
    const all = await solve(sketch, { solutions: 9 });
    expect(all.solutions?.flatMap(fillings)).toEqual(["3", "2", "1"]);
    const two = await solve(sketch, { solutions: 2 });
    expect(two.solutions?.flatMap(fillings)).toEqual(["3", "2"]);
  });

  it("differ in what they do, not in rows that no run consults", async () => {
    const sketch = "bool a, b; process P { a = ?(b); } guarantee G !b;";
    const { solutions } = await solve(sketch, { solutions: 9 });
    expect(solutions?.flatMap(fillings)).toEqual(["false", "true"]);
  });

  it("include other atomic blocks", async () => {
    const { solutions } = await solve(`${COUNT} guarantee G x != 1;`, { solutions: 9 });
    expect(solutions?.map(({ cost }) => cost.glued)).toEqual([1, 2]);
  });
});

describe("refinement", () => {
  const first = "int<0..3> a, b; process P { a = ?(); /* more */ } guarantee F a >= 2;";
  const refined = async (guarantee: string) => {
    const { program = "" } = await solve(first, { keepHoles: true });
    return solve(`${program.replace("/* more */", "b = ?();")} guarantee ${guarantee};`);
  };

  it("solves only the new hole", async () => {
    expect(fillings(await refined("F a + b == 5"))).toEqual(["3"]);
  });

  it("does not go back on a filled one", async () => {
    expect((await refined("F a + b == 6")).result).toBe("unrealizable");
  });
});

describe("a timeout after the first solution", () => {
  afterEach(() => vi.restoreAllMocks());

  it("gives that solution, and says that it is not proven optimal", async () => {
    const offered: Report[] = [];
    const onInterim = (report: Report) => {
      offered.push(report);
      vi.spyOn(performance, "now").mockReturnValue(Number.MAX_SAFE_INTEGER);
    };
    const sketch = `${PAIR} minimize ?p() * ?p() + ?q() * ?q();`;
    const report = await build(sketch, { timeout: 3600 }, { ...host, onInterim });
    expect(report).toMatchObject({ result: "solved", cost: { optimal: false } });
    expect(report.program).toBe(offered[0].program);
    expect(report.diagnostics.map(({ code }) => code)).toEqual(["not-proven-optimal"]);
  });
});
