// The split model takes short cuts. Here it meets programs that are split and locked by hand.
import fc from "fast-check";
import { expect, test } from "vitest";
import { initialState, successors } from "../../src/explore/interpreter.ts";
import type { Machine } from "../../src/lower/machine.ts";
import { prepare } from "../../src/print/c/emit.ts";
import { campaign } from "../support/property.ts";
import { compiled } from "./support.ts";

const SHARED = ["x", "y", "a[0]", "a[1]", "s.f", "s.g"];
const RESULTS = [...SHARED, "P.t", "Q.t"];

/** A part of a step, and the same with one shared access in each statement. */
const part = (variable: fc.Arbitrary<string>) =>
  fc
    .tuple(variable, variable, fc.integer({ min: 1, max: 3 }))
    .chain(([v, w, n]) =>
      fc.constantFrom(
        [`${v} = ${n};`, `${v} = ${n};`],
        [`t = t * 2 + ${v};`, `t = t * 2 + ${v};`],
        [`${v}++;`, `${v}++;`],
        [`t = ${v}--;`, `t = ${v}--;`],
        [`${v} = ${w} + ${n};`, `r = ${w}; ${v} = r + ${n};`],
        [`${v} += ${w};`, `r = ${w}; ${v} += r;`],
        [`t = ${v} - 2 * ${w};`, `r = ${v}; t = r - 2 * ${w};`],
        [`t = ${v} && ${w};`, `r = ${v}; t = r && ${w};`],
        [`t = twice(${v}, ${w});`, `r = ${v}; q = ${w}; t = twice(r, q);`],
        [`a[${v} & 1] = ${w};`, `r = ${v}; q = ${w}; a[r & 1] = q;`],
        [`if (${v}) ${w} = ${n}; else t = ${w};`, `if (${v}) ${w} = ${n}; else t = ${w};`],
        [`for (q = 0; q < 2; q++) t += ${v};`, `for (q = 0; q < 2; q++) t += ${v};`],
        ["own = s; t = own.f - own.g;", "r = s.f; t = r - s.g;"],
      ),
    );

/** Two processes that keep to a few variables, so that they get in each other's way. */
const rivals = fc
  .constantFrom(["x", "y"], ["a[0]", "a[1]"], ["s.f", "s.g"], ["y", "a[0]"])
  .chain((names) => {
    const variable = fc.constantFrom(...names);
    const step = fc.record({
      parts: fc.array(part(variable), { minLength: 1, maxLength: 2 }),
      locked: fc.boolean(),
      awaits: fc.option(variable, { freq: 2 }),
    });
    const body = fc.array(step, { minLength: 1, maxLength: 2 });
    return fc.tuple(body, body);
  });

function program(bodies: string[]) {
  const [p, q] = bodies.map((each) => `{ int t, r, q; S own;\n${each}\n}`);
  return `typedef struct { int f, g; } S; int x, y = 1, a[2] = {1}; S s; bool lock;
    int twice(int m, int n) { return n + m + m; }
    guarantee G (done(P) && done(Q) -> ${RESULTS.join(" + ")} != 1000);
    process P ${p} process Q ${q}`;
}

function endings(machine: Machine) {
  const slots = RESULTS.map((name) => machine.slots.findIndex((slot) => slot.name === name));
  const states = new Map([["", initialState(machine)]]);
  const found = new Set<string>();
  for (const state of states.values()) {
    if (machine.processes.every(({ locations, pc }) => locations[state[pc]].kind === "done"))
      found.add(slots.map((slot) => state[slot]).join());
    for (const { state: next } of [0, 1].flatMap((process) =>
      successors(machine, state, process),
    )) {
      expect(
        next.every(
          (value, slot) =>
            value >= machine.slots[slot].type.min && value <= machine.slots[slot].type.max,
        ),
      ).toBe(true);
      if (!states.has(next.join())) states.set(next.join(), next);
    }
  }
  return [...found].sort();
}

test("the model ends in the same states as a program that is split and locked by hand", () => {
  let differences = 0;
  fc.assert(
    fc.property(rivals, (bodies) => {
      const whole = bodies.map((steps) =>
        steps
          .map(
            ({ parts, awaits }) =>
              `atomic { ${awaits ? `await(${awaits} <= y);` : ""} ${parts.map(([text]) => text).join(" ")} }`,
          )
          .join("\n"),
      );
      const byHand = bodies.map((steps) =>
        steps
          .map(({ parts, locked, awaits }) => {
            const [take, give] = locked
              ? ["atomic { await(!lock); lock = true; }", "lock = false;"]
              : ["", ""];
            const wait = awaits
              ? `while (true) { r = ${awaits}; if (r <= y) break; ${give} ${take} }`
              : "";
            return `${take} ${wait} ${parts.map(([, text]) => text).join(" ")} ${give}`;
          })
          .join("\n"),
      );
      const { splitter } = prepare(compiled(program(whole)));
      const blocks = splitter.steps.all.filter(({ kind }) => kind === "atomic");
      const locked = new Set(blocks.filter((_, i) => bodies.flat()[i].locked));
      const model = endings(splitter.split(locked));
      expect(model).toEqual(endings(compiled(program(byHand)).machine));
      if (model.length > endings(splitter.machine).length) differences++;
    }),
    { ...campaign(60), unbiased: true },
  );
  expect(differences).toBeGreaterThan(5);
});
