// Random concurrent programs, each with the strongest invariant that holds of a few observations.
// Whatever the emitted C can reach beyond the verified program makes its self-test fail.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { initialState, successors, evaluate } from "../../src/explore/interpreter.ts";
import { campaign } from "../support/property.ts";
import { lacks } from "../support/tools.ts";
import { compiled, emit, selfTest } from "./support.ts";

const variable = fc.constantFrom("x", "y", "x", "y", "mine", "a[0]", "a[x]");
const value = fc.oneof(
  fc.constantFrom("0", "1"),
  variable,
  variable.map((v) => `!${v}`),
  fc.tuple(variable, variable).map(([v, w]) => `${v} == ${w}`),
);
const assignment = fc
  .tuple(variable, fc.constantFrom("=", "=", "^="), fc.oneof(value, fc.constant("coin()")))
  .map((parts) => parts.join(" "));
const step = fc
  .array(assignment, { minLength: 1, maxLength: 3 })
  .map((parts) => `${parts.join(", ")};`);
const statement = fc
  .tuple(step, step, value, variable)
  .chain(([first, second, test, v]) =>
    fc.constantFrom(
      first,
      `await(${test});`,
      `while (${test}) {}`,
      `if (${test}) ${first}`,
      `atomic { await(${test}); ${first} }`,
      `atomic { ${first} if (${test}) continue; ${second} }`,
      `${v} = swap(${test}) ^ y;`,
      `if (${test}) return;`,
    ),
  );
const body = fc
  .tuple(statement, statement, statement)
  .map(
    ([first, second, third]) => `{ bool mine; while (true) { ${first} here: ${second} ${third} } }`,
  );
const observations = fc.shuffledSubarray(
  ["x", "y", "a[0]", "a[1]", "P.mine", "Q.mine", "P@here", "Q@here", "done(P)"],
  { minLength: 3, maxLength: 4 },
);

function withInvariant([p, q, observed]: [string, string, string[]]) {
  const program = `extern bool coin(); int<0..1> x, y, a[2];
    bool swap(bool b) { bool old = x; x = b, y = old; return x != y; }
    process P ${p}\nprocess Q ${q}\n`;
  const code = observed.map((each, i) => `${2 ** i} * (${each})`).join(" + ");
  const { machine } = compiled(`${program}guarantee G (${code}) != 99;`);
  const [atom] = machine.atoms;
  if (atom.kind !== "state" || atom.test.kind !== "binary")
    throw new Error("expected one comparison");
  const states = new Map([["", initialState(machine)]]);
  const seen = new Set<number | undefined>();
  for (const state of states.values()) {
    seen.add(evaluate(machine, atom.test.left, state));
    for (const { state: next } of [0, 1].flatMap((process) =>
      successors(machine, state, process),
    )) {
      if (!states.has(next.join())) states.set(next.join(), next);
    }
  }
  const never = Array.from({ length: 2 ** observed.length }, (_, n) => n).filter(
    (n) => !seen.has(n),
  );
  const excluded = never.map(
    (n) => `!(${observed.map((each, i) => ((n >> i) & 1 ? each : `!${each}`)).join(" && ")})`,
  );
  return `${program}guarantee strongest: G (${excluded.join(" && ") || "true"});`;
}

describe.skipIf(lacks("cc"))("random protocols", () => {
  const samples = fc.sample(fc.tuple(body, body, observations), campaign(6));

  test.concurrent.each(samples.map((sample, i) => [i, sample] as const))(
    "number %i reaches nothing new in C",
    async (_, sample) => {
      const source = withInvariant(sample);
      const { text } = emit(source);
      expect(text).not.toContain("breaks its");
      expect(await selfTest(text, 0.1), source).toMatchObject({ status: 0 });
    },
  );
});
