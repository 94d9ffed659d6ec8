// `--emit smt2`: the query as a file for any SMT solver, with a legend.
import type { Budget } from "../../explore/budget.ts";
import type { Compiled } from "../../lower/compile.ts";
import type { Table } from "../../lower/machine.ts";
import type { Mode } from "../../report/options.ts";
import { type Problem, warning } from "../../source/diagnostic.ts";
import type { Span } from "../../source/span.ts";
import { type Condition, conditionsOf, goalName } from "../../verify/conditions.ts";
import { inputsSampled, labelOf, Query, type Section } from "./query.ts";
import { assert, comment } from "./smtlib.ts";
import type { StateSpace } from "./states.ts";

const LEGEND = `
The answer is sat if the sketch has a solution with this much memory, and a
model's hole, update and glue functions are one. \`minimize\` plays no part.

Each condition has a universal co-Buchi automaton for "fair and premise imply
guarantees". A name ending in .sN.qM.K is about the program in state N and the
automaton in state M, with K of its recurring duties done (fairness included).
  reach     true if a run gets there
  rank      never falls along a step, and rises along a rejecting one
  on        true along one fair run that satisfies the assumptions
  distance  falls along that run until it has done all duties once more`;

export function emitSmt2(
  sketch: Compiled,
  mode: Mode,
  budget: Budget,
): { text: string; problems: Problem[] } {
  const { machine } = sketch;
  const { functions, sections } = new Query(machine, conditionsOf(machine, mode), budget);
  if (sections.some(({ space }) => space.sampled)) throw inputsSampled();
  const glueRules = functions.glueRules();
  const requirements = functions.requirements();
  const caveats = machine.narrowed ? [`\`unsat\` proves nothing here: ${machine.narrowed}`] : [];

  const lines = [
    [`Bounded synthesis in mode ${mode}.`, ...widthsOf(sketch), ...caveats].map(comment),
    LEGEND.split("\n").map(comment),
    // Requirements are in bit vectors, and no standard logic has those and integers.
    ["", `(set-logic ${requirements.length ? "ALL" : "QF_UFLIA"})`],
    ...machine.tables.map((table) =>
      titled(describeTable(table, sketch), functions.declaration(table)),
    ),
    titled("Glued steps form blocks of whole statements.", glueRules),
    titled("The sketch's `require` lines.", requirements),
    ...sections.map((section) => writeSection(section, sketch)),
    ["", "(check-sat)", ""],
  ];
  const help = "inline the function, or list the hole's arguments";
  return {
    text: lines.flat().join("\n"),
    problems: caveats.map((caveat) => warning("narrowed-query", caveat, undefined, help)),
  };
}

function titled(title: string, commands: string[]): string[] {
  return commands.length ? ["", comment(title), ...commands] : [];
}

function writeSection(
  { condition, space, faults, guarantees, witness }: Section,
  sketch: Compiled,
): string[] {
  const properties = condition.goals.filter(({ kind }) => kind === "guarantee").map(goalName);
  const parts = [
    titled("No step faults while the assumptions can still hold.", faults),
    titled(
      `No fair run that meets the premise breaks ${[...new Set(properties)].join(", ")}.`,
      guarantees,
    ),
    titled("Some fair run satisfies the assumptions.", witness ?? [assert("false")]),
  ].flat();
  return [
    "",
    comment(`==== ${labelOf(condition)}: ${describeCondition(condition, sketch)}`),
    ...(parts.length ? describeStates(space, sketch) : ["Every completion meets this."]).map(
      comment,
    ),
    ...parts,
  ];
}

function widthsOf({ program, machine }: Compiled): string[] {
  return program.memories.map(({ variable }) => {
    const slot = machine.slots.find((slot) => slot.variable === variable);
    return `Bits in memory ${variable.name}: ${Math.log2((slot?.type.max ?? 0) + 1)}.`;
  });
}

function describeCondition({ process, opened }: Condition, { machine }: Compiled): string {
  if (process === undefined) return "all processes completed";
  const names = machine.processes.filter((_, other) => opened[other]).map(({ name }) => name);
  return `${machine.processes[process].name} completed, with ${names.join(", ") || "no other"} opened`;
}

function describeTable(table: Table, { lines }: Compiled): string {
  const placeOf = ({ start }: Span): string => {
    const { line, column } = lines.position(start);
    return `${line}:${column}`;
  };
  const listed = (args: { text: string }[]): string => args.map(({ text }) => text).join(", ");
  switch (table.kind) {
    case "hole": {
      const [use] = table.hole.uses;
      const args = table.visible.map((index) => use.args[index]);
      return `The hole at ${placeOf(use.node)}, of (${listed(args)}).`;
    }
    case "update": {
      const { memory, site } = table;
      const span = site.kind === "statement" ? site.statement.node : site.expression.node;
      const args = [{ text: memory.variable.name }, ...memory.dependencies];
      return `${memory.variable.name} after the step at ${placeOf(span)}, of (${listed(args)}).`;
    }
    case "glue": {
      const how = table.inside ? "is one step" : "joins the step before it";
      return `Whether the statement at ${placeOf(table.statement.node)} ${how}.`;
    }
  }
}

function describeStates({ nodes }: StateSpace, { machine, lines }: Compiled): string[] {
  const { slots, processes } = machine;
  const counters = new Set(processes.map(({ pc }) => pc));
  const shown = [...slots.keys()].filter((slot) => !slots[slot].fixed && !counters.has(slot));
  return nodes.map((state, number) => {
    const places = processes.map(({ name, locations, pc }) => {
      const { kind, span } = locations[state[pc]];
      return `${name}@${kind === "done" ? "done" : lines.position(span.start).line}`;
    });
    const values = shown.map((slot) => `${slots[slot].name}=${state[slot]}`);
    return `s${number}: ${[...places, ...values].join(" ")}`;
  });
}
