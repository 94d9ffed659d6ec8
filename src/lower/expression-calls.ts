// The calls that take no step of their own.
import type * as checked from "../semantics/program.ts";
import { assigns, hasSideEffect, someExpression } from "../semantics/traverse.ts";
import { cellsOf, isScalar } from "../semantics/types.ts";
import type { Expressions } from "./expressions.ts";
import { input } from "./inputs.ts";
import type { Process, Term } from "./machine.ts";
import type { Cells } from "./places.ts";
import type { Storage } from "./storage.ts";
import { FALSE, sequence, store } from "./terms.ts";

type Expression = checked.Expression;
type Of<Kind> = Expression & { kind: Kind };

/** A function that is one `return`. Calls of the others have run before, and are `known`. */
export function inlineCall(
  { callee, args }: Of<"call">,
  expressions: Expressions,
  storage: Storage,
  process?: Process,
): Cells {
  const body = callee.expression as Expression;
  const quiet = ![body, ...args].some(hasSideEffect);
  const setup: Term[] = [];
  const values = args.map((arg, i) => {
    const given = expressions.converted(arg, callee.parameters[i].type, callee.parameters[i].name);
    setup.push(...given.setup);
    return given.cells.map((cell) => {
      if (quiet && cell.kind === "load" && cell.place.indexes.length === 0) return cell;
      const { set, get } = storage.bind(cell);
      setup.push(set);
      return get;
    });
  });
  callee.parameters.forEach((parameter, i) => {
    if (someExpression(body, (inner) => assigns(inner, parameter))) {
      setup.push(...store({ base: storage.baseOf(parameter, process), indexes: [] }, values[i]));
    } else expressions.known.set(parameter, values[i]);
  });
  const result = expressions.converted(body, callee.returns, `the result of ${callee.name}`);
  for (const parameter of callee.parameters) expressions.known.delete(parameter);
  const all = [...setup, ...result.setup];
  return isScalar(callee.returns)
    ? { setup: [], cells: [sequence([...all, result.cells[0]])] }
    : { setup: all, cells: result.cells };
}

/** The arguments go out, and the result is the environment's answer. */
export function externCall(
  { callee, args, node }: Of<"extern">,
  expressions: Expressions,
  storage: Storage,
): Cells {
  const outputs = args.flatMap((arg, i) => {
    const { setup, cells } = expressions.converted(
      arg,
      callee.parameters[i],
      `the argument of ${callee.name}`,
    );
    return [...setup, ...cells.map((cell) => storage.output(callee.name, cell))];
  });
  if (args.length === 0 && callee.returns.kind === "void")
    outputs.push(storage.output(callee.name, FALSE));
  const cells = cellsOf(callee.returns).map(({ path, type }) =>
    input(`${callee.name}()${path}`, type, node),
  );
  return { setup: outputs, cells };
}
