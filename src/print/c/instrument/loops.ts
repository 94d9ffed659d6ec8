// Which loops give up the processor. A busy wait should. So must any loop that might go round for
// ever without touching a shared variable: C lets a compiler assume that such a loop ends.
import type { Variable } from "../../../semantics/program.ts";
import {
  bodiesOf,
  expressionsIn,
  expressionsOf,
  isSteppingCall,
  operandsOf,
  statementsIn,
  subexpressions,
  variableOf,
} from "../../../semantics/traverse.ts";
import { constantValue } from "../order/effects.ts";
import {
  type Expression,
  isShared,
  partsOf,
  type Statement,
  type StatementOf,
} from "../order/nodes.ts";

type Loop = StatementOf<"loop">;
type Test = (expression: Expression) => boolean;

/** Two kinds of loop need none: those that count, and endless ones that write shared state in each round. */
export function needsPause(loop: Loop, watched: Set<Variable | undefined>): boolean {
  const fixed = loop.test ? constantValue(loop.test) : 1;
  if (fixed === 0 || counts(loop)) return false;
  if (
    fixed === undefined ||
    [...exits([loop.body], () => false)].some((way) => way !== "end" && way !== "continue")
  )
    return true;
  const writes: Test = (each) =>
    each.kind === "assign" &&
    isShared(variableOf(each.target)) &&
    watched.has(variableOf(each.target));
  return exits([loop.body], writes).size > 0;
}

/** Whether every evaluation of `expression` evaluates something that passes `test`. */
function surely(expression: Expression, test: Test): boolean {
  const operands = operandsOf(expression);
  const certain =
    expression.kind === "logical" || expression.kind === "conditional"
      ? operands.slice(0, 1)
      : operands;
  if (test(expression) || certain.some((each) => surely(each, test))) return true;
  return isSteppingCall(expression) && exits(expression.callee.body, test).size === 0;
}

type Exit = "end" | "break" | "continue" | "goto" | "return";

/** The ways to leave `body` without having evaluated anything that passes `test`. */
function exits(body: Statement[], test: Test): Set<Exit> {
  const ways = new Set<Exit>(["end"]);
  for (const statement of body) {
    if (!ways.delete("end") && statement.kind !== "labelled") continue;
    for (const way of exitsOf(statement, test)) ways.add(way);
  }
  return ways;
}

function exitsOf(statement: Statement, test: Test): Exit[] {
  if (statement.kind !== "loop" && expressionsOf(statement).some((each) => surely(each, test)))
    return [];
  const inner = bodiesOf(statement).flatMap((body) => [...exits(body, test)]);
  switch (statement.kind) {
    case "break":
    case "continue":
    case "goto":
    case "return":
      return [statement.kind];
    case "if":
      return statement.alternate ? inner : ["end", ...inner];
    case "switch":
      return ["end", ...inner.filter((way) => way !== "break")];
    case "loop":
      return ["end", ...inner.filter((way) => way !== "break" && way !== "continue")];
    default:
      return bodiesOf(statement).length ? inner : ["end"];
  }
}

/** Whether some local moves the same way in every round. It would overflow if that went on for ever. */
function counts({ test, update, body }: Loop): boolean {
  const jumps = statementsIn([body]).some(({ kind }) => kind === "continue" || kind === "goto");
  const statements = jumps ? [] : body.kind === "block" ? body.body : [body];
  const certain = [
    ...statements.flatMap((each) => (each.kind === "expression" ? each.expression : [])),
    update ?? [],
  ].flat();
  const tested = test ? subexpressions(test) : [];
  const all = [...expressionsIn([body]), ...tested, ...(update ? subexpressions(update) : [])];
  return certain.flatMap(partsOf).some((step) => {
    const counter = counterOf(step);
    if (
      !counter ||
      counter.scope === "global" ||
      !tested.some((each) => variableOf(each) === counter)
    )
      return false;
    return !all.some(
      (other) => other !== step && other.kind === "assign" && variableOf(other.target) === counter,
    );
  });
}

/** The `i` of `i++`, `i -= 2` or `i = i + 1`. */
function counterOf(step: Expression): Variable | undefined {
  if (step.kind !== "assign" || step.target.kind !== "variable" || step.type.kind === "bool")
    return undefined;
  const { variable } = step.target;
  const { value } = step;
  const isSpelledOut =
    !step.operator &&
    value.kind === "binary" &&
    value.left.kind === "variable" &&
    value.left.variable === variable;
  const [operator, amount] = isSpelledOut ? [value.operator, value.right] : [step.operator, value];
  return (operator === "+" || operator === "-") && constantValue(amount) ? variable : undefined;
}
