// `array[index]` and `record.field`.
import { error, warning } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { anyInvalid, type Context, invalid, reject } from "./context.ts";
import { checkExpression, checkScalar } from "./expressions.ts";
import { fold } from "./fold.ts";
import { checkProcessLocal, namesProcess } from "./process-references.ts";
import type { Expression } from "./program.ts";
import { didYouMean, listNames } from "./suggest.ts";
import { showType } from "./type-relations.ts";
import type { Field, StructType } from "./types.ts";

export function checkIndex(context: Context, node: ast.Index): Expression {
  const array = checkExpression(context, node.object);
  const index = checkScalar(context, node.index);
  if (anyInvalid(array, index)) return invalid(node);
  const { type } = array;
  const source = (): string => context.analysis.excerpt(array.node);
  if (type.kind !== "array") {
    const message = `\`${source()}\` is of type \`${showType(type)}\`, not an array`;
    const help = "remove the index, or declare it with a length, as in `[2]`";
    return reject(context, node, error("not-an-array", message, node, help));
  }
  checkBounds(context, index, type.length, source);
  return { kind: "index", array, index, type: type.element, node };
}

/** Reports a constant index outside an array or a family. */
export function checkBounds(
  { analysis, place, mayBeSkipped }: Context,
  index: Expression,
  length: number,
  subject: () => string,
): void {
  const value = fold(index);
  if (typeof value !== "number" || (value >= 0 && value < length) || mayBeSkipped?.()) return;
  const message = `\`${subject()}\` has no index ${value}`;
  const help = `its indexes go from 0 to ${length - 1}`;
  analysis.report(
    place === "formula"
      ? error("index-out-of-range", message, index.node, help)
      : warning("certain-fault", `${message}, so this faults if it is reached`, index.node, help),
  );
}

export function checkMember(context: Context, node: ast.Member): Expression {
  if (namesProcess(context, node.object)) return checkProcessLocal(context, node);
  const record = checkExpression(context, node.object);
  if (anyInvalid(record)) return invalid(node);
  const { type } = record;
  if (type.kind !== "struct") {
    const source = context.analysis.excerpt(record.node);
    const message = `\`${source}\` is of type \`${showType(type)}\`, which has no fields`;
    const help =
      type.kind === "array"
        ? `pick an element first: \`${source}[0]\``
        : `remove \`.${node.name.text}\``;
    return reject(context, node, error("not-a-struct", message, node, help));
  }
  const field = findField(context, type, node.name);
  return field ? { kind: "field", record, field, type: field.type, node } : invalid(node);
}

const fieldsByName = new WeakMap<StructType, Map<string, Field>>();

export function findField(
  { analysis }: Context,
  type: StructType,
  name: ast.Name,
): Field | undefined {
  const fields = fieldsByName.get(type) ?? new Map(type.fields.map((field) => [field.name, field]));
  fieldsByName.set(type, fields);
  const field = fields.get(name.text);
  if (field) {
    analysis.index.fields.get(field)?.references.push(name);
    return field;
  }
  const names = [...fields.keys()];
  const help = didYouMean(name.text, names, `it has ${listNames(names)}`);
  const message = `\`${showType(type)}\` has no field \`${name.text}\``;
  analysis.report(error("unknown-field", message, name, help));
  return undefined;
}
