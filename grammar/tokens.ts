// The vocabulary. A token's label is how messages and syntax diagrams call it.
import { createToken, Lexer, tokenMatcher, type IToken, type TokenType } from "chevrotain";
import type { Problem } from "../src/source/diagnostic.ts";
import type { Span } from "../src/source/span.ts";

export const VOCABULARY: TokenType[] = [];
/** Operators and punctuation, by spelling. */
export const PUNCTUATION = new Map<string, TokenType>();
/** The words that C reserves. */
export const KEYWORDS = new Map<string, TokenType>();
/** Words that are keywords only where a name cannot be meant. */
export const CONTEXTUAL_KEYWORDS = new Map<string, TokenType>();

function token(name: string, label: string, categories: TokenType[] = []): TokenType {
  const type = createToken({ name, label, categories, pattern: Lexer.NA });
  VOCABULARY.push(type);
  return type;
}

function spelledIn(table: Map<string, TokenType>) {
  return (name: string, spellings: string, ...categories: TokenType[]): TokenType => {
    const type = token(name, spellings, categories);
    for (const spelling of spellings.split(" ")) table.set(spelling, type);
    return type;
  };
}

const punctuation = spelledIn(PUNCTUATION);
const keyword = spelledIn(KEYWORDS);
const contextual = spelledIn(CONTEXTUAL_KEYWORDS);

// Categories
export const Infix = token("Infix", "binary operator");
export const Prefix = token("Prefix", "! - + ~");
export const TemporalPrefix = token("TemporalPrefix", "G F X always eventually next [] <>");
export const Assigning = token("Assigning", "= := += -= *= /= %= <<= >>= &= |= ^=");
export const Literal = token("Literal", "literal");

export const Name = token("Name", "name");
export const Integer = token("Integer", "integer", [Literal]);
export const Character = token("Character", "character", [Literal]);
export const Include = token("Include", "#include <file>");
export const Define = token("Define", "#define");
export const EndOfLine = token("EndOfLine", "end of line");
/** Text that no rule accepts. Its payload is a `Complaint`. */
export const Invalid = token("Invalid", "invalid text");

// What a name or a parenthesis turns out to be in its context
export const PrefixWord = token("PrefixWord", "temporal operator", [TemporalPrefix]);
export const InfixWord = token("InfixWord", "U R W until release", [Infix]);
export const CastParen = token("CastParen", "(");

export const LParen = punctuation("LParen", "(");
export const RParen = punctuation("RParen", ")");
export const LBracket = punctuation("LBracket", "[");
export const RBracket = punctuation("RBracket", "]");
export const LBrace = punctuation("LBrace", "{");
export const RBrace = punctuation("RBrace", "}");
export const Semicolon = punctuation("Semicolon", ";");
export const Comma = punctuation("Comma", ",");
export const Colon = punctuation("Colon", ":");
export const Question = punctuation("Question", "?");
export const Dot = punctuation("Dot", ".");
export const DotDot = punctuation("DotDot", "..");
export const At = punctuation("At", "@");
export const Box = punctuation("Box", "[]", TemporalPrefix);
punctuation("Diamond", "<>", TemporalPrefix);
export const Assign = punctuation("Assign", "= :=", Assigning);
punctuation("CompoundAssign", "+= -= *= /= %= <<= >>= &= |= ^=", Assigning);
export const Step = punctuation("Step", "++ --");
const Not = punctuation("Not", "! ~", Prefix);
export const Sign = punctuation("Sign", "+ -", Prefix, Infix);
export const Less = punctuation("Less", "<", Infix);
export const Greater = punctuation("Greater", ">", Infix);
punctuation("Operator", "* / % << >> <= >= == != & ^ | && ||", Infix);
export const Arrow = punctuation("Arrow", "-> <->", Infix);

export const Truth = keyword("Truth", "true false", Literal);
export const Qualifier = keyword("Qualifier", "const static volatile _Atomic inline register");
export const TypeWord = keyword("TypeWord", "void bool _Bool char short int long signed unsigned");
export const Enum = keyword("Enum", "enum");
export const Struct = keyword("Struct", "struct");
export const Typedef = keyword("Typedef", "typedef");
export const Extern = keyword("Extern", "extern");
export const If = keyword("If", "if");
export const Else = keyword("Else", "else");
export const While = keyword("While", "while");
export const Do = keyword("Do", "do");
export const For = keyword("For", "for");
export const Switch = keyword("Switch", "switch");
export const Case = keyword("Case", "case");
export const Default = keyword("Default", "default");
export const Jump = keyword("Jump", "break continue");
export const Goto = keyword("Goto", "goto");
export const Return = keyword("Return", "return");

export const Process = contextual("Process", "process");
export const Memory = contextual("Memory", "memory");
export const Property = contextual("Property", "guarantee assume");
export const Objective = contextual("Objective", "minimize require");
export const Check = contextual("Check", "assert await");
export const Atomic = contextual("Atomic", "atomic");
export const Quantifier = contextual("Quantifier", "forall exists sum");
export const In = contextual("In", "in");

export function is(token: IToken | undefined, ...types: TokenType[]): boolean {
  if (token === undefined) return false;
  for (const type of types) if (tokenMatcher(token, type)) return true;
  return false;
}

export function retype(token: IToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}

/** Says what is wrong with an `Invalid` token. Only those that are reported are asked. */
export type Complaint = (span: Span, text: string) => Problem;

export function invalidate(token: IToken, complaint: Complaint): void {
  retype(token, Invalid);
  token.payload = complaint;
}

/** `line` only tells lines apart; positions for users come from offsets. */
export function tokenAt(type: TokenType, image: string, span: Span, line?: number): IToken {
  return {
    image,
    startOffset: span.start,
    endOffset: span.end - 1,
    startLine: line,
    tokenType: type,
    tokenTypeIdx: type.tokenTypeIdx ?? 0,
    payload: undefined,
  };
}

/** A token that is not in the text. */
export function supplyAfter(last: IToken, type: TokenType, image: string): IToken {
  return tokenAt(type, image, gapAfter(last), last.startLine);
}

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: (token.endOffset ?? token.startOffset) + 1 };
}

/** The empty span just behind a token, where something is missing. */
export function gapAfter(token: IToken): Span {
  const { end } = spanOf(token);
  return { start: end, end };
}

/** Whether nothing stands between two tokens, not even a space. */
export function touching(left: IToken, right: IToken): boolean {
  return spanOf(left).end === right.startOffset;
}

export function onSameLine(left: IToken, right: IToken): boolean {
  return left.startLine === right.startLine;
}

/** Whether an operand can start with this token. */
export function startsOperand(token: IToken | undefined): boolean {
  return is(token, Name, Literal, LParen, Prefix, TemporalPrefix, Question, Step, Quantifier);
}

/** Whether this token starts an operand and cannot continue one: `x` and `!`, but not `-` or `(`. */
export function onlyStartsOperand(token: IToken | undefined): boolean {
  return is(token, Name, Literal, Not, TemporalPrefix, Quantifier);
}
