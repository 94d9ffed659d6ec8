// What is wrong with text that makes no token.
import { error, type Problem } from "../src/source/diagnostic.ts";
import type { Span } from "../src/source/span.ts";
import { integerValue } from "./literals.ts";

const SUGGESTIONS = new Map([
  ["\\", "write `&&` for `/\\` and `||` for `\\/`; a backslash only continues a line, at its end"],
  ["'", "a character literal is closed on the same line, as in `'a'`"],
  ["—", "write `-` or `--`"],
  ["…", "write a range with two dots, as in `0..3`"],
  ["←", "write an assignment with `=`"],
  ["≡", "write `==`, or `<->` between formulas"],
  ["⊕", "write `^` or `!=`"],
  ["·", "write `*`"],
  ["÷", "write `/`"],
  ["\u037E", "this is a Greek question mark: write `;`"],
]);

/** Text from the file, cut to a length that suits a message. */
export function quote(text: string): string {
  return `\`${text.length > 40 ? `${text.slice(0, 37)}...` : text}\``;
}

export function strayCharacter(span: Span, character: string): Problem {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const visible = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character);
  const ascii = character.normalize("NFKC");
  const lookalike = ascii !== character && /^[!-~]+$/.test(ascii);
  return error(
    "stray-character",
    `the character ${visible ? `\`${character}\` (U+${code})` : `U+${code}`} has no meaning here`,
    span,
    SUGGESTIONS.get(character) ??
      (lookalike ? `write \`${ascii}\`` : "remove it, or put it in a comment"),
  );
}

export function foreignName(span: Span, name: string): Problem {
  return error(
    "invalid-name",
    `the name ${quote(name)} has a letter outside ASCII`,
    span,
    "names are made of `a` to `z`, `A` to `Z`, digits and `_`",
  );
}

export function unterminatedComment({ start }: Span): Problem {
  return error(
    "unterminated-comment",
    "this comment is never closed",
    { start, end: start + 2 },
    "end it with `*/`",
  );
}

export function invalidCharacter(span: Span, text: string): Problem {
  return error(
    "invalid-literal",
    `${quote(text)} is not a character literal`,
    span,
    "put one ASCII character or escape between single quotes, as in `'a'`, `'\\n'` or `'\\x7f'`",
  );
}

export function invalidNumber(span: Span, text: string): Problem {
  if (integerValue(text) !== undefined) {
    return error(
      "literal-too-large",
      `${quote(text)} is too large`,
      span,
      `an integer literal may be at most ${Number.MAX_SAFE_INTEGER}`,
    );
  }
  return error(
    "invalid-literal",
    `${quote(text)} is not a number`,
    span,
    /^0\d+$/.test(text)
      ? "a leading 0 makes a number octal, with digits up to 7: remove the 0"
      : "write a number as `42`, `0x2A`, `052` or `0b101010`; a name cannot start with a digit",
  );
}

export function brokenInclude(span: Span): Problem {
  return error(
    "invalid-directive",
    "this `#include` names no file",
    span,
    "write it as `#include <stdbool.h>`, or remove it: included files are not read",
  );
}
