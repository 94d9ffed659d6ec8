// Why a sketch has no solution, and what would give it one.
import { listOf } from "../../source/words.ts";
import type { Conflict, Explanation, Question } from "../report.ts";
import { indent, paragraphs } from "./blocks.ts";
import { printable } from "./columns.ts";
import { type Look, paint } from "./style.ts";
import { renderViolation } from "./trace.ts";

export function renderExplanation(explanation: Explanation, look: Look): string[] {
  const { conflict, weakerMode, needs, memoryHelps, undecided, timedOut } = explanation;
  const section = (question: Question, title: string, answer: string[] | undefined): string[] => {
    // A missing `weakerMode` may mean that the mode has none.
    const wasCutShort = timedOut && question !== "weakerMode";
    const reason = undecided?.[question] ?? (wasCutShort ? "the time ran out" : undefined);
    const lines = answer ?? (reason === undefined ? [] : [`Undecided: ${printable(reason)}.`]);
    return lines.length > 0 ? [paint(title, "bold", look), ...indent(lines)] : [];
  };
  return paragraphs(
    section("conflict", "What conflicts?", conflict && describeConflict(conflict)),
    section(
      "weakerMode",
      "Would a weaker mode do?",
      weakerMode && describeWeakerMode(weakerMode, look),
    ),
    section("needs", "Would it help if the holes saw more?", needs && describeNeeds(needs)),
    section(
      "memoryHelps",
      "Would memory help?",
      memoryHelps === undefined ? undefined : [describeMemory(explanation)],
    ),
    timedOut ? ["The time for explanations ran out; --explain-timeout SECONDS allows more."] : [],
  );
}

function describeConflict({ message, guarantees }: Conflict): string[] {
  const namesAll = guarantees.every((name) => message.includes(name));
  return [printable(message), ...(namesAll ? [] : [`Guarantees: ${listOf(guarantees)}.`])];
}

function describeWeakerMode(
  { mode, solvable, holes = [], violation, agsSolvable }: NonNullable<Explanation["weakerMode"]>,
  look: Look,
): string[] {
  if (!solvable) return [`No: --mode ${mode} has no solution either.`];
  const fillings = holes.map((hole) => `${holeName(hole.name)} is ${quoted(hole.expression)}`);
  return paragraphs(
    agsSolvable ? ["Yes: --mode ags has a solution, for partners that keep their guarantees."] : [],
    [
      `Yes: --mode ${mode} has a solution, but it relies on how the partners are implemented.`,
      ...indent([...new Set(fillings)]),
    ],
    violation
      ? [
          "With that solution written into the sketch:",
          ...renderViolation(violation, { ...look, width: look.width - 2 }),
        ]
      : [],
  );
}

function describeNeeds(needs: NonNullable<Explanation["needs"]>): string[] {
  if (needs.length === 0) return ["No: no further variables make it solvable."];
  return [
    "Yes: there is a solution if",
    ...indent(
      needs.map(
        ({ hole, variables }) => `${holeName(hole)} also sees ${listOf(variables.map(quoted))}`,
      ),
    ),
  ];
}

function describeMemory({ memoryHelps, memoryName = "m" }: Explanation): string {
  return memoryHelps
    ? `Yes: declare one shared bit, \`memory ${memoryName} : 1;\`, and let the holes see it.`
    : "No: one shared bit that the holes see is not enough.";
}

/** A nameless hole is known by its position: `?13:12`. */
function holeName(name: string): string {
  const [, line, column] = /^\?(\d+):(\d+)$/.exec(name) ?? [];
  return line ? `the hole in line ${line}, column ${column}` : quoted(name);
}

function quoted(text: string): string {
  return `\`${printable(text)}\``;
}
