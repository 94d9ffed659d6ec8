import { resolveContext } from "../../grammar/context.ts";
import { lex } from "../../grammar/lexer.ts";
import { SketchParser } from "../../grammar/parser.ts";
import { TooDeep } from "../../grammar/recovering-parser.ts";
import { survey } from "../../grammar/survey.ts";
import { error, type Problem } from "../source/diagnostic.ts";
import type { Comment, Program } from "./ast.ts";

let parser: SketchParser | undefined;

/** Never throws. After a mistake, the tree holds the parts that could be read. */
export function parse(text: string): { tree: Program; problems: Problem[] } {
  const { tokens, comments } = lex(text);
  resolveContext(tokens, survey(tokens));
  parser ??= new SketchParser();
  const tree: Program = {
    kind: "Program",
    items: [],
    comments: comments.map((span): Comment => ({
      kind: "Comment",
      block: text[span.start + 1] === "*",
      text: text.slice(span.start, span.end),
      ...span,
    })),
    start: 0,
    end: text.length,
  };
  try {
    const { items, problems } = parser.parse(tokens);
    return { tree: { ...tree, items }, problems };
  } catch (thrown) {
    if (!(thrown instanceof TooDeep)) throw thrown;
    return { tree, problems: [error("nesting-limit", thrown.message, thrown.span)] };
  }
}
