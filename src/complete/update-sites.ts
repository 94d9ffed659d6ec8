// The steps in which a solution updates memory, and the assignments that they make.
import type { Site, Table } from "../lower/machine.ts";
import { printInline } from "../print/prettier/print.ts";
import type { Argument, Expression, Memory, Statement } from "../semantics/program.ts";
import { argumentsOf } from "../synth/fill/filling.ts";
import type { Draft } from "./draft.ts";
import { name } from "./phrase.ts";

export interface Update {
  memory: Memory;
  assignment: string;
  reads: Expression[];
}

export interface UpdateSite {
  /** The same in every draft of a solution. */
  key: Statement | Expression;
  site: Site;
  updates: Update[];
}

export function updateSites({ solution, phrasing }: Draft): UpdateSite[] {
  const sites = new Map<UpdateSite["key"], UpdateSite>();
  for (const [table, filling] of solution?.fillings ?? []) {
    if (table.kind !== "update") continue;
    const { site, memory } = table;
    const args = [ownValue(table), ...memory.dependencies];
    const key = site.kind === "statement" ? site.statement : site.expression;
    const assignment = `${memory.variable.name} = ${printInline(phrasing.expression(filling, args))}`;
    const update = {
      memory,
      assignment,
      reads: argumentsOf(filling).map((index) => args[index].value),
    };
    sites.set(key, { key, site, updates: [...(sites.get(key)?.updates ?? []), update] });
  }
  return [...sites.values()];
}

/** Whether the updates of this test could instead be statements at the start of both branches. */
export function canMoveToBranches(draft: Draft, { site }: UpdateSite): boolean {
  const { node } = site.statement;
  const inRegion = draft.ancestorsOf(node).some(({ kind }) => kind === "AtomicChoice");
  return site.kind === "test" && ["If", "While", "For"].includes(node.kind) && !inRegion;
}

function ownValue({ memory: { variable }, type }: Table & { kind: "update" }): Argument {
  return {
    text: variable.name,
    value: { kind: "variable", variable, type, node: name(variable.name) },
  };
}
