// Each paragraph of meanings.txt is a program that asserts a rule of the language about itself.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../src/commands/check.ts";
import { host } from "../support/host.ts";

const programs = readFileSync(new URL("meanings.txt", import.meta.url), "utf8")
  .split(/\r?\n\r?\n/)
  .map((text) => [text.slice("// ".length, text.indexOf("\n")), text]);

test.each(programs)("%s", async (_, text) => {
  expect(await check(text, {}, host)).toMatchObject({ result: "verified" });
});

test("an unsigned variable does not wrap by itself", async () => {
  const { violations } = await check("uint8_t n = 255; process P { n++; }", {}, host);
  expect(violations).toMatchObject([{ property: "fault" }]);
});
