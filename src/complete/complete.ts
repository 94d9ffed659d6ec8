// What is printed is what was verified: each way of writing a solution is parsed again and model
// checked, the most readable first. If the exact one fails too, skc has a bug.
import type { Budget } from "../explore/budget.ts";
import { type Compiled, compileTree } from "../lower/compile.ts";
import type { Mode } from "../report/options.ts";
import { LineIndex } from "../source/span.ts";
import type { Completed } from "../synth/synthesise.ts";
import type * as ast from "../syntax/ast.ts";
import { verify } from "../verify/verify.ts";
import { Draft } from "./draft.ts";
import { reopen } from "./reopen.ts";
import { canMoveToBranches, updateSites } from "./update-sites.ts";
import { type Style, write, type Written } from "./write.ts";

export interface Finished extends Written {
  /** The printed program as a reader gets it. */
  compiled: Compiled;
}

export async function complete(
  sketch: Compiled,
  solution: Completed,
  options: { mode: Mode; keepHoles?: boolean },
  budget: Budget,
): Promise<Finished> {
  const keepHoles = options.keepHoles ?? false;
  const passes = (compiled: Compiled): boolean =>
    verify(compiled, options.mode, budget).result === "verified";
  const attempt = async (
    moved: Style["moved"],
    keepSteps = false,
  ): Promise<Finished | undefined> => {
    const finished = await finish(sketch, solution, { keepHoles, keepSteps, moved });
    const reopened = compileOwnTree(
      reopen(finished.tree, finished.former),
      finished.compiled.lines,
    );
    if (!passes(reopened)) return undefined;
    const sameSteps =
      finished.former.regions.length === 0 && stepCount(reopened) === stepCount(finished.compiled);
    if (sameSteps || passes(finished.compiled)) return finished;
    return keepSteps ? undefined : attempt(moved, true);
  };

  const draft = new Draft(sketch, solution);
  const movable = updateSites(draft)
    .filter((site) => canMoveToBranches(draft, site))
    .map(({ key }) => key);
  let best = await attempt(new Set(movable));
  if (best) return best;
  let moved: Style["moved"] = new Set();
  for (const key of movable.length > 1 ? movable : []) {
    const finished = await attempt(new Set([...moved, key]));
    if (finished) [best, moved] = [finished, new Set([...moved, key])];
  }
  best ??= movable.length ? await attempt(moved) : undefined;
  if (best) return best;
  const { text } = await write(sketch, solution, { keepHoles, keepSteps: false, moved });
  throw new Error(`the completed program does not verify:\n${text}`);
}

/** Prints a program that has no open holes, and is `verified` or else unchecked. */
export async function reprint(
  program: Compiled,
  options: { mode: Mode; keepHoles?: boolean; verified: boolean },
  budget: Budget,
): Promise<Finished> {
  const style: Style = {
    keepHoles: options.keepHoles ?? false,
    keepSteps: false,
    moved: new Set(),
  };
  const plain = await finish(program, undefined, style);
  if (stepCount(plain.compiled) === stepCount(program)) return plain;
  if (options.verified && verify(plain.compiled, options.mode, budget).result === "verified")
    return plain;
  return finish(program, undefined, { ...style, keepSteps: true });
}

async function finish(
  sketch: Compiled,
  solution: Completed | undefined,
  style: Style,
): Promise<Finished> {
  const written = await write(sketch, solution, style);
  return { ...written, compiled: compileOwnTree(written.tree, new LineIndex(written.text)) };
}

function compileOwnTree(tree: ast.Program, lines: LineIndex): Compiled {
  const { compiled, problems } = compileTree(tree, lines);
  if (compiled) return compiled;
  throw new Error(
    `the completed program does not compile: ${problems.find(({ severity }) => severity === "error")?.message}\n${lines.text}`,
  );
}

function stepCount({ machine }: Compiled): number {
  return machine.processes
    .flatMap(({ locations }) => locations)
    .filter(({ kind }) => kind === "step").length;
}
