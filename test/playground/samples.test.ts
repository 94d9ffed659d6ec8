import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { firstComment, SAMPLES } from "../../playground/src/documents/samples.ts";

test("the menu has every sample, each with what it teaches, and Peterson first", () => {
  const files = readdirSync(new URL("../../samples", import.meta.url)).filter((name) =>
    name.endsWith(".sk"),
  );
  expect(SAMPLES.map(({ name }) => name).sort()).toEqual(files.sort());
  expect(SAMPLES.filter(({ lesson }) => lesson === "")).toEqual([]);
  expect(SAMPLES[0].name).toBe("peterson.sk");
});

test.each([
  ["// One line.\nbool b; // no more", "One line."],
  ["// Two\n// lines.\n\n// Another comment.", "Two lines."],
  ["/* A block,\n * with stars. */ bool b;", "A block, with stars."],
  ["bool b; // not at the top", ""],
])("the first comment of %j", (text, lesson) => {
  expect(firstComment(text)).toBe(lesson);
});
