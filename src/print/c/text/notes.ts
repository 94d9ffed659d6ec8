// What the user is told about the lock and the self-test, in the file and beside it.
import { type Problem, warning } from "../../../source/diagnostic.ts";
import type { LineIndex } from "../../../source/span.ts";
import type { Locks } from "../model/locks.ts";
import type { Step } from "../model/steps.ts";

const INDIVISIBLE =
  "every step with several shared accesses takes it, and so does every step that could interrupt one";

export function describeLocks({ steps, basis, atStake }: Locks, lines: LineIndex): string {
  if (basis === "undivided")
    return "The code is lock-free: no step makes more than one access that another process could notice.";
  if (steps.size === 0)
    return "The code is lock-free: it was verified again with each shared access as a step of its own.";
  const which = `${steps.size === 1 ? "One step runs" : `${steps.size} steps run`} under a lock (${linesOf([...steps], lines)})`;
  const stakes = atStake.map((name) =>
    name === "fault"
      ? "the program can fault"
      : name === "vacuous"
        ? "no run meets the assumptions"
        : `\`${name}\` fails`,
  );
  const without = stakes.length
    ? `with each shared access as a step of its own, ${stakes.join(" and ")}`
    : "an assumption reads what they write";
  switch (basis) {
    case "minimal":
      return `${which}: ${without}. This choice was verified, and none of these steps can do without.`;
    case "enough":
      return `${which}: ${without}. This choice was verified; whether fewer would do could not be decided.`;
    case "too-large":
      return `${which}: fewer could not be verified within the limits, so ${INDIVISIBLE}.`;
    case "broken":
      return `${which}: the program breaks its specification as it stands, so ${INDIVISIBLE}.`;
    case "counted-steps":
      return `${which}: an assumption counts steps, with \`X\` or \`scheduled\`, so ${INDIVISIBLE}.`;
  }
}

export function notesOn(
  locks: Locks,
  brokenUp: Step[],
  omitted: string[],
  lines: LineIndex,
): Problem[] {
  const notes: Problem[] = [];
  if (locks.steps.size > 0) {
    const message = describeLocks(locks, lines).replace(/^O/, "o").replace(/\.$/, "");
    const help =
      locks.basis === "too-large" || locks.basis === "enough"
        ? "raise --max-states, or shrink the constants with -D"
        : "for lock-free code, let each step make one shared access, and build again";
    notes.push(warning("c-needs-lock", `in C, ${message}`, undefined, help));
  }
  if (brokenUp.length > 0) {
    const message = `in C, \`atomic\` is not enforced on ${linesOf(brokenUp, lines)}: the specification holds even if other processes interrupt there`;
    notes.push(
      warning(
        "c-atomic-dropped",
        message,
        undefined,
        "if something else depends on it, state that as a guarantee or an `assert`",
      ),
    );
  }
  if (omitted.length > 0) {
    const message = `the self-test does not check ${omitted.map((name) => `\`${name}\``).join(", ")}, since an alarm could be false`;
    notes.push(
      warning(
        "c-not-self-tested",
        message,
        undefined,
        "rely on `skc check`, which sees whole runs and every step",
      ),
    );
  }
  return notes.map((problem) => ({ ...problem, severity: "note" }));
}

function linesOf(steps: Step[], lines: LineIndex): string {
  const numbers = [...new Set(steps.map(({ node }) => lines.position(node.start).line))];
  return `line${numbers.length > 1 ? "s" : ""} ${numbers.sort((a, b) => a - b).join(", ")} of the completed program`;
}
