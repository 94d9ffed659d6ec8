// Names and what they stand for.
import type * as ast from "../syntax/ast.ts";
import type { Span } from "../source/span.ts";
import type { Body } from "./body.ts";
import type * as checked from "./program.ts";
import type { ScalarType, Type } from "./types.ts";

export interface ConstantMeaning {
  kind: "constant";
  type: ScalarType;
  value: number;
  /** What a `#define` pastes in, unless `-D` replaced it. */
  pasted?: ast.Expression;
}

export type Meaning =
  | ConstantMeaning
  | { kind: "variable"; variable: checked.Variable }
  | { kind: "memory"; memory: checked.Memory }
  | { kind: "type"; type: Type }
  | { kind: "field"; type: Type }
  | { kind: "function"; definition: checked.FunctionDefinition; body: Body }
  | { kind: "extern"; extern: checked.Extern }
  | { kind: "process"; process: checked.Process; body: Body }
  | { kind: "binder"; binder: checked.Binder }
  | { kind: "hole"; hole: checked.Hole }
  | { kind: "label" | "property" };

export interface Definition {
  name: ast.Name;
  references: ast.Name[];
  /** Absent while the declaration has not been checked to its end. */
  meaning?: Meaning;
}

/** The tags of enums and structs are a name space of their own, as in C. */
export function tagKey(tag: string): string {
  return `tag ${tag}`;
}

export class Scope {
  readonly definitions = new Map<string, Definition>();
  /** What a bare hole may look at: the variables and memory among the definitions. */
  readonly state: Definition[] = [];

  constructor(
    readonly span: Span,
    readonly parent?: Scope,
  ) {}

  find(key: string): Definition | undefined {
    return this.definitions.get(key) ?? this.parent?.find(key);
  }

  /** From the outermost scope to this one. */
  chain(): Scope[] {
    return [...(this.parent?.chain() ?? []), this];
  }

  /** The ordinary names in reach whose meaning passes `wanted`. */
  names(wanted: (meaning: Meaning) => boolean): string[] {
    return this.chain().flatMap((scope) =>
      [...scope.definitions]
        .filter(([key, { name, meaning }]) => key === name.text && (!meaning || wanted(meaning)))
        .map(([key]) => key),
    );
  }
}

export function isValue({ kind }: Meaning): boolean {
  return kind === "variable" || kind === "constant" || kind === "memory" || kind === "binder";
}

/** "a variable", "an extern function" */
export function describeMeaning({ kind }: Meaning): string {
  if (kind === "extern") return "an extern function";
  if (kind === "binder") return "the variable of a quantifier";
  return kind === "memory" ? "memory" : `a ${kind}`;
}
