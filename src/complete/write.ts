// A solution as text: the edits, then the printer, and where the synthesised parts ended up.
import { parse } from "../../grammar/parse.ts";
import type { Compiled } from "../lower/compile.ts";
import { formatSource } from "../print/prettier/format.ts";
import type { Mark, SolvedHole } from "../report/report.ts";
import { hasErrors } from "../source/diagnostic.ts";
import type { Span } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";
import { childrenOf, descendants } from "../syntax/walk.ts";
import type { Completed } from "../synth/synthesise.ts";
import { writeBlocks } from "./blocks.ts";
import { writeDeclarations } from "./declarations.ts";
import { Draft } from "./draft.ts";
import { fillHoles, type HoleStyle } from "./holes.ts";
import type { FormerHoles } from "./reopen.ts";
import type { UpdateSite } from "./update-sites.ts";
import { writeUpdates } from "./updates.ts";

export interface Style extends HoleStyle {
  /** The tests whose updates are copied into both branches. */
  moved: Set<UpdateSite["key"]>;
}

export interface Written {
  text: string;
  /** Parsed from `text`. */
  tree: ast.Program;
  marks: Mark[];
  former: FormerHoles;
  holes: SolvedHole[];
  /** Where a node of `tree` came from in the sketch. */
  originOf(span: Span): Span | undefined;
}

export async function write(
  sketch: Compiled,
  solution: Completed | undefined,
  style: Style,
): Promise<Written> {
  const draft = new Draft(sketch, solution);
  writeUpdates(draft, style.moved);
  const holes = fillHoles(draft, style);
  writeBlocks(draft);
  writeDeclarations(draft);
  const rough = draft.edits.apply();
  const roughTree = parseOwnText(rough.text);
  const text = await formatSource(rough.text);
  const tree = parseOwnText(text);

  // Printing does not change the tree, so its nodes correspond one to one.
  const printed = descendants(tree);
  const counterpart = new Map(descendants(roughTree).map((node, i) => [node, printed[i]]));
  const marks: Mark[] = [];
  const former: FormerHoles = { holes: [], regions: [], chosen: [] };
  for (const { kind, hole, ...span } of rough.tags) {
    const nodes = largestWithin(roughTree, span).map((node) => counterpart.get(node) as ast.Node);
    if (kind === "region") former.regions.push(nodes as ast.Statement[]);
    else
      marks.push({
        kind,
        start: nodes[0].start,
        end: nodes[0].end,
        ...(hole === undefined ? {} : { hole }),
      });
    if (kind === "hole") former.holes.push(nodes[0] as ast.Expression);
    if (kind === "atomic") former.chosen.push(nodes[0] as ast.Atomic);
  }
  const originOf = ({ start, end }: Span): Span | undefined => {
    const [origin] =
      [...counterpart].findLast(([, node]) => node.start <= start && end <= node.end) ?? [];
    return origin && { start: rough.originOf(origin.start), end: rough.originOf(origin.end) };
  };
  return { text, tree, marks: marks.sort((a, b) => a.start - b.start), former, holes, originOf };
}

function parseOwnText(text: string): ast.Program {
  const { tree, problems } = parse(text);
  if (hasErrors(problems))
    throw new Error(`the completed program does not parse: ${problems[0].message}\n${text}`);
  return tree;
}

function largestWithin(node: ast.Node, span: Span): ast.Node[] {
  if (node.end <= span.start || node.start >= span.end) return [];
  if (node.kind !== "Program" && span.start <= node.start && node.end <= span.end) return [node];
  return childrenOf(node).flatMap((child) => largestWithin(child, span));
}
