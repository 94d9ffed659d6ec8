import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type { Lines } from "./comments.ts";

const { align, group, hardline, indent, join, line, softline } = builders;

export function braced(lines: Lines): Doc {
  return lines.isEmpty ? "{}" : ["{", indent([hardline, lines.doc]), hardline, "}"];
}

export function listed(open: string, items: Doc[], close: string, padded = false): Doc {
  const edge = padded ? line : softline;
  return items.length
    ? group([open, indent([edge, join([",", line], items)]), edge, close])
    : open + close;
}

/** `keyword (inside)`, with further lines of `inside` under its start. */
export function header(keyword: string, inside: Doc): Doc {
  return [keyword, " (", group(align(keyword.length + 2, inside)), ")"];
}

/** Fixed text, without the empty lines around it. */
export function verbatim(text: string): Doc {
  return join(hardline, text.trim().split("\n"));
}
