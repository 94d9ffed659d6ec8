export interface BoolType {
  kind: "bool";
  min: 0;
  max: 1;
}

/** The 64-bit types are cut off at ±(2^53 - 1), where JavaScript stops counting exactly. */
export interface IntType {
  kind: "int";
  min: number;
  max: number;
  /** The C name (`int`, `uint8_t`). Absent for `int<lo..hi>`. */
  name?: string;
}

export interface EnumType {
  kind: "enum";
  name?: string;
  members: { name: string; value: number }[];
  min: number;
  max: number;
}

export interface ArrayType {
  kind: "array";
  element: Type;
  length: number;
}

export interface Field {
  name: string;
  type: Type;
  /** The first cell of the field, counted from the start of the struct. */
  offset: number;
}

export interface StructType {
  kind: "struct";
  name?: string;
  fields: Field[];
}

export type ScalarType = BoolType | IntType | EnumType;
export type Type = ScalarType | ArrayType | StructType | { kind: "void" };

export const BOOL: BoolType = { kind: "bool", min: 0, max: 1 };
export const INT: IntType = { kind: "int", min: -(2 ** 31), max: 2 ** 31 - 1, name: "int" };
/** The type of arithmetic in which an operand does not fit `int`. */
export const LONG: IntType = {
  kind: "int",
  min: -Number.MAX_SAFE_INTEGER,
  max: Number.MAX_SAFE_INTEGER,
  name: "int64_t",
};
export const VOID: Type = { kind: "void" };

export function isScalar(type: Type): type is ScalarType {
  return type.kind === "bool" || type.kind === "int" || type.kind === "enum";
}

/** For a type that is known to be scalar. */
export function scalar(type: Type): ScalarType {
  return isScalar(type) ? type : INT;
}

export function fitsInt(type: ScalarType): boolean {
  return type.min >= INT.min && type.max <= INT.max;
}

/** What a variable without an initialiser holds. */
export function defaultValue(type: ScalarType): number {
  return type.min <= 0 && type.max >= 0 ? 0 : type.min;
}

/** How many scalars a value of this type is made of. */
export function cellCount(type: Type): number {
  if (type.kind === "array") return type.length * cellCount(type.element);
  if (type.kind === "struct") return type.fields.reduce((sum, f) => sum + cellCount(f.type), 0);
  return type.kind === "void" ? 0 : 1;
}

/** The scalars of a value in order, each with the text that selects it: `[1].head`. */
export function cellsOf(type: Type, path = ""): { path: string; type: ScalarType }[] {
  if (type.kind === "array") {
    return Array.from({ length: type.length }, (_, i) =>
      cellsOf(type.element, `${path}[${i}]`),
    ).flat();
  }
  if (type.kind === "struct")
    return type.fields.flatMap((f) => cellsOf(f.type, `${path}.${f.name}`));
  return type.kind === "void" ? [] : [{ path, type }];
}

/** A value as the user would write it. */
export function showValue(type: ScalarType, value: number): string {
  if (type.kind === "bool") return value ? "true" : "false";
  const member = type.kind === "enum" ? type.members.find((m) => m.value === value) : undefined;
  return member?.name ?? String(value);
}
