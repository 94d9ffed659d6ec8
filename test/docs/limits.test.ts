import { expect, it } from "vitest";
import { LIMITS } from "../../src/source/limits.ts";
import { read, rowsOf } from "./manual.ts";

/** How the row of each limit starts. */
const ROWS: Record<keyof typeof LIMITS, string> = {
  fileSize: "Characters in a file",
  nesting: "Blocks, brackets",
  treeDepth: "Levels, counting",
  inlinedDepth: "Levels, added up",
  arraySize: "Scalars in one variable",
  stateSize: "Scalars in all variables",
  familySize: "Members of a family",
  inlinedSize: "Statements and operators",
  formulaSize: "Operators and atoms",
  holeArguments: "Scalars that one hole",
  allHoleArguments: "Scalars that all holes",
  holeValues: "Values that a hole",
  memoryBits: "Bits of one memory",
  syntaxErrors: "Syntax errors",
  problems: "Other errors",
};

it("states each limit on the input with its value, and no other", () => {
  const section = read("docs/limits.md").split("## Size of the input")[1];
  const stated = rowsOf(section).map(([what, most]) => [
    Object.entries(ROWS).find(([, start]) => what.startsWith(start))?.[0] ?? what,
    Number(most.replaceAll(",", "")),
  ]);
  expect(Object.fromEntries(stated)).toEqual(LIMITS);
});
