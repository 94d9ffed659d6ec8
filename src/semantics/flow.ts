// Whether control can run off the end of a function.
import type { Body } from "./body.ts";
import { anyInvalid } from "./context.ts";
import { fold } from "./fold.ts";
import type { Expression, Statement } from "./program.ts";
import { isScalar } from "./types.ts";

/** The jumps that have been seen to leave the innermost loop or switch. */
interface Exits {
  break: boolean;
  continue: boolean;
}

export function canReachEnd(statements: Statement[], body: Body): boolean {
  const targets = new Set(body.gotos.map(({ node }) => node.label.text));

  const through = (list: Statement[], reached: boolean, exits: Exits): boolean =>
    list.reduce((live, statement) => past(statement, live, exits), reached);

  function past(statement: Statement, reached: boolean, exits: Exits): boolean {
    switch (statement.kind) {
      case "block":
      case "atomic":
      case "atomicChoice":
        return through(statement.body, reached, exits);
      case "labelled":
        return past(statement.body, reached || targets.has(statement.label), exits);
      case "if": {
        const { consequent, alternate } = statement;
        const afterConsequent = past(consequent, reached, exits);
        return (alternate ? past(alternate, reached, exits) : reached) || afterConsequent;
      }
      case "loop": {
        const inner = { break: false, continue: false };
        const loopsBack = past(statement.body, reached, inner) || inner.continue;
        const tests = loopsBack || (reached && statement.testFirst);
        return inner.break || (tests && !!statement.test && !isAlways(statement.test, true));
      }
      case "switch": {
        const inner = { break: false, continue: false };
        let live = false;
        for (const arm of statement.cases) live = through(arm.body, live || reached, inner);
        exits.continue ||= inner.continue;
        return live || inner.break || (reached && !coversAll(statement));
      }
      case "break":
      case "continue":
        exits[statement.kind] ||= reached;
        return false;
      case "goto":
      case "return":
        return false;
      case "assert":
      case "await":
        return reached && !isAlways(statement.test, false);
      default:
        return reached;
    }
  }

  return through(statements, true, { break: false, continue: false });
}

function isAlways(test: Expression, truth: boolean): boolean {
  const value = fold(test);
  return anyInvalid(test) || (typeof value === "number" && (value !== 0) === truth);
}

function coversAll({ test: { type }, cases }: Statement & { kind: "switch" }): boolean {
  if (!isScalar(type) || cases.some(({ value }) => value === undefined)) return true;
  const inRange = cases.filter(({ value = 0 }) => value >= type.min && value <= type.max);
  return inRange.length > type.max - type.min;
}
