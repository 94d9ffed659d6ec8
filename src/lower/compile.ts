// The front end as one call: text, tree, checked program, machine.
import { parse } from "../../grammar/parse.ts";
import type { CommonOptions } from "../report/options.ts";
import { analyse } from "../semantics/analyse.ts";
import type { CheckedProgram } from "../semantics/program.ts";
import { hasErrors, type Problem, warning } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { LineIndex } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";
import { lower } from "./lower.ts";
import type { Machine } from "./machine.ts";

export interface Compiled {
  lines: LineIndex;
  tree: ast.Program;
  program: CheckedProgram;
  machine: Machine;
}

/** `compiled` is absent exactly when there are errors. */
export interface Compilation {
  compiled?: Compiled;
  problems: Problem[];
}

type Options = Pick<CommonOptions, "defines">;

export function compile(text: string, options: Options = {}): Compilation {
  const { tree, problems } = parse(text);
  if (hasErrors(problems)) return { problems };
  const rest = compileTree(tree, new LineIndex(text), options);
  return { ...rest, problems: [...problems, ...rest.problems] };
}

export function compileTree(
  tree: ast.Program,
  lines: LineIndex,
  { defines }: Options = {},
): Compilation {
  const { program, problems } = analyse(tree, lines.text, { defines });
  if (!program) return { problems };
  try {
    const machine = lower(program);
    return {
      compiled: { lines, tree, program, machine },
      problems: [...problems, ...uncheckedData(machine)],
    };
  } catch (failure) {
    if (failure instanceof Refusal) return { problems: [...problems, failure.problem] };
    throw failure;
  }
}

function uncheckedData({ unchecked }: Machine): Problem[] {
  return unchecked.map(({ name, node }) =>
    warning(
      "unchecked-data",
      `\`${name}\` flows only into extern calls, so it is left out of the state and may leave its range unnoticed`,
      node,
      "to have it checked, mention it in an `assert` or a guarantee",
    ),
  );
}
