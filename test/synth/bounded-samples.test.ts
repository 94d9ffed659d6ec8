import { existsSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { describe, expect, test } from "vitest";
import { agreedVerdict } from "./bounded-support.ts";

const FOLDER = new URL("../../../shared/sketches/", import.meta.url);
const read = (file) => readFileSync(new URL(file, FOLDER), "utf8");

/** The rows that take the bounded engine more than a second or two. */
const SLOW =
  /alternating-bit|barrier|mutex3|philosophers|fair-exchange|read|refine|inputs|N=(4|8|15)/;

function optionsOf(args) {
  const text = { type: "string" };
  const options = { mode: text, "max-memory": text, define: { ...text, short: "D" } };
  const { values } = parseArgs({ args, options });
  return {
    mode: values.mode,
    maxMemory: values["max-memory"] && Number(values["max-memory"]),
    defines: values.define && Object.fromEntries([values.define.split("=")]),
  };
}

const rows = (existsSync(FOLDER) ? JSON.parse(read("expected.json")) : [])
  .map(({ args = [], ...row }) => ({ ...row, args, line: [row.file, ...args].join(" ") }))
  .filter(({ command, line }) => command === "build" && !SLOW.test(line));

describe("both engines give the expected result and cost", () => {
  if (rows.length === 0) test.skip("the table of expected results is absent");

  test.each(rows)("$line", async ({ file, args, result, cost }) => {
    const verdict = await agreedVerdict(read(file), optionsOf(args));
    expect(verdict).toMatchObject({ result, ...(cost && { cost }) });
  });
});
