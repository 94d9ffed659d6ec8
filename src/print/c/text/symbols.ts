import type { SymbolIndex } from "../../../semantics/analysis.ts";
import type { Definition } from "../../../semantics/scope.ts";
import type { Span } from "../../../source/span.ts";

/** What each name in the text stands for. */
export class Symbols {
  readonly all: Definition[];
  private readonly byOffset = new Map<number, Definition>();

  constructor(private readonly index: SymbolIndex) {
    this.all = index.definitions;
    for (const definition of this.all) {
      for (const { start } of [definition.name, ...definition.references])
        this.byOffset.set(start, definition);
    }
  }

  at({ start }: Span): Definition | undefined {
    return this.byOffset.get(start);
  }

  /** The top-level names, without the tags of structs and enums. */
  get topLevel(): Definition[] {
    return [...this.index.scopes[0].definitions].flatMap(([key, definition]) =>
      key === definition.name.text ? definition : [],
    );
  }
}
