// Finds the statements of the program that stand where the sketch has `atomic?`, and the `atomic`
// blocks among them that answer it.
import type * as ast from "../../syntax/ast.ts";
import { childrenOf } from "../../syntax/walk.ts";
import { covers, type Span } from "../../source/span.ts";
import { Mismatch } from "./mismatch.ts";
import { joinsCalls, type Pair, startsStep } from "./pairing.ts";

export interface Regions {
  regions: ast.Statement[][];
  chosen: ast.Atomic[];
}

/** `pairs` are those of one process or function, and `body` is the program's. */
export function findRegions(pairs: Pair[], body: ast.Block): Regions {
  const steps = pairs.filter(({ sketch }) => sketch.action.statement);
  const glued = steps.filter(({ sketch, program }) => startsStep(sketch) && !startsStep(program));
  const aroundCalls = steps.filter(
    ({ sketch, program }) => joinsCalls(program.action) && !joinsCalls(sketch.action),
  );
  const chosen = new Set([
    ...glued.flatMap(({ program }) => program.joinedBy ?? []),
    ...aroundCalls.flatMap(({ program }) => program.action.atomics),
  ]);
  for (const pair of steps) checkStillJoined(pair, chosen);

  const marked = new Set(steps.flatMap(({ sketch }) => sketch.action.region ?? []));
  const regions = [...marked].map((region) => {
    const inside = steps.filter(({ sketch }) => sketch.action.region === region);
    const blocks = inside.flatMap(({ program }) => program.action.atomics);
    const run = runAround(body, [...inside.map(nodeOf), ...blocks.filter((b) => chosen.has(b))]);
    const span = { start: run[0].start, end: run[run.length - 1].end };
    const stray = steps.find((p) => p.sketch.action.region !== region && covers(span, nodeOf(p)));
    if (!stray) return run;
    const message = "this lies among the statements of an `atomic?` region that it is not in";
    throw new Mismatch(message, nodeOf(stray), region);
  });
  return { regions, chosen: [...chosen] };
}

/** An opened process may undo a chosen block, which must not split a step of the sketch. */
function checkStillJoined({ sketch, program }: Pair, chosen: Set<ast.Atomic>): void {
  const innermost = program.joinedBy?.at(-1);
  if (startsStep(sketch) || !innermost || !chosen.has(innermost)) return;
  throw new Mismatch(
    "this block both answers `atomic?` and stands for a single step of the sketch",
    innermost,
    sketch.action.statement?.node,
    "write that step as the sketch does, inside this block",
  );
}

function nodeOf({ program }: Pair): Span {
  return program.action.statement?.node as ast.Node;
}

/** The shortest run of neighbouring statements below `root` that covers all of `parts`. */
function runAround(root: ast.Node, parts: Span[]): ast.Statement[] {
  const whole = parts.reduce((a, b) => ({
    start: Math.min(a.start, b.start),
    end: Math.max(a.end, b.end),
  }));
  let run: ast.Statement[] = [];
  for (let node: ast.Node | undefined = root; node;) {
    const touched = statementsIn(node).filter((s) => s.start < whole.end && whole.start < s.end);
    const [first, last] = [touched.at(0), touched.at(-1)];
    if (first && last && covers({ start: first.start, end: last.end }, whole)) run = touched;
    node = childrenOf(node).find((child) => covers(child, whole));
  }
  return run;
}

/** The places directly below `node` where `atomic? { }` could be written. */
function statementsIn(node: ast.Node): ast.Statement[] {
  switch (node.kind) {
    case "Block":
    case "Case":
      return node.body;
    case "If":
      return [node.consequent, node.alternate ?? []].flat();
    case "While":
    case "DoWhile":
    case "For":
    case "Labelled":
      return [node.body];
    default:
      return [];
  }
}
