// Text to tokens. Chevrotain cuts the text into lexemes, and a table says which token each one is.
// Lexing never fails: what makes no sense becomes an `Invalid` token, which the parser reports.
import { createToken, createTokenInstance, Lexer, type IToken, type TokenType } from "chevrotain";
import type { Problem } from "../src/source/diagnostic.ts";
import type { Span } from "../src/source/span.ts";
import * as invalid from "./invalid-text.ts";
import { characterValue, integerValue } from "./literals.ts";
import * as t from "./tokens.ts";
import { INVISIBLE, isAscii, plainWord, SYMBOLS, withoutLookalikes } from "./typography.ts";
import * as unsupported from "./unsupported.ts";

export interface Lexed {
  /** With ASCII images. `startLine` only tells lines apart, for comparing two tokens. */
  tokens: IToken[];
  comments: Span[];
}

/** A token's type and image, or why there is no token. */
type Reading = [TokenType, string] | Problem;
type Reader = (text: string, span: Span) => Reading;

const readers = new Map<TokenType, Reader>();

function lexeme(name: string, pattern: RegExp, read?: Reader): TokenType {
  const type = createToken({ name, pattern, line_breaks: false });
  if (read) readers.set(type, read);
  return type;
}

function readWord(text: string, span: Span): Reading {
  const word = plainWord(text);
  if (!isAscii(word)) return invalid.foreignName(span, word);
  const refuse = unsupported.UNSUPPORTED_WORDS.get(word);
  return refuse ? refuse(span, word) : [t.KEYWORDS.get(word) ?? t.Name, word];
}

function readPunctuation(text: string, span: Span): Reading {
  const ascii = SYMBOLS.get(text) ?? text;
  const type = t.PUNCTUATION.get(ascii);
  return type ? [type, ascii] : readWord(ascii, span);
}

function readInteger(text: string, span: Span): Reading {
  const exact = Number.isSafeInteger(integerValue(text));
  return exact ? [t.Integer, text] : invalid.invalidNumber(span, text);
}

function readCharacter(text: string, span: Span): Reading {
  const valid = characterValue(text) !== undefined;
  return valid ? [t.Character, text] : invalid.invalidCharacterLiteral(span, text);
}

function punctuationPattern(): RegExp {
  const spellings = [...t.PUNCTUATION.keys(), ...SYMBOLS.keys()];
  spellings.sort((a, b) => b.length - a.length);
  return new RegExp(spellings.map((text) => text.replace(/[()[\]{}?.+*^|]/g, "\\$&")).join("|"));
}

/** Ligatures, and letters of other alphabets, which are read so that the whole name is refused. */
const LETTER = "A-Za-z_\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u024F\\u0386-\\u04FF\\uFB00-\\uFB06";

const Blank = createToken({
  name: "Blank",
  // A backslash joins two lines, and DOS editors end a file with Ctrl-Z.
  pattern: new RegExp(`[ \\t\\f\\v\\x1A${INVISIBLE}]+|\\\\[ \\t]*(?:\\r\\n?|\\n)`),
  group: Lexer.SKIPPED,
  line_breaks: false,
});
const LineBreak = lexeme("LineBreak", /[\r\n][\r\n \t]*/);
const Comment = lexeme("Comment", /\/\/[^\r\n]*|\/\*[^]*?\*\//);

/** The first that matches wins. */
const LEXEMES = [
  Blank,
  LineBreak,
  lexeme("Word", new RegExp(`[${LETTER}][${LETTER}0-9${INVISIBLE}]*`), readWord),
  Comment,
  lexeme("OpenComment", /\/\*[^]*/, (_, span) => invalid.unterminatedComment(span)),
  lexeme("Float", /(?:\d+\.(?!\.)|\.\d|\d+[eE][-+]?\d)\w*/, (text, span) =>
    unsupported.floatingPoint(span, text),
  ),
  lexeme("Number", /\d\w*/, readInteger),
  lexeme("Ellipsis", /\.\.\./, (_, span) => unsupported.variadic(span)),
  lexeme("Punctuation", punctuationPattern(), readPunctuation),
  lexeme("Quoted", /'(?:\\.|[^'\\\r\n]){0,80}'/, readCharacter),
  lexeme("String", /"(?:\\.|[^"\\\r\n]){0,1000}"?/, (_, span) => unsupported.string(span)),
  lexeme("IncludeLine", /#[ \t]*include[ \t]*(?:<[^<>\r\n]*>|"[^"\r\n]*")/, (text) => [
    t.Include,
    text,
  ]),
  lexeme("BrokenInclude", /#[ \t]*include[^\r\n]*/, (_, span) => invalid.brokenInclude(span)),
  lexeme("DefineWord", /#[ \t]*define(?!\w)/, () => [t.Define, "#define"]),
  lexeme("OtherDirective", /#[^\r\n]*/, (text, span) =>
    unsupported.directive(span, /^#\s*(\w{0,20})/.exec(text)?.[1] ?? ""),
  ),
  lexeme("Stray", /[\uD800-\uDBFF][\uDC00-\uDFFF]|[^]/, (text, span) =>
    invalid.strayCharacter(span, text),
  ),
];

let lexer: Lexer | undefined;

export function tokenAt(type: TokenType, image: string, span: Span, line: number): IToken {
  return createTokenInstance(type, image, span.start, span.end - 1, line, line, NaN, NaN);
}

export function lex(text: string): Lexed {
  lexer ??= new Lexer(LEXEMES, { positionTracking: "onlyOffset", skipValidations: true });
  const tokens: IToken[] = [];
  const comments: Span[] = [];
  let line = 1;
  let inDefine = false;
  let seenCondition = false;

  function endLine(): void {
    if (inDefine) {
      const { end } = t.spanOf(tokens[tokens.length - 1]);
      tokens.push(tokenAt(t.EndOfLine, "", { start: end, end }, line));
    }
    inDefine = false;
    line++;
  }

  for (const { tokenType, image, startOffset } of lexer.tokenize(withoutLookalikes(text)).tokens) {
    const span = { start: startOffset, end: startOffset + image.length };
    const reading = readers.get(tokenType)?.(image, span);
    if (Array.isArray(reading)) {
      tokens.push(tokenAt(reading[0], reading[1], span, line));
      inDefine ||= reading[0] === t.Define;
    } else if (reading) {
      // One message is enough for an `#if` with its `#else` and `#endif`.
      if (seenCondition && /^#\s*(el|endif)/.test(image)) continue;
      seenCondition ||= /^#\s*if/.test(image);
      tokens.push({ ...tokenAt(t.Invalid, image, span, line), payload: reading });
    } else if (tokenType === Comment) comments.push(span);
    else endLine();
  }
  endLine();
  return { tokens, comments };
}
