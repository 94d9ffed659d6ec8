import { describe, expect, it } from "vitest";
import type { Report } from "../../src/report/report.ts";
import { renderExplanation } from "../../src/report/text/explanation.ts";
import {
  renderFindings,
  renderHeadline,
  renderPrograms,
  renderStats,
} from "../../src/report/text/report.ts";
import { paintMarks, PLAIN } from "../../src/report/text/style.ts";

const stats = { states: 1234567, rounds: 1, seconds: 0.456 };
const solved: Report = { result: "solved", mode: "ags", violations: [], diagnostics: [], stats };
const cost = { memoryBits: 1, updates: 2, glued: 3, optimal: true };

describe("a report as text", () => {
  it("gives the cost, and says when it is not proven optimal", () => {
    expect(renderHeadline({ ...solved, cost: { ...cost, optimal: false } }, PLAIN)).toBe(
      "solved: 1 memory bit, 2 updates, 3 boundaries glued; not proven optimal (mode ags)",
    );
    expect(renderStats(stats)).toBe("1,234,567 states, 1 round, 0.46 s");
  });

  it("does not blame --max-states for every state-limit", () => {
    expect(renderHeadline({ ...solved, result: "unknown", reason: "state-limit" }, PLAIN)).toBe(
      "unknown: not every state or value could be tried (mode ags)",
    );
  });

  it("shows one member's run of a guarantee that a family breaks", () => {
    const trace = { processes: [], initial: {}, initialLines: [], stem: [], loop: [] };
    const violations = ["P[0].live", "P[0].safe", "P[1].live", "P[2].live", "Q.live"].map(
      (property) => ({ property, condition: "together" as const, message: "why", trace }),
    );
    expect(
      renderFindings({ ...solved, result: "violated", violations }, PLAIN).filter(Boolean),
    ).toEqual([
      "P[0].live is broken",
      "  why",
      "P[1].live and P[2].live are broken likewise",
      "P[0].safe is broken",
      "  why",
      "Q.live is broken",
      "  why",
    ]);
  });

  it("puts each of several solutions under a comment", () => {
    const solution = { cost: { ...cost, memoryBits: 0, glued: 0 }, holes: [], marks: [] };
    const solutions = [
      { ...solution, program: "a;\n" },
      { ...solution, program: "b;\n", cost },
    ];
    expect(renderPrograms({ ...solved, program: "a;\n", solutions }, PLAIN)).toBe(
      "// Solution 1 of 2\na;\n\n// Solution 2 of 2: 1 memory bit, 2 updates, 3 boundaries glued\nb;\n",
    );
  });

  it("explains what was decided, and says why the rest was not", () => {
    const needs = [{ hole: "f1", variables: ["a", "b"] }];
    const undecided = { conflict: "there are more than 9 states" };
    expect(renderExplanation({ needs, undecided, timedOut: true }, PLAIN)).toEqual([
      "What conflicts?",
      "  Undecided: there are more than 9 states.",
      "",
      "Would it help if the holes saw more?",
      "  Yes: there is a solution if",
      "    `f1` also sees `a` and `b`",
      "",
      "Would memory help?",
      "  Undecided: the time ran out.",
      "",
      "The time for explanations ran out; --explain-timeout SECONDS allows more.",
    ]);
  });

  it("colours nested marks, the inner one on top", () => {
    const marks = [
      { kind: "atomic", start: 1, end: 6 },
      { kind: "hole", start: 3, end: 4 },
    ] as const;
    expect(paintMarks("a{ x }b", [...marks], { ...PLAIN, color: true })).toBe(
      "a\x1b[1;36m{ \x1b[0m\x1b[1;32mx\x1b[0m\x1b[1;36m }\x1b[0mb",
    );
  });
});
