// Declarations of variables, and their initialisers.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type { CellValue, Variable } from "../../../semantics/program.ts";
import { cellCount, cellsOf, defaultValue, isScalar, type Type } from "../../../semantics/types.ts";
import type * as ast from "../../../syntax/ast.ts";
import { assign, cellsIn, comma, type Expression, isShared, number } from "../order/nodes.ts";
import { numeral } from "./constants.ts";
import type { Expressions } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import { listed } from "./layout.ts";

const { fill, group, indent, join, line, softline } = builders;

export interface Declared {
  variable: Variable;
  values?: CellValue[];
}

export class Variables {
  constructor(
    private readonly scope: Scope,
    private readonly expressions: Expressions,
  ) {}

  /** Variables of one declaration, without the semicolon. A local always gets an initialiser. */
  declaration(list: Declared[], syntax?: ast.TypeSyntax): Doc {
    const { names, definitions } = this.scope;
    const declarators = list.map(({ variable, values = [] }) => {
      const dimensions = "dimensions" in variable.node ? variable.node.dimensions : [];
      const { base, suffix } = definitions.spell(
        variable.type,
        syntax,
        dimensions,
        isShared(variable),
      );
      const initialiser =
        this.initialiser(variable.type, values) ??
        (isShared(variable) ? undefined : zero(variable.type));
      return {
        base,
        doc: [names.variable(variable), suffix, initialiser ? [" = ", initialiser] : ""],
      };
    });
    const [first] = declarators;
    const rest =
      declarators.length === 1
        ? first.doc
        : group(
            indent(
              join(
                [",", line],
                declarators.map(({ doc }) => doc),
              ),
            ),
          );
    return [list[0].variable.readonly ? "const " : "", first.base, " ", rest];
  }

  /** Nothing if all cells are left at 0. */
  initialiser(type: Type, values: CellValue[]): Doc | undefined {
    return this.part(type, 0, new Map(values.map(({ cell, value }) => [cell, value])));
  }

  private part(type: Type, cell: number, values: Map<number, Expression>): Doc | undefined {
    const value = values.get(cell);
    if (value && (isScalar(type) || value.type === type))
      return group(indent(this.expressions.converted(value, type)));
    if (isScalar(type)) return defaultValue(type) === 0 ? undefined : numeral(type.min, type);
    if (type.kind === "struct") {
      const fields = type.fields.flatMap((field) => {
        const doc = this.part(field.type, cell + field.offset, values);
        return doc ? [[`.${this.scope.names.member(field.name)} = `, doc]] : [];
      });
      return fields.length ? listed("{", fields, "}") : undefined;
    }
    if (type.kind !== "array") return undefined;
    const stride = cellCount(type.element);
    return arrayOf(
      Array.from({ length: type.length }, (_, i) =>
        this.part(type.element, cell + i * stride, values),
      ),
    );
  }
}

/** The initialiser of an array, of which some elements are left at 0. */
export function arrayOf(elements: (Doc | undefined)[]): Doc | undefined {
  const given = elements.flatMap((doc, i): Doc[] =>
    doc === undefined ? [] : [i > 0 && elements[i - 1] === undefined ? [`[${i}] = `, doc] : doc],
  );
  if (given.length === 0) return undefined;
  const filled = fill(
    join(
      line,
      given.map((doc, i) => (i < given.length - 1 ? [doc, ","] : doc)),
    ),
  );
  return group(["{", indent([softline, filled]), softline, "}"]);
}

export function zero(type: Type): string {
  return isScalar(type) ? numeral(0, type) : "{0}";
}

/** What passing the declaration does, for a variable that is declared elsewhere. */
export function assignmentFor({ variable, values = [] }: Declared, near: ast.Node): Expression {
  const { node } = number(0, near);
  const whole: Expression = { kind: "variable", variable, type: variable.type, node };
  const given = new Set(
    values.flatMap(({ cell, value }) => cellsOf(value.type).map((_, i) => cell + i)),
  );
  const cells = cellsIn(whole);
  const defaults = cells.flatMap((place, cell) =>
    given.has(cell) || !isScalar(place.type)
      ? []
      : assign(place, number(defaultValue(place.type), near, place.type)),
  );
  const assignments = values.map(({ cell, value }) => {
    let place = cells[cell];
    while (!isScalar(value.type) && place.type !== value.type && place !== whole)
      place = place.kind === "field" ? place.record : place.kind === "index" ? place.array : whole;
    return assign(place, value);
  });
  return comma([...assignments, ...defaults]);
}
