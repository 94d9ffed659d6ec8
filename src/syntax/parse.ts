import type { IToken } from "chevrotain";
import { repairBraces } from "../../grammar/braces.ts";
import { resolveContext } from "../../grammar/context.ts";
import { lex } from "../../grammar/lexer.ts";
import { SketchParser } from "../../grammar/parser.ts";
import { TooDeep } from "../../grammar/recovering-parser.ts";
import { survey } from "../../grammar/survey.ts";
import type { Problem } from "../source/diagnostic.ts";
import type { Span } from "../source/span.ts";
import type { Comment, Item, Program } from "./ast.ts";
import { checkDepth, checkFileSize, nestedTooDeeply } from "./size.ts";
import { summarise } from "./summarise.ts";

export interface Parsed {
  tree: Program;
  problems: Problem[];
}

let parser: SketchParser | undefined;

/**
 * Never throws. After a mistake the tree holds the parts that could be read; past a limit it is
 * empty, so it is always safe to walk.
 */
export function parse(text: string): Parsed {
  const empty: Program = { kind: "Program", items: [], comments: [], start: 0, end: text.length };
  const tooLarge = checkFileSize(text);
  if (tooLarge) return { tree: empty, problems: [tooLarge] };

  const lexed = lex(text);
  const { tokens, problems: braceProblems } = repairBraces(lexed.tokens, text);
  resolveContext(tokens, survey(tokens));
  const { items, problems } = parseItems(tokens);
  const tree = { ...empty, items, comments: lexed.comments.map((span) => comment(span, text)) };
  const tooDeep = checkDepth(tree);
  if (tooDeep) return { tree: empty, problems: [tooDeep] };
  return { tree, problems: summarise([...braceProblems, ...problems], tokens, items) };
}

function parseItems(tokens: IToken[]): { items: Item[]; problems: Problem[] } {
  parser ??= new SketchParser();
  try {
    return parser.parse(tokens);
  } catch (thrown) {
    if (thrown instanceof TooDeep) return { items: [], problems: [nestedTooDeeply(thrown.span)] };
    // The limit suits Node's stack. A browser's worker may have a smaller one.
    if (thrown instanceof RangeError) return { items: [], problems: [nestedTooDeeply()] };
    throw thrown;
  }
}

function comment(span: Span, source: string): Comment {
  const text = source.slice(span.start, span.end);
  return { kind: "Comment", block: text.startsWith("/*"), text, ...span };
}
