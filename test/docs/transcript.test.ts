import { expect, it } from "vitest";
import { blocksOf } from "./manual.ts";
import { edited, exchangesOf, isShownBy } from "./transcript.ts";

it.each([
  ["a\nb\n", "a\nb\n", true],
  ["a\nb\n", "a\n", false],
  ["a\nb\n", "b\n", false],
  ["a\n", "", false],
  ["", "", true],
  ["a\nb\nc\n", "a\n...\n", true],
  ["a\nb\nc\n", "...\nc\n...\na\n", false],
  ["ab\n", "...\nb\n", false],
  ["ab\n", "a.\n", false],
  ["1,204 states, 1 round, 0.9 s\n", "8 states, 3 rounds, 12 s\n", true],
  ["2 holes filled\n", "3 holes filled\n", false],
])("%j is shown by %j: %s", (actual, shown, expected) => {
  expect(isShownBy(actual, shown)).toBe(expected);
});

it("finds the commands of a page, also in a list", () => {
  const [block] = blocksOf("- item\n\n  ```console\n  $ one\n  $ two\n  out\n  ```\n");
  expect(exchangesOf(block.text)).toEqual([
    { command: "one", output: "" },
    { command: "two", output: "out\n" },
  ]);
});

it("applies an edit where it fits, and appends one without context", () => {
  expect(edited("a\nb\nc\n", " a\n-b\n+x\n\n+end\n")).toBe("a\nx\nc\nend\n");
  expect(() => edited("a\na\n", "-a\n")).toThrow("fits 2 places");
  expect(() => edited("a\n", "-b\n")).toThrow("fits 0 places");
});
