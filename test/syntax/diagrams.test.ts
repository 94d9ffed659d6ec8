// `npm run diagrams` redraws the pictures after a change to the grammar.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { SketchParser } from "../../grammar/parser.ts";
import { drawRules, type Production } from "./diagrams.ts";

const rules = new SketchParser().getSerializedGastProductions() as Production[];
const manual = readFileSync(new URL("../../docs/syntax.md", import.meta.url), "utf8");

/** Each picture starts at a rule, and ends where the next one starts. */
const PICTURES = [
  ["expressions", rules[0].name],
  ["declarations", "declaration"],
  ["statements", "block"],
  ["program", "program"],
];
const starts = PICTURES.map(([, first]) => rules.findIndex(({ name }) => name === first));

describe.each(PICTURES.map(([picture], index) => ({ picture, index })))(
  "the diagram of $picture",
  ({ picture, index }) => {
    it("is current", async () => {
      const drawn = drawRules(rules.slice(starts[index], starts[index + 1]));
      await expect(drawn).toMatchFileSnapshot(`../../docs/syntax/${picture}.svg`);
    });

    it("is in the manual", () => expect(manual).toContain(`(syntax/${picture}.svg)`));
  },
);
