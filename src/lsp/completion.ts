// Completion. The statement at the cursor is seldom whole, so its tokens say what is wanted, and
// the rest of the file says what there is.
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { lex } from "../../grammar/lexer.ts";
import { INFIX_WORDS, PREFIX_WORDS } from "../../grammar/temporal-words.ts";
import { is, Name } from "../../grammar/tokens.ts";
import type { Body, Label } from "../semantics/body.ts";
import { BUILTIN_TYPE_NAMES } from "../semantics/builtin-types.ts";
import type { Definition, Meaning, Scope } from "../semantics/scope.ts";
import type { Type } from "../semantics/types.ts";
import { signatureOf } from "./describe.ts";
import { bodyAt, type Snapshot } from "./snapshot.ts";

const DECLARING = "const enum struct typedef memory guarantee assume".split(" ");
const AT_TOP_LEVEL = [...DECLARING, ..."process extern minimize require".split(" ")];
const IN_CODE = [
  ...DECLARING,
  ..."if else while do for switch case default break continue goto return".split(" "),
  ..."atomic await assert".split(" "),
];
const QUANTIFYING = "forall exists sum in".split(" ");
const IN_FORMULAS = [
  ...QUANTIFYING,
  ...PREFIX_WORDS.keys(),
  ...INFIX_WORDS.keys(),
  "done",
  "scheduled",
];
const IN_OBJECTIVES = [...QUANTIFYING, "updates", "bits", "glued"];

const KINDS: Record<Meaning["kind"], CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  memory: CompletionItemKind.Variable,
  binder: CompletionItemKind.Variable,
  constant: CompletionItemKind.Constant,
  type: CompletionItemKind.Struct,
  field: CompletionItemKind.Field,
  function: CompletionItemKind.Function,
  extern: CompletionItemKind.Function,
  hole: CompletionItemKind.Function,
  process: CompletionItemKind.Module,
  label: CompletionItemKind.Reference,
  property: CompletionItemKind.Property,
};

export function complete(snapshot: Snapshot, offset: number): CompletionItem[] {
  const words = statementSoFar(snapshot.text.slice(0, offset));
  if (!words) return [];
  const body = bodyAt(snapshot, offset);
  const inFormula = words.includes("guarantee") || words.includes("assume");
  const visible = visibleAt(snapshot, offset, inFormula);
  const selected = (): Selected => select(snapshot, visible, words.slice(0, -1));

  switch (words.at(-1)) {
    case ".":
      return itemsFor(selected().members);
    case "@":
      return labelItems([...(selected().process?.labelsInReach().values() ?? [])].flat());
    case "goto":
      return labelItems([...(body?.labels.values() ?? [])]);
    case "?":
      if (/\?\w*$/.test(snapshot.text.slice(Math.max(0, offset - 80), offset))) {
        return itemsFor(
          snapshot.index.definitions.filter(({ meaning }) => meaning?.kind === "hole"),
        );
      }
  }
  const inObjective = words[0] === "minimize" || words[0] === "require";
  const keywords = inFormula
    ? IN_FORMULAS
    : inObjective
      ? IN_OBJECTIVES
      : [...(body ? IN_CODE : AT_TOP_LEVEL), ...BUILTIN_TYPE_NAMES];
  const hasSelf = body !== undefined && (!body.process || body.process.size !== undefined);
  const wanted = ({ meaning }: Definition): boolean =>
    meaning?.kind !== "process" || inFormula || inObjective;
  return [
    ...itemsFor([...visible.values()].filter(wanted)),
    ...[...keywords, "true", "false", ...(hasSelf ? ["self"] : [])]
      .filter((label) => !visible.has(label))
      .map((label) => ({ label, kind: CompletionItemKind.Keyword })),
  ];
}

/** The tokens since the last `;` or brace, without the word being typed. Nothing in a comment. */
function statementSoFar(before: string): string[] | undefined {
  // With one more letter, the last token is always the word being typed.
  const { tokens } = lex(`${before}x`);
  const typed = tokens.findLastIndex((token) => is(token, Name));
  if (tokens[typed]?.endOffset !== before.length) return undefined;
  const words = tokens.slice(0, typed).map(({ image }) => image);
  return words.slice(words.findLastIndex((word) => [";", "{", "}"].includes(word)) + 1);
}

function visibleAt(
  snapshot: Snapshot,
  offset: number,
  inFormula: boolean,
): Map<string, Definition> {
  const { scopes, bodies } = snapshot.index;
  const visible = new Map<string, Definition>();
  const processes = inFormula ? bodies.filter(({ process }) => process) : [];
  for (const definition of processes.flatMap(localsOf))
    visible.set(definition.name.text, definition);
  const around = ({ span, parent }: Scope): boolean =>
    !parent || (span.start < offset && (offset < span.end || span.end === snapshot.text.length));
  for (const { definitions, parent } of scopes.filter(around)) {
    for (const definition of definitions.values()) {
      const { text, end } = definition.name;
      if (!parent || inFormula || end < offset) visible.set(text, definition);
    }
  }
  return visible;
}

interface Selected {
  members: Definition[];
  process?: Body;
}

/** What the `a[i].b` at the end of `words` has inside. */
function select(snapshot: Snapshot, visible: Map<string, Definition>, words: string[]): Selected {
  const path: string[] = [];
  let depth = 0;
  for (let i = words.length - 1; i >= 0; i--) {
    if (words[i] === "]") depth++;
    else if (words[i] === "[") depth--;
    else if (depth === 0) {
      path.unshift(words[i]);
      if (words[--i] !== ".") break;
    }
  }
  let selected: Selected = { members: [...visible.values()] };
  for (const word of path) {
    const meaning = selected.members.find(({ name }) => name.text === word)?.meaning;
    selected =
      meaning?.kind === "process"
        ? { members: localsOf(meaning.body), process: meaning.body }
        : { members: fieldsOf(snapshot, typeOf(meaning)) };
  }
  return path.length > 0 ? selected : { members: [] };
}

function typeOf(meaning?: Meaning): Type | undefined {
  if (meaning?.kind === "variable") return meaning.variable.type;
  return meaning?.kind === "field" ? meaning.type : undefined;
}

function fieldsOf(snapshot: Snapshot, type?: Type): Definition[] {
  if (type?.kind === "array") return fieldsOf(snapshot, type.element);
  if (type?.kind !== "struct") return [];
  return type.fields.flatMap((field) => snapshot.index.fields.get(field) ?? []);
}

function localsOf({ named }: Body): Definition[] {
  return [...named.values()].flat().filter(({ meaning }) => meaning?.kind !== "type");
}

function labelItems(labels: Label[]): CompletionItem[] {
  return itemsFor(labels.map(({ definition }) => definition));
}

function itemsFor(definitions: Definition[]): CompletionItem[] {
  const byName = new Map(definitions.map((definition) => [definition.name.text, definition]));
  return [...byName].map(([label, definition]) => ({
    label,
    kind: definition.meaning && KINDS[definition.meaning.kind],
    detail: signatureOf(definition),
  }));
}
