import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { campaign } from "../support/property.ts";
import { lacks } from "../support/tools.ts";
import { analysed } from "./support.ts";

const OPERATORS = "+ - * / % << >> & | ^ == != < <= > >= && ||".split(" ");
const PREFIXES = "- ~ ! + (bool) (uint8_t) (int8_t) (short) (uint16_t)".split(" ");

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.nat(9), fc.nat(100_000)).map(String),
    fc
      .tuple(tie("expression"), fc.constantFrom(...OPERATORS), tie("expression"))
      .map((p) => p.join(" ")),
    fc.tuple(fc.constantFrom(...PREFIXES), tie("expression")).map(([op, e]) => `${op} (${e})`),
    fc
      .tuple(tie("expression"), tie("expression"), tie("expression"))
      .map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
  ),
}));

test.skipIf(lacks("cc"))("constants that do not fault have the value that C gives them", () => {
  const claims = fc.sample(expression, campaign(600)).flatMap((source) => {
    const { program } = analysed(`const int X = ${source}; process P {}`);
    return program ? `_Static_assert((${source}) == ${program.constants[0].value}, "");` : [];
  });
  expect(claims.length).toBeGreaterThan(300);
  const input = ["#include <stdbool.h>", "#include <stdint.h>", ...claims].join("\n");
  const run = spawnSync("cc", ["-std=c11", "-w", "-fsyntax-only", "-x", "c", "-"], {
    input,
    encoding: "utf8",
  });
  expect(run).toMatchObject({ status: 0, stderr: "" });
});
