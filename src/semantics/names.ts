// A name as a value.
import { error, type Problem } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { descendants } from "../syntax/walk.ts";
import { type Context, invalid, PLACE_NAMES, reject } from "./context.ts";
import { resolve } from "./definitions.ts";
import { foreignValue } from "./foreign-names.ts";
import { isHoleName } from "./holes.ts";
import { checkBareLocal } from "./process-references.ts";
import type { Expression, ProcessReference } from "./program.ts";
import { type Definition, describeMeaning, isValue } from "./scope.ts";
import { didYouMean } from "./suggest.ts";
import { INVALID } from "./type-relations.ts";
import { BOOL, INT } from "./types.ts";

export function checkName(context: Context, node: ast.Name): Expression {
  const { analysis, scope, place } = context;
  const definition = scope.find(node.text);
  if (definition) return checkUse(context, definition, node, node);
  if (node.text === "self") return checkSelf(context, node);
  const local = place === "formula" ? checkBareLocal(context, node) : undefined;
  if (local) return local;
  if (node.text === "T" || node.text === "F") {
    return { kind: "constant", value: Number(node.text === "T"), type: BOOL, node };
  }
  if (!analysis.isFirst(`name ${node.text} ${context.body?.name}`)) return invalid(node);
  return reject(context, node, unknownName(context, node));
}

/** The value of `definition`, to which `name` in the expression `node` refers. */
export function checkUse(
  context: Context,
  definition: Definition,
  name: ast.Name,
  node: ast.Expression,
  owner?: ProcessReference,
): Expression {
  const { analysis, place } = context;
  const meaning = resolve(analysis, definition, name);
  if (!meaning) return invalid(node);
  context.reads?.add(name.text);
  switch (meaning.kind) {
    case "constant":
      return { kind: "constant", value: meaning.value, type: meaning.type, node };
    case "binder":
      return { kind: "bound", binder: meaning.binder, type: INT, node };
    case "memory": {
      const { variable } = meaning.memory;
      if (place === "argument" || place === "filled") {
        return { kind: "variable", variable, type: variable.type, node };
      }
      const message = `only holes read the memory \`${name.text}\`, so it cannot stand in ${PLACE_NAMES[place]}`;
      const help =
        place === "objective"
          ? `measure it with \`updates(${name.text})\` or \`bits(${name.text})\``
          : `pass it to a hole, as in \`?(${name.text})\`, or declare an ordinary variable`;
      return reject(context, node, error("memory-read", message, node, help));
    }
    case "variable": {
      const { variable } = meaning;
      if (place !== "objective" || variable.type === INVALID) {
        return { kind: "variable", variable, ...(owner && { owner }), type: variable.type, node };
      }
      const message = `\`${name.text}\` is a variable, but \`minimize\` and \`require\` speak of the solution and not of a run`;
      const help = "use constants, named holes and measures here, and a `guarantee` for variables";
      return reject(context, node, error("variable-in-objective", message, node, help));
    }
    default: {
      const message = `\`${name.text}\` is ${describeMeaning(meaning)}, not a value`;
      const help =
        meaning.kind === "process"
          ? `a formula can speak of \`${name.text}.local\`, \`${name.text}@label\` and \`done(${name.text})\``
          : meaning.kind === "type"
            ? "declare a variable of this type"
            : `call it: \`${name.text}(...)\``;
      return reject(context, node, error("not-a-value", message, node, help));
    }
  }
}

function checkSelf(context: Context, node: ast.Name): Expression {
  if (!requireSelf(context, "`self` is the index of a family's member", node)) return invalid(node);
  return { kind: "self", type: INT, node };
}

/** Whether `self` has a value here. In a function, that is up to its callers. */
export function requireSelf(context: Context, subject: string, node: ast.Node): boolean {
  const { analysis, body, place } = context;
  const everyProcess = !body && place === "dependency";
  const single = everyProcess
    ? analysis.program.processes.find(({ size }) => size === undefined)
    : body?.process?.size === undefined && body?.process;
  if ((body || everyProcess) && !single) {
    if (body) body.usesSelf = true;
    return true;
  }
  analysis.report(
    single
      ? error(
          "misplaced-self",
          `${subject}, but \`${single.name}\` is a single process`,
          node,
          `make it a family, as in \`process ${single.name}[2]\`, or use a number`,
        )
      : error(
          "misplaced-self",
          `${subject}, and this stands outside any process`,
          node,
          place === "formula"
            ? "move the formula into the family, or use `forall (i in 0..N - 1)`"
            : "move it into the family",
        ),
  );
  return false;
}

function unknownName(context: Context, node: ast.Name): Problem {
  const { analysis, scope, place, body } = context;
  const name = node.text;
  const home = findLocal(context, name);
  if (home && home.owner.name.text !== body?.name && home.owner.kind === "Process") {
    const reader = place === "argument" ? "a hole in " : "";
    const outsider = body ? `${reader}\`${body.name}\`` : PLACE_NAMES[place];
    return error(
      "foreign-local",
      `\`${name}\` is local to \`${home.owner.name.text}\`, so ${outsider} cannot see it`,
      node,
      "declare it at top level to share it",
    );
  }
  const unknown = (help: string): Problem =>
    error("unknown-name", `nothing is called \`${name}\``, node, help);
  if (home && home.owner.name.text === body?.name) {
    const line = analysis.lineOf(home.name);
    return unknown(
      home.name.start > node.start
        ? `its declaration on line ${line} comes too late: move it up`
        : `the one on line ${line} ends with its block: declare it further out`,
    );
  }
  if (isHoleName(name)) return unknown(`a hole needs parentheses: \`${name}()\``);
  const labelled =
    place === "formula" && analysis.index.bodies.find((b) => b.process && b.labels.has(name));
  if (labelled) return unknown(`for the label, write \`${labelled.name}@${name}\``);
  const locals = place === "formula" ? analysis.localOwners.keys() : [];
  const candidates = [...scope.names(isValue), ...locals, "true", "false", "self"];
  return (
    foreignValue(name, node) ??
    unknown(didYouMean(name, candidates, `declare it, as in \`bool ${name};\``))
  );
}

interface Local {
  name: ast.Name;
  owner: ast.Process | ast.FunctionDefinition;
}

const localsOfTree = new WeakMap<ast.Program, Map<string, Local[]>>();

/** A local of that name anywhere in the text, checked yet or not; preferably in the body at hand. */
function findLocal({ analysis: { tree }, body }: Context, name: string): Local | undefined {
  let locals = localsOfTree.get(tree);
  if (!locals) {
    locals = new Map();
    localsOfTree.set(tree, locals);
    for (const owner of tree.items) {
      if (owner.kind !== "Process" && owner.kind !== "Function") continue;
      for (const node of descendants(owner)) {
        if (node.kind !== "Declarator" && node.kind !== "Memory") continue;
        if (!locals.has(node.name.text)) locals.set(node.name.text, []);
        locals.get(node.name.text)?.push({ name: node.name, owner });
      }
    }
  }
  const found = locals.get(name) ?? [];
  return (
    found.find(({ owner }) => owner.name.text === body?.name) ??
    found.find(({ owner }) => owner.kind === "Process")
  );
}
