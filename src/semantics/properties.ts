// Guarantees and assumptions. They are checked last, since they may name the locals of any process.
import { error, warning } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import type { Analysis } from "./analysis.ts";
import type { Body } from "./body.ts";
import type { Context } from "./context.ts";
import { record, reportDuplicate } from "./definitions.ts";
import { checkScalar } from "./expressions.ts";
import { warnOfMissingAlways } from "./style.ts";

export function deferProperty(context: Context, node: ast.Property): void {
  const { analysis, scope, body } = context;
  if (body?.definition) {
    const message = `\`${node.role}\` cannot stand in a function`;
    const help = "move it to top level or into a process, or use `assert` here";
    analysis.report(error("misplaced-property", message, node, help));
    return;
  }
  if (body && scope !== body.scope) {
    const message = `this \`${node.role}\` speaks of the whole run from its start, not of the moment when the process gets here`;
    const statement = node.role === "assume" ? "await" : "assert";
    const help = `move it to the top of the process, or use \`${statement}(...)\``;
    analysis.report(warning("property-in-block", message, node, help));
  }
  analysis.properties.push({ node, context });
}

export function checkProperties(analysis: Analysis): void {
  const taken = new Map<Body | undefined, Names>();
  analysis.properties.sort((a, b) => a.node.start - b.node.start);
  for (const { node, context } of analysis.properties) {
    const { scope, body } = context;
    const names = taken.get(body) ?? { written: new Map(), onLine: new Map() };
    taken.set(body, names);
    const name = nameOf(analysis, node, names);
    const formula = checkScalar(
      { analysis, scope, body, place: "formula", temporal: true },
      node.formula,
    );
    if (node.role === "guarantee") warnOfMissingAlways(analysis, formula);
    analysis.program.properties.push({
      role: node.role,
      name,
      process: body?.process,
      formula,
      node,
    });
  }
}

/** The names that the properties of one owner have. */
interface Names {
  written: Map<string, ast.Name>;
  /** How many nameless ones share each role and line. */
  onLine: Map<string, number>;
}

function nameOf(analysis: Analysis, node: ast.Property, { written, onLine }: Names): string {
  if (!node.name) {
    const name = `${node.role}@${analysis.lineOf(node)}`;
    const number = (onLine.get(name) ?? 0) + 1;
    onLine.set(name, number);
    return number === 1 ? name : `${name}#${number}`;
  }
  const earlier = written.get(node.name.text);
  if (earlier) reportDuplicate(analysis, node.name, earlier);
  else written.set(node.name.text, node.name);
  record(analysis, node.name, { kind: "property" });
  return node.name.text;
}
