// The semantic pass: from the syntax tree to the checked program.
import type { CommonOptions } from "../report/options.ts";
import { error, hasErrors, type Problem } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { Analysis, GaveUp, type SymbolIndex } from "./analysis.ts";
import { checkAwaits } from "./awaits.ts";
import type { Context } from "./context.ts";
import { checkFunctionBody } from "./functions.ts";
import { finishHoles } from "./holes.ts";
import { checkDependencies } from "./memory.ts";
import { checkObjective } from "./objectives.ts";
import { checkOverridesUsed } from "./overrides.ts";
import { checkProcessBody } from "./processes.ts";
import type { CheckedProgram } from "./program.ts";
import { checkProperties } from "./properties.ts";
import { checkSizes } from "./sizes.ts";
import { warnOfNoSpecification } from "./style.ts";
import { checkTopLevel } from "./top-level.ts";

export interface Analysed {
  /** Absent if there are errors. */
  program?: CheckedProgram;
  /** In source order. */
  problems: Problem[];
  index: SymbolIndex;
}

export function analyse(
  tree: ast.Program,
  text: string,
  options: Pick<CommonOptions, "defines"> = {},
): Analysed {
  const analysis = new Analysis(tree, text, new Map(Object.entries(options.defines ?? {})));
  try {
    checkProgram(analysis);
  } catch (failure) {
    if (!(failure instanceof GaveUp)) throw failure;
  }
  const { program, problems, index } = analysis;
  const startOf = ({ span }: Problem): number => span?.start ?? text.length;
  problems.sort((a, b) => startOf(a) - startOf(b));
  return hasErrors(problems) ? { problems, index } : { program, problems, index };
}

function checkProgram(analysis: Analysis): void {
  const { items } = analysis.tree;
  const context: Context = { analysis, scope: analysis.globals, place: "code" };
  checkTopLevel(context, items);
  for (const body of analysis.index.bodies) checkFunctionBody(analysis, body);
  for (const body of analysis.index.bodies) checkProcessBody(analysis, body);
  finishHoles(analysis);
  checkAwaits(analysis);
  checkDependencies(analysis);
  checkProperties(analysis);
  for (const item of items) if (item.kind === "Objective") checkObjective(context, item);
  checkOverridesUsed(analysis);
  checkHasProcess(analysis);
  if (analysis.errorCount > 0) return;
  checkSizes(analysis);
  warnOfNoSpecification(analysis);
}

function checkHasProcess(analysis: Analysis): void {
  const { tree, program } = analysis;
  if (program.processes.length > 0) return;
  const main = program.functions.find(({ name }) => name === "main");
  const help = main
    ? "`main` is an ordinary function here: write each thread as `process P { ... }`"
    : "add one: `process P { ... }`";
  analysis.report(
    tree.items.length === 0
      ? error(
          "empty-file",
          "the file is empty: it declares nothing",
          undefined,
          "start from a sample, with `skc init`",
        )
      : error("no-process", "the program has no process, so nothing runs", main?.node.name, help),
  );
}
