// A sketch evaluates operands from left to right; C evaluates them in any order. This rewrites the
// program so that no order that C may choose differs from any other. The result is both what is
// printed and what is verified.
import type * as checked from "../../../semantics/program.ts";
import { statementsIn } from "../../../semantics/traverse.ts";
import { EffectAnalysis } from "./effects.ts";
import { ExpressionOrder } from "./expression-order.ts";
import { codeOf, type Expression, type Routine, type Statement, withBodies } from "./nodes.ts";
import { Scratch } from "./scratch.ts";
import { checkRetry } from "./waits.ts";

export interface Sequenced {
  program: checked.CheckedProgram;
  scratch: Map<Routine, Scratch>;
  effects: EffectAnalysis;
}

/** Changes the processes of `program` in place. Formulas keep calling the functions as they were. */
export function sequence(program: checked.CheckedProgram): Sequenced {
  const effects = new EffectAnalysis(program);
  const scratch = new Map<Routine, Scratch>();
  for (const statement of statementsIn(codeOf(program))) checkRetry(statement, effects);
  const copies = new Map(program.functions.map((each) => [each, { ...each }]));
  for (const routine of [...copies.values(), ...program.processes]) {
    const own = new Scratch();
    scratch.set(routine, own);
    routine.body = orderedBody(routine.body, new ExpressionOrder(effects, own, copies));
    routine.locals = [...routine.locals, ...own.variables];
  }
  for (const copy of copies.values()) {
    if (copy.expression) copy.expression = returnedBy(copy.body);
  }
  return { program: { ...program, functions: [...copies.values()] }, scratch, effects };
}

function returnedBy([only]: Statement[]): Expression | undefined {
  if (only.kind === "block") return returnedBy(only.body);
  return only.kind === "return" ? only.value : undefined;
}

function orderedBody(body: Statement[], order: ExpressionOrder): Statement[] {
  return body.map((statement) =>
    ordered(
      withBodies(statement, (inner) => orderedBody(inner, order)),
      order,
    ),
  );
}

function ordered(statement: Statement, order: ExpressionOrder): Statement {
  switch (statement.kind) {
    case "expression":
      return { ...statement, expression: order.whole(statement.expression, false) };
    case "declare": {
      if (!statement.values?.length) return statement;
      const values = order.initialValues(statement.values.map(({ value }) => value));
      return {
        ...statement,
        values: statement.values.map(({ cell }, i) => ({ cell, value: values[i] })),
      };
    }
    case "await":
    case "if":
    case "switch":
    case "assert":
      return { ...statement, test: order.whole(statement.test) };
    case "loop": {
      const { test, update } = statement;
      return {
        ...statement,
        test: test && order.whole(test),
        update: update && order.whole(update, false),
      };
    }
    case "return":
      return { ...statement, value: statement.value && order.whole(statement.value) };
    default:
      return statement;
  }
}
