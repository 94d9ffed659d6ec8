// An `atomic` block waits as a whole, so an `await` in it must come before everything else,
// through nested blocks and calls too.
import { error } from "../source/diagnostic.ts";
import type { Analysis } from "./analysis.ts";
import type { Expression, FunctionDefinition, Statement } from "./program.ts";
import { bodiesOf, expressionsOf, operandsOf } from "./traverse.ts";

/** The `await`s, and calls that lead to one, in some statements. */
interface Waits {
  first?: Statement;
  /** The earliest one that something comes before. */
  later?: Statement;
}

export function checkAwaits(analysis: Analysis): void {
  const ofFunctions = new Map<FunctionDefinition, Waits>();

  function inFunction(callee: FunctionDefinition): Waits {
    const waits = ofFunctions.get(callee) ?? inSequence(callee.body);
    ofFunctions.set(callee, waits);
    return waits;
  }

  function mayWait(expression: Expression): boolean {
    const waits = expression.kind === "call" ? inFunction(expression.callee) : {};
    return Boolean(waits.first ?? waits.later) || operandsOf(expression).some(mayWait);
  }

  function inSequence(statements: Statement[]): Waits {
    const waits: Waits = {};
    let leads = true;
    for (const statement of statements) {
      const { first, later } = inStatement(statement);
      if (leads) waits.first = first;
      waits.later ??= leads ? later : (first ?? later);
      leads &&= statement.kind === "declare" && !statement.values;
    }
    return waits;
  }

  function inStatement(statement: Statement): Waits {
    switch (statement.kind) {
      case "await":
        return { first: statement };
      case "block":
      case "labelled":
      case "atomicChoice":
        return inSequence(bodiesOf(statement).flat());
      case "atomic": {
        const { first, later } = inSequence(statement.body);
        if (later) report(later);
        return { first };
      }
    }
    if (statement.kind === "expression" && statement.expression.kind === "call") {
      const { callee, args } = statement.expression;
      const { first, later } = inFunction(callee);
      return later || args.some(mayWait) ? { later: statement } : { first: first && statement };
    }
    const inner = bodiesOf(statement).flat().map(inStatement);
    if (expressionsOf(statement).some(mayWait)) return { later: statement };
    return { later: inner.map(({ first, later }) => first ?? later).find(Boolean) };
  }

  function report({ kind, node }: Statement): void {
    const subject = kind === "await" ? "this one does not" : "this leads to one that does not";
    analysis.report(
      error(
        "late-await",
        `an \`await\` inside \`atomic\` must come first, and ${subject}`,
        node,
        "start the block with one `await` for the whole condition, or end the block before this",
      ),
    );
  }

  analysis.program.functions.forEach(inFunction);
  for (const process of analysis.program.processes) inSequence(process.body);
}
