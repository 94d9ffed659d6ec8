import type * as checked from "../../../semantics/program.ts";
import { variableOf } from "../../../semantics/traverse.ts";
import type { Type } from "../../../semantics/types.ts";
import { assign, type Expression } from "./nodes.ts";

/** The variables that one C function needs beyond the user's, to hold values in between. */
export class Scratch {
  readonly variables: checked.Variable[] = [];

  /** A new variable, named after `value`. */
  for(value: Expression, type: Type = value.type, name = nameFor(value)): Expression {
    const { start, end } = value.node;
    const node = {
      kind: "Declarator",
      name: { kind: "Name", text: name, start, end },
      start,
      end,
    } as const;
    const variable: checked.Variable = {
      name,
      type,
      scope: "block",
      initial: [],
      readonly: false,
      node: { ...node, dimensions: [] },
    };
    this.variables.push(variable);
    return { kind: "variable", variable, type, node: value.node };
  }

  /** Adds an assignment of `value` to `before`, and returns the variable that then holds it. */
  hold(value: Expression, before: Expression[], name?: string): Expression {
    const holder = this.for(value, value.type, name);
    before.push(assign(holder, value));
    return holder;
  }
}

function nameFor(value: Expression): string {
  if (value.kind === "filled") return nameFor(value.value);
  if (value.kind === "call" || value.kind === "extern") return `${value.callee.name}_result`;
  const name = value.kind === "field" ? value.field.name : variableOf(value)?.name;
  return name === undefined ? "value" : `${name}_seen`;
}
