// The limits on what a program grows to when families, calls and quantifiers are written out.
import { error } from "../source/diagnostic.ts";
import { LIMITS } from "../source/limits.ts";
import type { Analysis } from "./analysis.ts";
import { fold, type Known } from "./fold.ts";
import type { Binder, Expression, Variable } from "./program.ts";
import { extentOf } from "./type-relations.ts";
import { operandsOf } from "./traverse.ts";

export function checkSizes(analysis: Analysis): void {
  checkStateSize(analysis);
  checkInlinedSize(analysis);
  checkFormulaSizes(analysis);
}

function checkStateSize(analysis: Analysis): void {
  const { globals, processes } = analysis.program;
  let total = 0;
  const add = (variables: Variable[], copies: number): void => {
    for (const { type, node } of variables) {
      total += extentOf(type).cells * copies;
      if (total <= LIMITS.stateSize) continue;
      const message = `with this the variables hold ${total} values, and the limit on state size is ${LIMITS.stateSize}`;
      analysis.giveUp(error("state-too-large", message, node, "shrink the arrays or the families"));
    }
  };
  add(globals, 1);
  for (const { locals, size = 1 } of processes) add(locals, size);
}

function checkInlinedSize(analysis: Analysis): void {
  let total = 0;
  for (const process of analysis.program.processes) {
    total += (analysis.bodies.get(process)?.inlinedSize ?? 0) * (process.size ?? 1);
    if (total <= LIMITS.inlinedSize) continue;
    analysis.giveUp(
      error(
        "program-too-large",
        `with its calls inlined for each member, \`${process.name}\` takes the program past the limit on inlined size, ${LIMITS.inlinedSize} statements and operators`,
        process.node.name,
        "replace repeated calls by a loop, or shrink the family",
      ),
    );
  }
}

/** One budget for all formulas keeps the time of this check, and of all that follows, bounded. */
function checkFormulaSizes(analysis: Analysis): void {
  const { properties, objectives } = analysis.program;
  const binders = new Map<Binder, number>();
  let left = LIMITS.formulaSize;

  function spend(expression: Expression, known: Known): void {
    left -=
      expression.kind === "call" ? (analysis.bodies.get(expression.callee)?.inlinedSize ?? 1) : 1;
    if (expression.kind !== "quantifier") {
      for (const operand of operandsOf(expression)) if (left >= 0) spend(operand, known);
      return;
    }
    const [low, high] = [expression.low, expression.high].map((bound) => {
      spend(bound, known);
      return fold(bound, known);
    });
    if (typeof low !== "number" || typeof high !== "number") return;
    for (let value = low; value <= high && left >= 0; value++) {
      binders.set(expression.binder, value);
      spend(expression.body, known);
    }
  }

  const formulas = [
    ...properties.map(({ formula, process }) => ({ formula, copies: process?.size ?? 1 })),
    ...objectives.map(({ value }) => ({ formula: value, copies: 1 })),
  ];
  for (const { formula, copies } of formulas) {
    for (let self = 0; self < copies && left >= 0; self++) spend(formula, { self, binders });
    if (left >= 0) continue;
    analysis.giveUp(
      error(
        "formula-too-large",
        `with quantifiers and families written out, this takes the formulas past the limit on formula size, ${LIMITS.formulaSize} operators`,
        formula.node,
        "narrow the ranges; by symmetry it is often enough to speak of one or two members",
      ),
    );
  }
}
