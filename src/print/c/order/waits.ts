// A step that has to wait is undone and tried again from its start. C can only repeat the test.
import { hasSideEffect, takesStep } from "../../../semantics/traverse.ts";
import { error } from "../../../source/diagnostic.ts";
import { Refusal } from "../../../source/failure.ts";
import { type EffectAnalysis, isObservable } from "./effects.ts";
import type { Expression, Statement } from "./nodes.ts";

/** Refuses `statement` if that makes a difference. */
export function checkRetry(statement: Statement, effects: EffectAnalysis): void {
  if (statement.kind === "await" && hasSideEffect(statement.test)) {
    const message = "C cannot take back the assignment in this `await` when it has to wait";
    const help = "assign after waiting: `atomic { await(e); x = ...; }`";
    throw new Refusal(error("c-await-assigns", message, statement.test.node, help));
  }
  const args = statement.kind === "atomic" ? argumentsBeforeWait(statement) : undefined;
  const varying = args?.find((arg) => isObservable(effects.of(arg)) || hasSideEffect(arg));
  if (varying) {
    const message =
      "this argument is computed again whenever the `atomic` block waits, but C would compute it once";
    const help = "let the function read it in its `await`, or put it in a local before the block";
    throw new Refusal(error("c-await-argument", message, varying.node, help));
  }
}

/** The arguments of the calls through which `statement` starts with an `await`, if it does. */
function argumentsBeforeWait(statement: Statement | undefined): Expression[] | undefined {
  switch (statement?.kind) {
    case "await":
      return [];
    case "labelled":
      return argumentsBeforeWait(statement.body);
    case "block":
    case "atomic":
    case "atomicChoice":
      return argumentsBeforeWait(statement.body.find(takesStep));
    case "expression": {
      const call = statement.expression;
      if (call.kind !== "call") return undefined;
      const inner = argumentsBeforeWait(call.callee.body.find(takesStep));
      return inner && [...call.args, ...inner];
    }
    default:
      return undefined;
  }
}
