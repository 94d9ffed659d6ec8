// How a formula speaks of a process: `P.x`, `P[i]@label`, `done(P)`, and its locals by bare name.
import { error, warning } from "../source/diagnostic.ts";
import { nearestNames } from "../source/spelling.ts";
import type * as ast from "../syntax/ast.ts";
import { withoutParentheses } from "../syntax/walk.ts";
import type { Body } from "./body.ts";
import { anyInvalid, type Context, forValue, invalid, reject } from "./context.ts";
import { checkScalar } from "./expressions.ts";
import { markTemporal, requireFormula, requireTemporal } from "./formulas.ts";
import { reportUnknownLabel } from "./labels.ts";
import { checkUse } from "./names.ts";
import type { Expression, Process, ProcessReference } from "./program.ts";
import type { Definition } from "./scope.ts";
import { checkBounds } from "./selectors.ts";
import { didYouMean, listNames } from "./suggest.ts";
import { BOOL, INT } from "./types.ts";

interface Found {
  reference: ProcessReference;
  body: Body;
}

function split(written: ast.Expression): { base: ast.Expression; index?: ast.Expression } {
  const node = withoutParentheses(written);
  return node.kind === "Index"
    ? { base: withoutParentheses(node.object), index: node.index }
    : { base: node };
}

/** Whether `node` is `P` or `P[i]` for a process, or a near miss of one. */
export function namesProcess({ analysis, scope, place }: Context, node: ast.Expression): boolean {
  const { base } = split(node);
  if (base.kind !== "Name") return false;
  const definition = scope.find(base.text);
  if (definition) return definition.meaning?.kind === "process";
  if (place !== "formula" || analysis.localOwners.has(base.text)) return false;
  const processes = analysis.program.processes.map(({ name }) => name);
  return nearestNames(base.text, processes).length > 0;
}

/** The process that `node` names. */
export function findProcess(
  { analysis }: Context,
  node: ast.Expression,
): { process: Process; body: Body } | undefined {
  const definition = node.kind === "Name" ? analysis.globals.find(node.text) : undefined;
  if (node.kind === "Name" && definition?.meaning?.kind === "process") {
    definition.references.push(node);
    return definition.meaning;
  }
  const name = analysis.excerpt(node);
  const names = analysis.program.processes.map((process) => process.name);
  if (names.length > 0 && analysis.isFirst(`process ${name}`)) {
    const help = didYouMean(name, names, `the program has ${listNames(names)}`);
    analysis.report(error("unknown-process", `no process is called \`${name}\``, node, help));
  }
  return undefined;
}

/** `spell` shows the whole atom, given the spelling of the process. */
function checkReference(
  context: Context,
  node: ast.Expression,
  spell: (process: string) => string,
): Found | undefined {
  const { base, index: indexNode } = split(node);
  const found = findProcess(context, base);
  const index = indexNode && checkScalar(forValue(context), indexNode);
  if (!found || (index && anyInvalid(index))) return undefined;
  const { process, body } = found;
  if (!index) {
    const reference = withoutIndex(context, process, node, spell);
    return reference && { reference, body };
  }
  if (process.size === undefined) {
    const message = `\`${process.name}\` is a single process, not a family`;
    context.analysis.report(
      error("not-a-family", message, node, `write \`${spell(process.name)}\``),
    );
    return undefined;
  }
  if (process.size > 0) checkBounds(context, index, process.size, () => process.name);
  return { reference: { process, index }, body };
}

/** In a family's own formulas, no index means `self`. */
function withoutIndex(
  { analysis, body }: Context,
  process: Process,
  node: ast.Expression,
  spell: (process: string) => string,
): ProcessReference | undefined {
  if (process.size === undefined) return { process };
  if (body?.process === process) return { process, index: { kind: "self", type: INT, node } };
  analysis.report(
    error(
      "missing-index",
      `\`${process.name}\` is a family, so this must say which member it means`,
      node,
      `write \`${spell(`${process.name}[0]`)}\`, or \`${spell(`${process.name}[i]`)}\` under \`forall (i in 0..${Math.max(0, process.size - 1)})\``,
    ),
  );
  return undefined;
}

