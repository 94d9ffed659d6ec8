// Initialisers as C reads them: nested or flat, partial, with designators.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import type { Context } from "./context.ts";
import { checkExpression, convert } from "./expressions.ts";
import type { CellValue, Expression } from "./program.ts";
import { findField } from "./selectors.ts";
import { extentOf, INVALID, showType } from "./type-relations.ts";
import { type ArrayType, isScalar, type StructType, type Type } from "./types.ts";

export interface TypedCellValue extends CellValue {
  /** The type of what the value goes into. */
  type: Type;
}

type Aggregate = ArrayType | StructType;

/** The elements of one pair of braces, and how many of them have been used. */
interface Cursor {
  elements: ast.InitialiserList["elements"];
  next: number;
}

export class InitialiserReader {
  private readonly values = new Map<number, TypedCellValue>();
  /** An element is checked once, though it may be tried as a whole struct and then as its first field. */
  private readonly checked = new Map<ast.Expression, Expression>();

  constructor(private readonly context: Context) {}

  /** The values in the order written. */
  read(type: Type, node: ast.Initialiser): TypedCellValue[] {
    this.readWhole(type, 0, node);
    return [...this.values.values()];
  }

  /** Like `read` for `[]`, and also says how many elements the list has. */
  readOpenArray(element: Type, node: ast.InitialiserList): [TypedCellValue[], number] {
    const open: ArrayType = { kind: "array", element, length: Infinity };
    const length = this.readParts(open, 0, { elements: node.elements, next: 0 }, true);
    return [[...this.values.values()], length];
  }

  private readWhole(type: Type, cell: number, node: ast.Initialiser): void {
    if (type === INVALID) return;
    if (node.kind !== "InitialiserList") return this.store(type, cell, node);
    const cursor = { elements: node.elements, next: 0 };
    if (type.kind === "array" || type.kind === "struct") this.readParts(type, cell, cursor, true);
    else if (node.elements.length > 0) this.readNext(type, cell, cursor);
    const extra = cursor.elements.at(cursor.next);
    if (extra) {
      this.report(
        `there are more values here than \`${showType(type)}\` holds`,
        extra,
        "remove the extra ones",
      );
    }
  }

  /** Fills the parts of `type` in order, and returns how many it came to. */
  private readParts(type: Aggregate, cell: number, cursor: Cursor, ownsBraces: boolean): number {
    const size = type.kind === "array" ? type.length : type.fields.length;
    let part = 0;
    while (cursor.next < cursor.elements.length) {
      const element = cursor.elements[cursor.next];
      if (element.kind === "Designated") {
        if (!ownsBraces) break;
        part = this.readDesignated(type, cell, element) ?? part;
        cursor.next++;
      } else if (part >= size) {
        break;
      } else if (type.kind === "array") {
        this.readNext(type.element, cell + part++ * extentOf(type.element).cells, cursor);
      } else {
        const field = type.fields[part++];
        this.readNext(field.type, cell + field.offset, cursor);
      }
    }
    return part;
  }

  /** Returns the number of the field after the one named. */
  private readDesignated(type: Type, cell: number, node: ast.Designated): number | undefined {
    if (type.kind !== "struct") {
      const message = `\`.${node.field.text}\` names a field, but these braces are for \`${showType(type)}\``;
      this.report(message, node, "put each struct in braces of its own");
      return undefined;
    }
    const field = findField(this.context, type, node.field);
    if (!field) return undefined;
    this.readWhole(field.type, cell + field.offset, node.value);
    return type.fields.indexOf(field) + 1;
  }

  /** Without braces of its own, an array or a struct takes as many elements as it needs. */
  private readNext(type: Type, cell: number, cursor: Cursor): void {
    const element = cursor.elements[cursor.next];
    if (element.kind === "Designated") {
      this.readDesignated(type, cell, element);
    } else if (
      element.kind !== "InitialiserList" &&
      (type.kind === "array" || (type.kind === "struct" && this.check(element, type).type !== type))
    ) {
      this.readParts(type, cell, cursor, false);
      return;
    } else {
      this.readWhole(type, cell, element);
    }
    cursor.next++;
  }

  private check(node: ast.Expression, target: Type): Expression {
    let first = target;
    while (first.kind === "array" || first.kind === "struct") {
      first = first.kind === "array" ? first.element : first.fields[0].type;
    }
    const value =
      this.checked.get(node) ??
      checkExpression(this.context, node, isScalar(first) ? first : undefined);
    this.checked.set(node, value);
    return value;
  }

  private store(type: Type, cell: number, node: ast.Expression): void {
    if (type.kind === "array") {
      return this.report("an array is initialised by a list", node, "write `{ ... }`");
    }
    if (this.values.has(cell)) {
      return this.report("this field already has a value", node, "remove one of the two");
    }
    this.values.set(cell, {
      cell,
      type,
      value: convert(this.context, this.check(node, type), type),
    });
  }

  private report(message: string, node: ast.Node, help: string): void {
    this.context.analysis.report(error("bad-initialiser", message, node, help));
  }
}
