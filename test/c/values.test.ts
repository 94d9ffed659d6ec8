import { describe, expect, test } from "vitest";
import { initialState, successors } from "../../src/explore/interpreter.ts";
import { LimitReached } from "../../src/source/failure.ts";
import { campaign } from "../support/property.ts";
import { lacks } from "../support/tools.ts";
import { randomCases, TYPES, VARIABLES } from "./random-programs.ts";
import { cc, compiled, emit, run, sanitizerWorks } from "./support.ts";

/** The values of `names` once the first process has ended, unless it faults. */
function interpret(source: string, names: string[]) {
  const { machine } = compiled(
    `${source}\nguarantee G (${names.map((name) => `${name} != 77`).join(" || ")});`,
  );
  const [{ locations, pc }] = machine.processes;
  let state = initialState(machine);
  while (locations[state[pc]].kind !== "done") {
    const [outcome] = successors(machine, state, 0);
    if (outcome.fault) return undefined;
    state = outcome.state;
  }
  return names.map((name) => state[machine.slots.findIndex((slot) => slot.name === name)]);
}

async function execute(c: string, names: string[], flags: string[] = []) {
  const prints = names.map((name) => `  printf("%lld\\n", (long long)${name});\n`).join("");
  const driver = `#include <stdio.h>\nint main(void) {\n  Main();\n${prints}}\n`;
  const { status, output } = await run(await cc(c + driver, ["-DSKC_NO_MAIN", ...flags]));
  expect(status, output).toBe(0);
  return output.trim().split("\n").map(Number);
}

describe.skipIf(lacks("cc"))("C computes what the interpreter computes", async () => {
  const sanitized = (await sanitizerWorks("undefined"))
    ? ["-fsanitize=undefined", "-fno-sanitize-recover"]
    : [];

  test.each([
    ["alone", false],
    ["beside a rival, which makes steps take the lock", true],
  ])("random programs, %s", async (_, hasRival) => {
    const { numRuns, seed } = campaign(32);
    const cases = randomCases(numRuns, seed + Number(hasRival)).flatMap((template, i) => {
      const [text, ...names] = [template, ...VARIABLES].map((each) =>
        each.replaceAll("#", String(i)),
      );
      try {
        const values = interpret(`${TYPES}${text}process Main { run_${i}(); }`, names);
        return values ? { text, names, values, call: `run_${i}();` } : [];
      } catch (failure) {
        if (failure instanceof LimitReached) return [];
        throw failure;
      }
    });
    expect(cases.length).toBeGreaterThan(15);
    const names = cases.flatMap((each) => each.names);
    const rival = `process Rival { atomic { ${names.map((name) => `${name} = ${name};`).join(" ")} } }\nguarantee G (${cases.map(({ names }) => `${names[0]} + ${names[7]} != 77`).join(" && ")});`;
    const source = `${TYPES}${cases.map(({ text }) => text).join("")}process Main { ${cases.map(({ call }) => call).join(" ")} }\n${hasRival ? rival : ""}`;
    const { text } = emit(source, { maxStates: 5 });
    expect(text.includes("skc_lock();")).toBe(hasRival);
    const values = await execute(text, names, hasRival ? [] : sanitized);
    cases.forEach((each, i) =>
      expect(values.slice(i * VARIABLES.length, (i + 1) * VARIABLES.length), each.text).toEqual(
        each.values,
      ),
    );
  });

  test("cases that C would get wrong if they were printed as they stand", async () => {
    const results = {
      "u - 2 < 0": 1,
      "-1 < u": 1,
      "(u - 8) / 2": -3,
      "state - 1 < 0": 1,
      "-u": -1,
      "~u": 0xfffffffe,
      "u << 40": 2 ** 40,
      "0xFFFFFFFF + u": 2 ** 32,
      "least % minus": 0,
      "minus << 3": -8,
      "c < 0": 1,
      "u ? minus : u": -1,
      "low + cells[1].low": 7,
      "n++ - n++": -1,
      "n + bump()": 6,
      "(n = n++) + n": 6,
      "skips()": 4,
    };
    const names = Object.keys(results).map((_, i) => `results[${i}]`);
    const source = `
      unsigned u = 1; int minus = -1, least = -2147483647 - 1, n; char c = -3;
      enum State { IDLE, BUSY } state;
      int<3..5> low;
      struct { bool b; int<4..5> low; } cells[2];
      int64_t results[${names.length}];
      int bump() { n++; return n; }
      int skips() { goto end; int<4..5> skipped = 5; end: return skipped; }
      process Main { ${Object.keys(results)
        .map((each, i) => `${names[i]} = ${each};`)
        .join("\n")} }`;
    expect(interpret(source, names)).toEqual(Object.values(results));
    expect(
      await execute(emit(source).text, names, ["-O2", "-funsigned-char", ...sanitized]),
    ).toEqual(Object.values(results));
  });
});
