import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { widthOf } from "../../src/report/text/columns.ts";
import { renderDiagnostic } from "../../src/report/text/diagnostic.ts";
import { type Look, PLAIN } from "../../src/report/text/style.ts";
import { error, locate } from "../../src/source/diagnostic.ts";
import { LineIndex } from "../../src/source/span.ts";
import { campaign } from "../support/property.ts";

/** Renders an error about the part of `marked` between « and ». */
function render(marked: string, help?: string, look: Look = PLAIN) {
  const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  const lines = new LineIndex(marked.replace(/[«»]/g, ""));
  const diagnostic = locate(error("code", "message", span, help), lines);
  return renderDiagnostic(diagnostic, { name: "x.sk", lines }, look);
}

describe("a diagnostic", () => {
  it("shows the line, carets and what to do", () => {
    const source = `${"\n".repeat(12)}    while (f11(turn, «flag3»)) {}\n`;
    expect(render(source, "did you mean `flag2`?")).toEqual([
      "error[code]: message",
      "  ┌─ x.sk:13:22",
      "13│     while (f11(turn, flag3)) {}",
      "  │                      ^^^^^ did you mean `flag2`?",
    ]);
  });

  it.each([
    ["tabs", "\ta\t«b»;", "     a    b;", "          ^"],
    ["wide characters", "/* 漢字 */ «変»;", " /* 漢字 */ 変;", "            ^^"],
    ["combining marks", "/* e\u0301 */ «b»;", " /* e\u0301 */ b;", "         ^"],
    ["surrogate pairs", "/* 😀 */ «b»;", " /* 😀 */ b;", "          ^"],
    ["an empty span at the end", "a = 1«»\nb", " a = 1", "      ^"],
    ["a span over lines", "a «{ b;\n c; }»", " a { b;", "   ^^^^"],
    ["escapes", "/* \x1b[2J \u202e */ «b»;", " /* ␛[2J \ufffd */ b;", "              ^"],
  ])("puts the carets right with %s", (_, source, line, carets) => {
    expect(render(source).slice(2)).toEqual([` 1│${line}`, `  │${carets}`]);
  });

  it("moves help that does not fit below", () => {
    expect(render("«a»", "one\ntwo").slice(3)).toEqual(["  │ ^", "  = one", "    two"]);
    expect(render("«a»", "x".repeat(99)).at(-1)).toBe(`  = ${"x".repeat(99)}`);
  });

  it("needs no source", () => {
    expect(renderDiagnostic(error("code", "a\x07b", undefined, "help"), undefined, PLAIN)).toEqual([
      "error[code]: a␇b",
      "  = help",
    ]);
  });

  it("keeps any line within the width, with the carets under the culprit", () => {
    const text = fc.string({
      unit: fc.constantFrom("a", " ", "\t", "漢", "😀"),
      maxLength: 300,
      size: "max",
    });
    fc.assert(
      fc.property(text, text, fc.integer({ min: 40, max: 120 }), (before, after, width) => {
        const [, , line, carets] = render(`${before}«XYZ»${after}`, undefined, { ...PLAIN, width });
        expect(widthOf(line)).toBeLessThanOrEqual(width);
        expect(carets.slice(widthOf(line.slice(0, line.indexOf("XYZ"))))).toBe("^^^");
      }),
      campaign(100),
    );
  });
});
