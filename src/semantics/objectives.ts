// `minimize` and `require`: expressions over the solution.
import { error } from "../source/diagnostic.ts";
import { count } from "../source/words.ts";
import type * as ast from "../syntax/ast.ts";
import { withoutParentheses } from "../syntax/walk.ts";
import { explain, writeOutConstants } from "./constant-values.ts";
import { anyInvalid, type Context, invalid, PLACE_NAMES, reject } from "./context.ts";
import { checkScalar } from "./expressions.ts";
import { findLocal, findProcess } from "./process-references.ts";
import type { Expression, Memory } from "./program.ts";
import type { Definition } from "./scope.ts";
import { didYouMean, listNames } from "./suggest.ts";
import { INT } from "./types.ts";

export function checkObjective(context: Context, node: ast.Objective): void {
  const value = checkScalar({ ...context, place: "objective" }, node.value);
  context.analysis.program.objectives.push({ role: node.role, value, node });
}

/** A named hole applied to constants. */
export function checkEntry(
  context: Context,
  node: ast.Expression,
  name: ast.Name | undefined,
  listed: ast.Expression[],
): Expression {
  const { namedHoles } = context.analysis;
  const definition = name && namedHoles.get(name.text);
  if (!name || definition?.meaning?.kind !== "hole") {
    const message = name
      ? `no hole in the code is called \`${name.text}\``
      : "this hole has no name";
    const naming = "name a hole in the code, as in `?wait(turn)`, and use that name here";
    const help = didYouMean(name?.text ?? "", namedHoles.keys(), naming);
    return reject(context, node, error("unknown-hole", message, name ?? node, help));
  }
  definition.references.push(name);
  const { hole } = definition.meaning;
  const args = listed.map((argument) => {
    const value = writeOutConstants(checkScalar(context, argument));
    return "reason" in value ? reject(context, argument, explain(context, value)) : value;
  });
  const expected = hole.uses.at(0)?.args;
  if (!expected || args.some((argument) => anyInvalid(argument))) return invalid(node);
  if (args.length === expected.length) return { kind: "entry", hole, args, type: hole.type, node };
  const message = `the hole \`${name.text}\` takes ${count(expected.length, "argument")}, but gets ${args.length}`;
  const help = expected.length
    ? `give a constant for each of ${listNames(expected.map(({ text }) => text))}`
    : "leave the parentheses empty";
  return reject(context, node, error("argument-count", message, node, help));
}

/** `updates(m)`, `bits(m)` and `glued(P)` */
export function checkMeasure(
  context: Context,
  node: ast.Call,
  measure: "updates" | "bits" | "glued",
): Expression {
  if (context.place !== "objective") {
    const message = `\`${measure}\` measures the solution, so it cannot stand in ${PLACE_NAMES[context.place]}`;
    const help = "use it in `minimize` or `require`, or define a function of that name";
    return reject(context, node, error("misplaced-measure", message, node, help));
  }
  const subject = node.args.length === 1 ? withoutParentheses(node.args[0]) : undefined;
  if (measure === "glued" && subject?.kind === "Name") {
    const found = findProcess(context, subject);
    return found ? { kind: "glued", process: found.process, type: INT, node } : invalid(node);
  }
  if (measure !== "glued" && (subject?.kind === "Name" || subject?.kind === "Member")) {
    const memory = findMemory(context, subject);
    return memory ? { kind: "measure", measure, memory, type: INT, node } : invalid(node);
  }
  const [wanted, help] =
    measure === "glued"
      ? ["process", "write `glued(P)`; the members of a family share their code and need no index"]
      : ["memory", `write \`${measure}(m)\`, or \`${measure}(P.m)\` for a local one`];
  const message = `\`${measure}\` takes the name of one ${wanted}`;
  return reject(context, node, error("bad-measure", message, node, help));
}

function findMemory(context: Context, node: ast.Name | ast.Member): Memory | undefined {
  const { analysis } = context;
  const name = node.kind === "Name" ? node : node.name;
  let candidates: Definition[];
  if (node.kind === "Member") {
    const found = findProcess(context, node.object);
    const local = found && findLocal(context, found.body, name);
    if (!local) return undefined;
    candidates = [local];
  } else {
    const shared = analysis.globals.find(name.text);
    const owners = [...(analysis.localOwners.get(name.text) ?? [])];
    const locals = owners.flatMap(({ named }) => named.get(name.text) ?? []);
    candidates = shared?.meaning?.kind === "memory" ? [shared] : locals;
  }
  const [definition, rival] = candidates.filter(({ meaning }) => meaning?.kind === "memory");
  if (definition?.meaning?.kind !== "memory") {
    const names = analysis.program.memories.map(({ variable }) => variable.name);
    const help = didYouMean(name.text, names, `declare it: \`memory ${name.text};\``);
    analysis.report(error("unknown-memory", `no memory is called \`${name.text}\``, name, help));
    return undefined;
  }
  const { memory } = definition.meaning;
  if (rival) {
    const message = `several processes have a memory \`${name.text}\``;
    const help = `say whose it is, as in \`${memory.process?.name}.${name.text}\``;
    analysis.report(error("ambiguous-name", message, name, help));
    return undefined;
  }
  definition.references.push(name);
  return memory;
}
