import type { IToken } from "chevrotain";
import type { Problem } from "../src/source/diagnostic.ts";
import type { Span } from "../src/source/span.ts";
import type { Comment, Item, Program } from "../src/syntax/ast.ts";
import { repairBraces } from "./braces.ts";
import { resolveContext } from "./context.ts";
import { lex } from "./lexer.ts";
import { SketchParser } from "./parser.ts";
import { TooDeep } from "./recovering-parser.ts";
import { checkDepth, checkFileSize, nestedTooDeeply } from "./size.ts";
import { summarise } from "./summarise.ts";
import { survey } from "./survey.ts";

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
