// A conflict in plain words.
import type { Conflict } from "../report/report.ts";
import { listOf } from "../source/words.ts";
import { listed } from "../verify/violation.ts";
import type { Demands } from "./demands.ts";
import { exampleOfFault } from "./fault.ts";
import type { Trials } from "./trials.ts";

/** `cause` is what conflicts in the whole sketch, if `demands` conflict only for want of premises. */
export function describeConflict(trials: Trials, demands: Demands, cause?: Demands): Conflict {
  const alone = judgedAlone(trials, demands);
  const conditions: Conflict["conditions"] = [
    ...(alone.length === 0 || demands.settings.includes("together")
      ? [{ condition: "together" as const }]
      : []),
    ...alone.map((process) => ({ condition: "alone" as const, process })),
  ];
  const message = cause
    ? `${sentence(trials, cause)}; with the other guarantees deleted, and so no longer premises, already ${sentence(trials, demands)}`
    : sentence(trials, demands);
  return {
    guarantees: namesOf(trials, demands),
    ...(conditions.find(({ process }) => process) ?? conditions[0]),
    conditions,
    ...(cause && { underAllPremises: namesOf(trials, cause) }),
    message,
  };
}

function sentence(trials: Trials, demands: Demands): string {
  const { guarantees, duties } = demands;
  if (guarantees.length === 0 && !duties.includes("faults")) return claim(trials, demands);
  const example =
    duties.includes("faults") && trials.ifQuick(() => exampleOfFault(trials, demands));
  return `${claim(trials, demands)}${circumstances(trials, demands)}${example ? `; for example, ${example}` : ""}`;
}

function claim(trials: Trials, demands: Demands): string {
  const { duties } = demands;
  const names = namesOf(trials, demands).map((name) => `\`${name}\``);
  const requires = requiresOf(trials, demands);
  const mustNotFault = duties.includes("faults");
  const mustRun = duties.includes("run");
  if (names.length > 0) {
    return [
      `${listed(names)} cannot hold${names.length > 1 ? " at once" : ""}`,
      requires && `under ${requires}`,
      mustNotFault && "without a fault",
      mustRun && "unless the assumptions become unsatisfiable",
    ]
      .filter(Boolean)
      .join(" ");
  }
  const deeds = [
    requires && `meets ${requires}`,
    mustNotFault && "avoids every fault",
    mustRun && "has a fair run that satisfies the assumptions",
  ];
  return `no completion ${listOf(deeds.filter((deed) => typeof deed === "string"))}`;
}

function circumstances(trials: Trials, demands: Demands): string {
  const alone = judgedAlone(trials, demands);
  const { processes } = trials.sketch.machine;
  if (alone.length === 0) return processes.length > 1 ? ", even with all processes together" : "";
  const partners = processes.filter(({ name, hasHoles }) => hasHoles && name !== alone[0]);
  if (alone.length === 1 && partners.length === 0) return ` for ${alone[0]} alone`;
  const others =
    alone.length > 1
      ? "the others are"
      : `${listed(partners.map(({ name }) => name))} ${partners.length > 1 ? "are" : "is"}`;
  const completion = demands.settings.includes("together")
    ? "every completion that works with all processes together"
    : "every completion";
  const victims = listOf(
    alone.map((name) => `for ${name} alone`),
    "or",
  );
  return `: ${completion} fails ${victims}, when ${others} implemented differently`;
}

function namesOf({ sketch }: Trials, { guarantees }: Demands): string[] {
  return sketch.machine.guarantees
    .filter(({ declaration }) => guarantees.includes(declaration))
    .map(({ name }) => name);
}

function judgedAlone({ sketch }: Trials, { settings }: Demands): string[] {
  return settings.flatMap((setting) =>
    setting === "together" ? [] : sketch.machine.processes[setting].name,
  );
}

function requiresOf({ sketch }: Trials, { duties }: Demands): string | undefined {
  const lines = duties.flatMap((duty) =>
    typeof duty === "string" ? [] : String(sketch.lines.position(duty.node.start).line),
  );
  if (lines.length === 0) return undefined;
  const distinct = [...new Set(lines)];
  return `the \`require\`${lines.length > 1 ? "s" : ""} in line${distinct.length > 1 ? "s" : ""} ${listOf(distinct)}`;
}
