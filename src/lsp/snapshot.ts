// What the front end knows about one version of a document.
import type { Range, TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { parse } from "../../grammar/parse.ts";
import { analyse } from "../semantics/analyse.ts";
import type { SymbolIndex } from "../semantics/analysis.ts";
import type { Body } from "../semantics/body.ts";
import type { Definition } from "../semantics/scope.ts";
import { hasErrors, type Problem } from "../source/diagnostic.ts";
import type { Span } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";

export interface Snapshot {
  text: string;
  /** After a syntax error, the parts that could be read. */
  tree: ast.Program;
  parses: boolean;
  problems: Problem[];
  index: SymbolIndex;
}

export function takeSnapshot(text: string): Snapshot {
  const parsed = parse(text);
  const { problems, index } = analyse(parsed.tree, text);
  const parses = !hasErrors(parsed.problems);
  return { text, tree: parsed.tree, parses, problems: parses ? problems : parsed.problems, index };
}

export interface Occurrence {
  name: ast.Name;
  definition: Definition;
}

/** A cursor just behind a name is still on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function namesOf({ name, references }: Definition): ast.Name[] {
  return [name, ...references].sort((a, b) => a.start - b.start);
}

export function occurrenceAt({ index }: Snapshot, offset: number): Occurrence | undefined {
  for (const definition of index.definitions) {
    const name = [definition.name, ...definition.references].find((each) => touches(each, offset));
    if (name) return { name, definition };
  }
  return undefined;
}

/** The process or function around `offset`. */
export function bodyAt({ index }: Snapshot, offset: number): Body | undefined {
  return index.bodies.find(({ scope: { span } }) => span.start < offset && offset <= span.end);
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function replaceAll(document: TextDocument, newText: string): TextEdit[] {
  const text = document.getText();
  if (newText === text) return [];
  return [{ range: rangeOf(document, { start: 0, end: text.length }), newText }];
}
