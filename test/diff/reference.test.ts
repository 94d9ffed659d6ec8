// The comparisons against plain searches on the interpreter, on seeded random programs.
import fc from "fast-check";
import { expect, it } from "vitest";
import { diff } from "../../src/commands/diff.ts";
import { both, lowerCode } from "../../src/diff/conditions.ts";
import { provenByZ3, sameOnEachValue } from "../../src/diff/places/all-values.ts";
import { Frame } from "../../src/diff/places/frame.ts";
import { StepPair } from "../../src/diff/places/step-pair.ts";
import { initialState, successors } from "../../src/explore/interpreter.ts";
import { compile } from "../../src/lower/compile.ts";
import { host } from "../support/host.ts";
import { seeded } from "../support/property.ts";

const machineOf = (text: string) => lowerCode(compile(text).compiled!, "everything");

const { value } = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("a", "n", "k", "0", "1", "2", "t[a]", "t[n]", "busy()", "2147483647"),
    fc
      .tuple(
        tie("value"),
        fc.constantFrom(..."+ - * / % << >> & | ^ < == && ||".split(" ")),
        tie("value"),
      )
      .map((parts) => `(${parts.join(" ")})`),
    fc
      .tuple(fc.constantFrom("!", "- ", "~", "(uint8_t) "), tie("value"))
      .map((parts) => parts.join("")),
  ),
}));

it("proves with Z3 exactly what trying all values shows", async () => {
  const step = fc.constantFrom(
    "a = #;",
    "k = #;",
    "await(#);",
    "write(#);",
    "t[n] = #, n++;",
    "atomic { if (#) a = !a; }",
  );
  const variation = fc.constantFrom(
    "#",
    "# + 0",
    "- -#",
    "!!#",
    "# * 2 / 2",
    "# % 2",
    "(a ? # : #)",
    "# >> 1 << 1",
  );
  const answers = new Set<boolean | undefined>();
  await fc.assert(
    fc.asyncProperty(step, value, variation, async (shape, expression, other) => {
      const values = { first: expression, second: other.replaceAll("#", `(${expression})`) };
      const machines = both((side) =>
        machineOf(`bool a, t[2]; int<0..2> n; int<-2..1> k; extern bool busy(); extern void write(int);
          process P { ${shape.replace("#", values[side])} }`),
      );
      const processes = both((side) => machines[side].processes[0]);
      const counters = new Map(processes.first.locations.map((_, pc) => [pc, pc]));
      const pair = new StepPair(
        new Frame(machines),
        { ...processes, counters },
        { first: 0, second: 0 },
      );
      const tried = sameOnEachValue(pair, false);
      answers.add(tried);
      expect(await provenByZ3(pair, false, host.loadZ3)).toBe(tried);
    }),
    seeded(40),
  );
  expect(answers).toEqual(new Set([true, false]));
});

const condition = fc.constantFrom(
  "x",
  "!x",
  "y",
  "x && y",
  "x || y",
  "x == y",
  "false",
  "!y || !x",
);
const statement = fc.constantFrom("x = #;", "y = #;", "while (#) {}", "await(#);", "x = #, y = x;");
const programOf = (bodies: string[][]) =>
  `bool x, y; guarantee G true;
  ${bodies.map((body, i) => `process P${i} { while (true) { ${body.join("\n")} } }`).join("\n")}`;

/** Every reachable step, as the state before it, the process and the state after it. */
function stepsOf(text: string) {
  const machine = machineOf(text);
  const states = new Map([[initialState(machine).join(), initialState(machine)]]);
  const steps: [string, number, string][] = [];
  for (const [before, state] of states) {
    machine.processes.forEach((_, process) => {
      for (const { state: after } of successors(machine, state, process)) {
        steps.push([before, process, after.join()]);
        states.set(after.join(), after);
      }
    });
  }
  return steps;
}

it("calls programs of one shape equivalent exactly if they take the same steps", async () => {
  const line = fc.tuple(statement, condition, fc.option(condition, { freq: 2 }));
  const bodies = fc.array(fc.array(line, { minLength: 1, maxLength: 3 }), {
    minLength: 2,
    maxLength: 2,
  });
  const results = new Set<string>();
  await fc.assert(
    fc.asyncProperty(bodies, async (lines) => {
      const first = programOf(lines.map((body) => body.map(([s, c]) => s.replace("#", c))));
      const second = programOf(
        lines.map((body) => body.map(([s, c, d]) => s.replace("#", d ?? c))),
      );
      const report = await diff(first, second, {}, host);
      const same = stepsOf(first).sort().join(";") === stepsOf(second).sort().join(";");
      results.add(report.result);
      expect([report.diff?.shape, report.result]).toEqual([
        "same",
        same ? "equivalent" : "different",
      ]);
    }),
    seeded(60),
  );
  expect(results.size).toBe(2);
});

const LONGEST = 6;

/** The values of x and y along each run, without repeats, up to a length. */
function sequencesOf(text: string) {
  const steps = stepsOf(text);
  const view = (state: string) => state.slice(0, 3);
  const seen = new Set([`${steps[0][0]}|${view(steps[0][0])}`]);
  for (const entry of seen) {
    const [state, ...views] = entry.split("|");
    for (const [before, , after] of steps) {
      const next = view(after) === view(before) ? views : [...views, view(after)];
      if (before === state && next.length <= LONGEST) seen.add([after, ...next].join("|"));
    }
  }
  return new Set([...seen].map((entry) => entry.split("|").slice(1).join("|")));
}

it("finds a finite sequence that only one program has exactly if there is one", async () => {
  const line = fc.tuple(statement, condition).map(([s, c]) => s.replace("#", c));
  const body = fc.array(line, { minLength: 1, maxLength: 3 });
  const found = new Set<boolean>();
  await fc.assert(
    fc.asyncProperty(body, body, line, async (p, q, added) => {
      const texts = { first: programOf([p, q]), second: programOf([[...p, added], q]) };
      const run = (await diff(texts.first, texts.second, {}, host)).diff?.sequences?.run;
      const sequences = both((side) => sequencesOf(texts[side]));
      const finite = run?.trace.loop.length === 0;
      found.add(finite);
      if (!run || !finite) return void expect(sequences.first).toEqual(sequences.second);
      let values = { x: false, y: false };
      const views = ["0,0"];
      for (const { changed } of run.trace.stem.filter((step) => Object.keys(step.changed).length)) {
        values = { ...values, ...changed };
        views.push(`${+values.x},${+values.y}`);
      }
      fc.pre(views.length <= LONGEST);
      const has = both((side) => sequences[side].has(views.join("|")));
      expect(has).toEqual(both((side) => side === run.side));
    }),
    seeded(50),
  );
  expect(found.size).toBe(2);
});
