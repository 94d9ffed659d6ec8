import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromFragment, toFragment } from "../../playground/src/documents/link.ts";
import { Unreadable } from "../../playground/src/documents/sketch.ts";
import { MODES } from "../../src/report/options.ts";
import { campaign } from "../support/property.ts";
import { VERSION_1_FRAGMENT, VERSION_1_SKETCH } from "./version-1.ts";

const fragmentOf = (json: string) => `#v1=${deflateSync(json).toString("base64url")}`;

describe("links", () => {
  test("a link of version 1 opens", async () => {
    expect(await fromFragment(VERSION_1_FRAGMENT)).toEqual(VERSION_1_SKETCH);
  });

  test("any sketch comes back as it was", async () => {
    const text = fc.string({ unit: "binary" });
    const name = fc.oneof(fc.constant("__proto__"), text);
    const sketch = fc.record({
      name,
      text,
      mode: fc.constantFrom(...MODES),
      constants: fc.array(fc.tuple(name, text)).map((pairs) => new Map(pairs)),
      second: fc.option(text, { nil: undefined }),
    });
    const roundTrip = fc.asyncProperty(sketch, async (original) => {
      const fragment = await toFragment(original);
      expect(fragment).toMatch(/^#v1=[\w-]+$/);
      expect(await fromFragment(fragment)).toEqual(original);
    });
    await fc.assert(roundTrip, campaign(50));
  });

  test("only the text is needed, and unknown fields are ignored", async () => {
    expect(await fromFragment(fragmentOf('{"version":1,"text":"x","later":true}'))).toEqual({
      name: "sketch.sk",
      text: "x",
      mode: "ags",
      constants: new Map(),
    });
  });

  test.each([
    ["no version", "#hello"],
    ["nothing in it", "#v1="],
    ["not base64", "#v1=!!!"],
    ["cut short", VERSION_1_FRAGMENT.slice(0, 150)],
    [
      "one character changed",
      VERSION_1_FRAGMENT.replace(/(?<=^.{100})./, (c) => (c === "A" ? "B" : "A")),
    ],
    ["not JSON", fragmentOf("{")],
    ["null", fragmentOf("null")],
    ["no text", fragmentOf('{"version":1}')],
    ["an unknown mode", fragmentOf('{"version":1,"text":"","mode":"fast"}')],
    ["constants that are no pairs", fragmentOf('{"version":1,"text":"","constants":[["N"]]}')],
  ])("a damaged link is refused: %s", async (_, fragment) => {
    const opening = fromFragment(fragment);
    await expect(opening).rejects.toThrow(Unreadable);
    await expect(opening).rejects.toThrow("damaged");
  });

  test("a link of a later version says so", async () => {
    await expect(fromFragment("#v2=anything")).rejects.toThrow("newer release");
  });

  test("a link that unpacks to a huge text is refused", async () => {
    await expect(fromFragment(fragmentOf(" ".repeat(2 ** 25)))).rejects.toThrow("more than 16 MB");
  });
});
