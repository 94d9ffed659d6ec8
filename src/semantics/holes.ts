// Open and filled holes. The uses of one name are one function.
import { error, warning } from "../source/diagnostic.ts";
import { LIMITS } from "../source/limits.ts";
import { count } from "../source/words.ts";
import type * as ast from "../syntax/ast.ts";
import type { Analysis } from "./analysis.ts";
import { type Body, withCallees } from "./body.ts";
import { anyInvalid, type Context, invalid, permit } from "./context.ts";
import { record } from "./definitions.ts";
import { checkScalar } from "./expressions.ts";
import { checkListedArguments, everythingInScope, selfArgument } from "./hole-arguments.ts";
import { checkEntry } from "./objectives.ts";
import type { Expression, Hole, HoleUse } from "./program.ts";
import { INVALID, sameType, showType } from "./type-relations.ts";
import { BOOL, isScalar, type ScalarType, type Type } from "./types.ts";

/** `f`, `f11`, `f_1` */
export function isHoleName(name: string): boolean {
  return /^f[\d_]*$/.test(name);
}

export function checkHole(
  context: Context,
  node: ast.Hole | ast.Call,
  name: ast.Name | undefined,
  listed: ast.Expression[] | undefined,
  type: ScalarType = BOOL,
): Expression {
  const { analysis, body } = context;
  if (context.place === "objective") return checkEntry(context, node, name, listed ?? []);
  if (!permit(context, "hole", "a hole", node)) return invalid(node);
  const args = listed
    ? checkListedArguments({ ...context, place: "argument" }, listed, node)
    : everythingInScope(context, node);
  const isSound = checkRange(context, node, type) && args !== undefined;
  const hole = holeCalled(analysis, node, name, isSound ? type : INVALID);
  if (!isSound) return invalid(node);

  const use: HoleUse = { kind: "hole", hole, args, seesAll: !listed, type, node };
  hole.uses.push(use);
  analysis.index.holeUses.push(use);
  if (!listed && body?.definition) analysis.bareHolesInFunctions.push({ use, body });
  return use;
}

function holeCalled(
  analysis: Analysis,
  node: ast.Node,
  name: ast.Name | undefined,
  type: ScalarType,
): Hole {
  const definition = name && analysis.namedHoles.get(name.text);
  if (name && definition?.meaning?.kind === "hole") {
    definition.references.push(name);
    return definition.meaning.hole;
  }
  const { line, column } = analysis.lines.position(node.start);
  const hole: Hole = { name: name?.text ?? `?${line}:${column}`, named: !!name, type, uses: [] };
  analysis.program.holes.push(hole);
  if (name) analysis.namedHoles.set(name.text, record(analysis, name, { kind: "hole", hole }));
  return hole;
}

export function checkFilledHole(
  context: Context,
  node: ast.FilledHole,
  range: ScalarType = BOOL,
): Expression {
  if (!permit(context, "hole", "a filled hole", node)) return invalid(node);
  const value = checkScalar({ ...context, place: "filled" }, node.value, range);
  if (anyInvalid(value) || !checkRange(context, node, range)) return invalid(node);
  return { kind: "filled", value, range, type: value.type, node };
}

function checkRange({ analysis }: Context, node: ast.Node, type: ScalarType): boolean {
  if (type.max - type.min < LIMITS.holeValues) return type !== INVALID;
  analysis.report(
    error(
      "hole-needs-range",
      `this hole would range over all of \`${showType(type)}\`, and the limit is ${LIMITS.holeValues} values`,
      node,
      "give the variable a range, as in `int<0..3>`, or cast the hole: `(int<0..3>) ?`",
    ),
  );
  return false;
}

/** A hole is `bool` unless it is assigned or cast, even where a wider value would fit. */
export function warnIfHoleIsNarrow({ analysis }: Context, hole: Expression, type: Type): void {
  if (hole.kind !== "hole" || !isScalar(type) || (type.min >= 0 && type.max <= 1)) return;
  const wider = type.max - type.min < LIMITS.holeValues ? showType(type) : "int<0..3>";
  analysis.report(
    warning(
      "hole-is-bool",
      "this hole answers only 0 or 1: a hole is `bool` unless it is assigned to a variable or cast",
      hole.node,
      `for more values write \`(${wider}) ${analysis.excerpt(hole.node)}\``,
    ),
  );
}

/** Once all code is checked: puts the holes in order, and holds each use against the first. */
export function finishHoles(analysis: Analysis): void {
  addSelfInFunctions(analysis);
  const { holes } = analysis.program;
  for (const hole of holes) {
    hole.uses.sort((a, b) => a.node.start - b.node.start);
    const [first, ...others] = hole.uses;
    if (!first || !isScalar(first.type)) continue;
    hole.type = first.type;
    const odd = others.find((use) => difference(first, use));
    if (!odd) continue;
    analysis.report(
      error(
        "hole-mismatch",
        `the hole \`${hole.name}\` ${difference(first, odd)} on line ${analysis.lineOf(first.node)}`,
        odd.node,
        "one name is one function: give this hole another name, or make the uses agree",
      ),
    );
  }
  holes.sort((a, b) => (a.uses.at(0)?.node.start ?? 0) - (b.uses.at(0)?.node.start ?? 0));
}

function difference(first: HoleUse, use: HoleUse): string | undefined {
  if (!sameType(first.type, use.type)) {
    return `is of type \`${showType(use.type)}\` here, but \`${showType(first.type)}\``;
  }
  if (first.args.length === use.args.length) return undefined;
  return `sees ${count(use.args.length, "value")} here, but ${first.args.length}`;
}

/** A bare hole in a function sees `self` if only families call the function. */
function addSelfInFunctions({ bareHolesInFunctions, index }: Analysis): void {
  const calledBy = (families: boolean): Set<Body> =>
    withCallees(
      index.bodies.filter(({ process }) => process && (process.size !== undefined) === families),
    );
  const [byFamilies, bySingles] = [calledBy(true), calledBy(false)];
  for (const { use, body } of bareHolesInFunctions) {
    if (byFamilies.has(body) && !bySingles.has(body)) use.args.push(selfArgument(use.node));
  }
}
