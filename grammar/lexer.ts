// Text to tokens. Chevrotain cuts the text into lexemes, and a table says which token each one is.
// Lexing never fails: what makes no sense becomes an `Invalid` token, which the parser reports.
import { createToken, Lexer, type IToken, type TokenType } from "chevrotain";
import type { Span } from "../src/source/span.ts";
import * as invalid from "./invalid-text.ts";
import { characterValue, integerValue } from "./literals.ts";
import * as t from "./tokens.ts";
import { INVISIBLE, isAscii, plainWord, SYMBOLS, withoutLookalikes } from "./typography.ts";
import * as unsupported from "./unsupported.ts";

export interface Lexed {
  /** Their images are ASCII, whatever the text has. */
  tokens: IToken[];
  comments: Span[];
}

/** A token's type and image, or why the text makes no token. */
type Reading = [TokenType, string] | t.Complaint;

const readers = new Map<TokenType, (text: string) => Reading>();

function lexeme(name: string, pattern: RegExp, read?: (text: string) => Reading): TokenType {
  const type = createToken({ name, pattern, line_breaks: false });
  if (read) readers.set(type, read);
  return type;
}

function refused(name: string, pattern: RegExp, complaint: t.Complaint): TokenType {
  return lexeme(name, pattern, () => complaint);
}

function readWord(text: string): Reading {
  const word = plainWord(text);
  if (!isAscii(word)) return invalid.foreignName;
  return unsupported.UNSUPPORTED_WORDS.get(word) ?? [t.KEYWORDS.get(word) ?? t.Name, word];
}

function readPunctuation(text: string): Reading {
  const ascii = SYMBOLS.get(text) ?? text;
  const type = t.PUNCTUATION.get(ascii);
  return type ? [type, ascii] : readWord(ascii);
}

function readInteger(text: string): Reading {
  return Number.isSafeInteger(integerValue(text)) ? [t.Integer, text] : invalid.invalidNumber;
}

function readCharacter(text: string): Reading {
  return characterValue(text) === undefined ? invalid.invalidCharacter : [t.Character, text];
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
  refused("OpenComment", /\/\*[^]*/, invalid.unterminatedComment),
  refused("Float", /(?:\d+\.(?!\.)|\.\d|\d+[eE][-+]?\d)\w*/, unsupported.floatingPoint),
  refused("Ellipsis", /\.\.\./, unsupported.variadic),
  lexeme("Punctuation", punctuationPattern(), readPunctuation),
  lexeme("Number", /\d\w*/, readInteger),
  lexeme("Quoted", /'(?:\\.|[^'\\\r\n]){0,80}'/, readCharacter),
  refused("String", /"(?:\\.|[^"\\\r\n]){0,1000}"?/, unsupported.string),
  lexeme("Include", /#[ \t]*include[ \t]*(?:<[^<>\r\n]*>|"[^"\r\n]*")/, (text) => [
    t.Include,
    text,
  ]),
  refused("BrokenInclude", /#[ \t]*include[^\r\n]*/, invalid.brokenInclude),
  lexeme("Define", /#[ \t]*define(?!\w)/, () => [t.Define, "#define"]),
  refused("Directive", /#[^\r\n]*/, unsupported.directive),
  refused("Stray", /[\uD800-\uDBFF][\uDC00-\uDFFF]|[^]/, invalid.strayCharacter),
];

let lexer: Lexer | undefined;

export function lex(text: string): Lexed {
  // Safe mode leaves out an analysis of the patterns that takes longer than lexing a sketch.
  lexer ??= new Lexer(LEXEMES, {
    positionTracking: "onlyOffset",
    skipValidations: true,
    safeMode: true,
  });
  const tokens: IToken[] = [];
  const comments: Span[] = [];
  let line = 1;
  let inDefine = false;
  let seenCondition = false;

  function endLine(): void {
    if (inDefine) tokens.push(t.supplyAfter(tokens[tokens.length - 1], t.EndOfLine, ""));
    inDefine = false;
    line++;
  }

  function addInvalid(image: string, span: Span, complaint: t.Complaint): void {
    // One message is enough for an `#if` with its `#else` and `#endif`.
    if (seenCondition && /^#\s*(el|endif)/.test(image)) return;
    seenCondition ||= /^#\s*if/.test(image);
    const token = t.tokenAt(t.Invalid, image, span, line);
    t.invalidate(token, complaint);
    tokens.push(token);
  }

  for (const { tokenType, image, startOffset } of lexer.tokenize(withoutLookalikes(text)).tokens) {
    const span = { start: startOffset, end: startOffset + image.length };
    const reading = readers.get(tokenType)?.(image);
    if (Array.isArray(reading)) {
      tokens.push(t.tokenAt(reading[0], reading[1], span, line));
      inDefine ||= reading[0] === t.Define;
    } else if (reading) addInvalid(image, span, reading);
    else if (tokenType === Comment) comments.push(span);
    else endLine();
  }
  endLine();
  return { tokens, comments };
}