/** `P@label` */
export function checkAt(context: Context, node: ast.At): Expression {
  const help = "code cannot see where a process is: set a shared flag there";
  if (!requireFormula(context, "`@`", node, help)) return invalid(node);
  const label = node.label.text;
  const found = checkReference(context, node.process, (process) => `${process}@${label}`);
  if (!found) return invalid(node);
  const labels = found.body.labelsInReach();
  const places = labels.get(label) ?? [];
  for (const { definition } of places) definition.references.push(node.label);
  if (places.length > 0 && places.every(({ atomic }) => atomic && !atomic.chosen)) {
    const message = `\`${label}\` is inside an \`atomic\` block, and a process never stands in the middle of a step`;
    context.analysis.report(
      warning("label-in-atomic", message, node, "put the label before `atomic`"),
    );
  }
  if (places.length > 0) return { kind: "at", of: found.reference, label, type: BOOL, node };
  reportUnknownLabel(context.analysis, found.body, node.label, labels.keys());
  return invalid(node);
}

/** `done(P)` and `scheduled(P)` */
export function checkProcessAtom(
  context: Context,
  node: ast.Call,
  kind: "done" | "scheduled",
): Expression {
  const help = "code cannot watch another process: use a shared flag";
  if (!requireFormula(context, `\`${kind}\``, node, help)) return invalid(node);
  if (node.args.length !== 1) {
    const message = `\`${kind}\` takes one process`;
    return reject(context, node, error("argument-count", message, node, `write \`${kind}(P)\``));
  }
  const found = checkReference(context, node.args[0], (process) => `${kind}(${process})`);
  if (!found) return invalid(node);
  const atom: Expression = { kind, of: found.reference, type: BOOL, node };
  if (kind === "done") return atom;
  return requireTemporal(context, kind, node) ? markTemporal(context, atom) : invalid(node);
}

/** `P.x` */
export function checkProcessLocal(context: Context, node: ast.Member): Expression {
  const { analysis, place, body } = context;
  const name = node.name.text;
  if (place !== "formula") {
    const { base, index } = split(node.object);
    const isOwn = !index && analysis.excerpt(base) === body?.name;
    const message = `only a formula can reach into a process, as \`${analysis.excerpt(node)}\` does`;
    const help = isOwn ? `write just \`${name}\`` : `declare \`${name}\` at top level to share it`;
    return reject(context, node, error("foreign-local", message, node, help));
  }
  const found = checkReference(context, node.object, (process) => `${process}.${name}`);
  const definition = found && findLocal(context, found.body, node.name);
  if (!definition) return invalid(node);
  const isOwn = found.body === body && !split(node.object).index;
  return checkUse(context, definition, node.name, node, isOwn ? undefined : found.reference);
}

/** A name in a formula that is in no scope around it. Nothing if no process has it either. */
export function checkBareLocal(context: Context, node: ast.Name): Expression | undefined {
  const { analysis, body: own } = context;
  const owners = analysis.localOwners.get(node.text);
  if (!owners) return undefined;
  const isOwn = own !== undefined && owners.has(own);
  const [body] = isOwn ? [own] : owners;
  if (!isOwn && owners.size > 1) {
    const names = [...owners].map(({ name }) => name);
    const message = `${listNames(names)} each have a local \`${node.text}\``;
    const index = body.process?.size === undefined ? "" : "[0]";
    const help = `say whose it is, as in \`${body.name}${index}.${node.text}\``;
    return reject(context, node, error("ambiguous-name", message, node, help));
  }
  const definition = findLocal(context, body, node);
  if (!definition || !body.process) return invalid(node);
  if (isOwn || definition.meaning?.kind !== "variable")
    return checkUse(context, definition, node, node);
  const owner = withoutIndex(context, body.process, node, (process) => `${process}.${node.text}`);
  return owner ? checkUse(context, definition, node, node, owner) : invalid(node);
}

/** A local of the process's outermost block, or the only one of that name. */
export function findLocal(
  { analysis }: Context,
  body: Body,
  name: ast.Name,
): Definition | undefined {
  const all = body.named.get(name.text) ?? [];
  const definition =
    body.scope.definitions.get(name.text) ?? (all.length === 1 ? all[0] : undefined);
  if (definition) return definition;
  if (all.length > 1) {
    const message = `\`${body.name}\` declares \`${name.text}\` in ${all.length} different blocks`;
    const help = "rename them, or declare one at the top of the process";
    analysis.report(error("ambiguous-name", message, name, help));
    return undefined;
  }
  const help = body.labels.has(name.text)
    ? `for the label, write \`@${name.text}\``
    : analysis.globals.find(name.text)
      ? `it is shared: write just \`${name.text}\``
      : didYouMean(name.text, body.named.keys(), "declare it at the top of the process");
  analysis.report(
    error("unknown-name", `\`${body.name}\` has no local \`${name.text}\``, name, help),
  );
  return undefined;
}
