// Labels and `goto`. Each process and each function has labels of its own.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import type { Analysis } from "./analysis.ts";
import type { Body } from "./body.ts";
import type { Context } from "./context.ts";
import { record } from "./definitions.ts";
import { didYouMean, listNames } from "./suggest.ts";

export function declareLabel({ analysis, body, atomics }: Context, name: ast.Name): void {
  const earlier = body?.labels.get(name.text);
  const definition = record(analysis, name, { kind: "label" });
  if (!earlier) {
    body?.labels.set(name.text, { definition, atomic: atomics?.at(-1) });
    return;
  }
  const message = `the label \`${name.text}\` is already on line ${analysis.lineOf(earlier.definition.name)}`;
  analysis.report(error("duplicate-label", message, name, "rename one of the two"));
}

export function checkGotos(analysis: Analysis, body: Body): void {
  for (const { node, atomics } of body.gotos) {
    const label = body.labels.get(node.label.text);
    if (!label) {
      reportUnknownLabel(analysis, body, node.label, body.labels.keys());
      continue;
    }
    label.definition.references.push(node.label);
    if (label.atomic && !atomics.includes(label.atomic)) {
      const message = `\`goto ${node.label.text}\` jumps into the middle of an \`atomic\` block`;
      analysis.report(error("goto-into-atomic", message, node, "put the label before `atomic`"));
    }
  }
}

export function reportUnknownLabel(
  analysis: Analysis,
  body: Body,
  name: ast.Name,
  known: Iterable<string>,
): void {
  if (!analysis.isFirst(`label ${body.name} ${name.text}`)) return;
  const labels = [...known];
  const help = didYouMean(
    name.text,
    labels,
    labels.length
      ? `it has ${listNames(labels)}`
      : `put \`${name.text}:\` before a statement there`,
  );
  analysis.report(
    error("unknown-label", `\`${body.name}\` has no label \`${name.text}\``, name, help),
  );
}
