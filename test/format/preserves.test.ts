import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "../../grammar/parse.ts";
import { formatSource } from "../../src/print/prettier/format.ts";
import { hasErrors } from "../../src/source/diagnostic.ts";
import { seeded } from "../support/property.ts";
import { randomSource } from "./random-source.ts";

const SAMPLES = new URL("../../samples/", import.meta.url);

function contentOf(text: string) {
  const { tree, problems } = parse(text);
  const withoutSpans = (key: string, value: unknown) =>
    key === "start" || key === "end" ? undefined : value;
  return {
    broken: hasErrors(problems),
    items: JSON.stringify(tree.items, withoutSpans),
    comments: tree.comments.map((comment) => comment.text.replace(/\s+/g, " ")),
  };
}

async function expectPreserved(text: string) {
  const formatted = await formatSource(text);
  expect(contentOf(formatted)).toEqual(contentOf(text));
  expect(await formatSource(formatted)).toBe(formatted);
}

describe("formatting is idempotent, and keeps the tree and every comment", () => {
  it.each(readdirSync(SAMPLES).filter((name) => name.endsWith(".sk")))("on %s", (name) =>
    expectPreserved(readFileSync(new URL(name, SAMPLES), "utf8")),
  );

  it("on random programs with comments anywhere", async () => {
    await fc.assert(
      fc.asyncProperty(randomSource, async (text) => {
        fc.pre(!hasErrors(parse(text).problems));
        await expectPreserved(text);
      }),
      { ...seeded(400), maxSkipsPerRun: 1 },
    );
  });
});
