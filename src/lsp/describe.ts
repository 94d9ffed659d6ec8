// A definition in one line, written as its declaration would be.
import type { Definition } from "../semantics/scope.ts";
import { showType } from "../semantics/type-relations.ts";
import { showValue, type Type } from "../semantics/types.ts";

export function signatureOf({ name: { text: name }, meaning }: Definition): string {
  switch (meaning?.kind) {
    case "variable": {
      const { readonly, type } = meaning.variable;
      return `${readonly ? "const " : ""}${declared(type, name)}`;
    }
    case "constant": {
      const { type, value } = meaning;
      const shown = showValue(type, value);
      return `const ${declared(type, name)} = ${shown === name ? value : shown}`;
    }
    case "field":
      return declared(meaning.type, name);
    case "memory":
      return `memory ${name}${meaning.memory.bits === undefined ? "" : ` : ${meaning.memory.bits}`}`;
    case "type":
      return `typedef ${declared(meaning.type, name, spelledOut)}`;
    case "function": {
      const { returns, parameters } = meaning.definition;
      const list = parameters.map((parameter) => declared(parameter.type, parameter.name).trim());
      return `${showType(returns)} ${name}(${list.join(", ")})`;
    }
    case "extern": {
      const { returns, parameters } = meaning.extern;
      return `extern ${showType(returns)} ${name}(${parameters.map(showType).join(", ")})`;
    }
    case "process":
      return `process ${name}${meaning.process.size === undefined ? "" : `[${meaning.process.size}]`}`;
    case "binder":
      return `int ${name}`;
    case "hole":
      return `${showType(meaning.hole.type)} ?${name}`;
    case "label":
    case "property":
      return `${name}:`;
    case undefined:
      return name;
  }
}

function declared(type: Type, name: string, show = showType): string {
  if (type.kind !== "array") return `${show(type)} ${name}`;
  return declared(type.element, `${name}[${type.length}]`, show);
}

function spelledOut(type: Type): string {
  if (type.kind === "enum") return `enum { ${type.members.map(({ name }) => name).join(", ")} }`;
  if (type.kind !== "struct") return showType(type);
  return `struct { ${type.fields.map((field) => `${declared(field.type, field.name)};`).join(" ")} }`;
}
