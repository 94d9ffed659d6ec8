// Why a sketch has no solution, and what would give it one.
import type { Explanation } from "../report.ts";
import { printable } from "./columns.ts";
import { type Look, paint } from "./style.ts";
import { renderViolation } from "./trace.ts";
import { indent, listOf, paragraphs } from "./words.ts";

export function renderExplanation(explanation: Explanation, look: Look): string[] {
  const { conflict, weakerMode, needs, memoryHelps, timedOut } = explanation;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [paint(title, "bold", look), ...indent(lines)] : [];
  return paragraphs(
    section("What conflicts?", conflict ? describeConflict(conflict) : []),
    section("Would a weaker mode do?", weakerMode ? describeWeakerMode(weakerMode, look) : []),
    section("Would it help if the holes saw more?", needs ? describeNeeds(needs) : []),
    section("Would memory help?", memoryHelps === undefined ? [] : [describeMemory(memoryHelps)]),
    timedOut ? ["The time for explanations ran out; --explain-timeout SECONDS allows more."] : [],
  );
}

function describeConflict(conflict: NonNullable<Explanation["conflict"]>): string[] {
  const { message, guarantees } = conflict;
  const namesAll = guarantees.every((name) => message.includes(name));
  return [printable(message), ...(namesAll ? [] : [`Guarantees: ${listOf(guarantees)}.`])];
}

function describeWeakerMode(
  { mode, solvable, violation }: NonNullable<Explanation["weakerMode"]>,
  look: Look,
): string[] {
  if (!solvable) return [`No: --mode ${mode} has no solution either.`];
  return paragraphs(
    [`Yes: --mode ${mode} has a solution, but it relies on how the partners are implemented.`],
    violation ? renderViolation(violation, { ...look, width: look.width - 2 }) : [],
  );
}

function describeNeeds(needs: NonNullable<Explanation["needs"]>): string[] {
  if (needs.length === 0) return ["No: no further variables make it solvable."];
  const quoted = (text: string): string => `\`${printable(text)}\``;
  return [
    "Yes: there is a solution if",
    ...indent(
      needs.map(
        ({ hole, variables }) => `${quoted(hole)} also sees ${listOf(variables.map(quoted))}`,
      ),
    ),
  ];
}

function describeMemory(helps: boolean): string {
  return helps
    ? "Yes: declare one shared bit, `memory m : 1;`, and let the holes see it."
    : "No: one shared bit that the holes see is not enough.";
}
