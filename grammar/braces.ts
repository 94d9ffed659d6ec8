// Finds and repairs missing braces before the parser runs. The parser would notice one only at the
// end of the file, but indentation shows where it belongs. Balanced text is never touched.
import type { IToken } from "chevrotain";
import { error, type Problem } from "../src/source/diagnostic.ts";
import { LIMITS } from "../src/source/limits.ts";
import { LineIndex } from "../src/source/span.ts";
import { startsProcess } from "./context.ts";

import * as t from "./tokens.ts";

interface OpenBrace {
  token: IToken;
  /** Of the line on which its statement starts. */
  indent: number;
  /** An initialiser, an enum or a filled hole, which cannot hold a `;`. */
  isList: boolean;
  /** Whether a line inside was indented further. */
  indents: boolean;
  /** The `struct` or `enum` whose body it is. */
  of?: IToken;
}

/** A line that starts a statement, and the index of its last token in the repaired text. */
interface Line {
  indent: number;
  last: number;
}

const TAB_WIDTH = 4;

export function repairBraces(
  tokens: IToken[],
  text: string,
): { tokens: IToken[]; problems: Problem[] } {
  const excess = excessOf(tokens);
  const isBalanced = excess === 0 && !dipsBelowZero(tokens);
  if (isBalanced || excess > LIMITS.nesting) return { tokens, problems: [] };
  const repair = new Repair(new LineIndex(text));
  let start = 0;
  for (let end = 1; end <= tokens.length; end++) {
    if (end < tokens.length && !startsProcess(tokens, end)) continue;
    repair.section(tokens.slice(start, end));
    start = end;
  }
  // A comment that is never closed hides the braces, and is then the mistake to report.
  const hidden = tokens[tokens.length - 1].image.startsWith("/*");
  return { tokens: repair.tokens, problems: hidden ? [] : repair.problems };
}

function change(token: IToken): number {
  return token.tokenType === t.LBrace ? 1 : token.tokenType === t.RBrace ? -1 : 0;
}

/** How many more braces open than close. */
function excessOf(tokens: IToken[]): number {
  return tokens.reduce((sum, token) => sum + change(token), 0);
}

function dipsBelowZero(tokens: IToken[]): boolean {
  let depth = 0;
  return tokens.some((token) => (depth += change(token)) < 0);
}

class Repair {
  readonly tokens: IToken[] = [];
  readonly problems: Problem[] = [];
  private readonly open: OpenBrace[] = [];
  private readonly lines: Line[] = [];
  private excess = 0;
  /** A `}` that does not close the open block, and for which no `{` can be supplied. */
  private strayCloser: IToken | undefined;

  constructor(private readonly source: LineIndex) {}

  /** Takes the tokens from one `process` to the next, whose braces must balance by themselves. */
  section(tokens: IToken[]): void {
    this.excess = excessOf(tokens);
    let parentheses = 0;
    tokens.forEach((token, index) => {
      const startsLine = index === 0 || !t.onSameLine(tokens[index - 1], token);
      if (t.is(token, t.LBrace, t.RBrace)) parentheses = 0;
      if (this.excess > 0 && this.isDeclaredWithType(token, tokens[index + 1])) this.close();
      if (startsLine && parentheses <= 0) this.startLine(token, tokens[index + 1]);
      else if (t.is(token, t.RBrace) && this.excess < 0) this.checkWithinLine(token);
      if (t.is(token, t.LParen)) parentheses++;
      else if (t.is(token, t.RParen)) parentheses--;
      this.add(token);
    });
    while (this.open.length > 0) this.close();
  }

  private startLine(token: IToken, next: IToken | undefined): void {
    const written = this.indentOf(token);
    // Deleting the brace from `} else` or `} while` leaves an odd space behind.
    const indent = t.is(token, t.While, t.Else) ? written - (written % 2) : written;
    const closes = t.is(token, t.RBrace);
    const mayBeOutdented =
      t.is(token, t.Case, t.Default) || t.is(next, t.Colon) || token.image.startsWith("#");
    if (!mayBeOutdented) while (this.excess > 0 && this.endsBlock(indent, closes)) this.close();
    const innermost = this.open.at(-1);
    const isDeeper = !innermost || indent > innermost.indent;
    if (innermost) innermost.indents ||= isDeeper;
    if (closes && isDeeper && this.excess < 0) this.reopen(token, indent);
    this.lines.push({ indent, last: this.tokens.length });
  }

  /** The `Name` of `struct { ... } Name;` or `enum { ... } Name;` cannot be the last thing inside. */
  private isDeclaredWithType(token: IToken, next: IToken | undefined): boolean {
    const body = this.open.at(-1)?.of;
    if (!body || !t.is(token, t.Name) || !t.is(next, t.Semicolon)) return false;
    return t.is(this.tokens.at(-1), t.is(body, t.Struct) ? t.Semicolon : t.Name);
  }

  /** A `}` in the middle of a line should close a `{` of that line, as in `while (a) {}`. */
  private checkWithinLine(closer: IToken): void {
    const innermost = this.open.at(-1);
    if (innermost && (innermost.isList || t.onSameLine(innermost.token, closer))) return;
    const last = this.tokens.length - 1;
    if (t.is(this.tokens[last], t.RParen, t.Else, t.Do)) this.openAfter(last, closer);
    else if (!this.openEnum(closer)) this.strayCloser = closer;
  }

  /** Supplies the `{` of `enum A, B }`, if that is what comes before `closer`. */
  private openEnum(closer: IToken): boolean {
    const keyword = this.tokens.findLastIndex((token) =>
      t.is(token, t.Enum, t.Semicolon, t.LBrace, t.RBrace),
    );
    if (!t.is(this.tokens[keyword], t.Enum)) return false;
    const hasTag = t.is(this.tokens[keyword + 2], t.Name);
    this.openAfter(keyword + Number(hasTag), closer);
    return true;
  }

  /** Whether a line with this indentation is outside the innermost block. */
  private endsBlock(indent: number, closes: boolean): boolean {
    const innermost = this.open.at(-1);
    if (!innermost || indent > innermost.indent) return false;
    if (indent < innermost.indent) return true;
    return !closes && (innermost.indents || indent > 0);
  }

  private add(token: IToken): void {
    if (t.is(token, t.Semicolon)) while (this.excess > 0 && this.open.at(-1)?.isList) this.close();
    const line = this.lines.at(-1) ?? { indent: 0, last: 0 };
    if (t.is(token, t.LBrace)) {
      const [before, previous] = [this.tokens.at(-2), this.tokens.at(-1)];
      const isHole = t.is(previous, t.Question) && before?.image !== "atomic";
      const isList =
        isHole ||
        t.is(previous, t.Assign, t.Enum) ||
        t.is(before, t.Enum) ||
        this.open.at(-1)?.isList === true;
      const of = [previous, before].find((word) => t.is(word, t.Struct, t.Enum));
      this.open.push({ token, indent: line.indent, isList, indents: false, of });
    } else if (t.is(token, t.RBrace) && (token === this.strayCloser || !this.open.pop())) {
      this.excess++;
      return this.report(
        error(
          "unmatched-brace",
          "this `}` has no `{`",
          t.spanOf(token),
          "remove it, or add the `{`",
        ),
      );
    }
    line.last = this.tokens.push(token) - 1;
  }

  /** Supplies the `}` of the innermost block. */
  private close(): void {
    const [opener, last] = [this.open.pop(), this.tokens[this.tokens.length - 1]];
    this.excess--;
    this.tokens.push(t.supplyAfter(last, t.RBrace, "}"));
    if (!opener || this.isFull()) return;
    this.report(
      error(
        "missing-brace",
        `a \`}\` is missing: the \`{\` on line ${this.lineOf(opener.token)} is never closed`,
        t.gapAfter(last),
        "add `}` here",
      ),
    );
  }

  /** Supplies the `{` for a `}`, at the end of the last line that is indented like it. */
  private reopen(closer: IToken, indent: number): void {
    if (this.isFull()) return;
    const header = this.lines.findLast((line) => line.indent <= indent);
    const last = header && this.tokens[header.last];
    if (!last || header.indent < indent || t.is(last, t.Semicolon, t.LBrace, t.RBrace)) {
      this.strayCloser = closer;
      return;
    }
    this.lines.length = this.lines.lastIndexOf(header);
    this.openAfter(header.last, closer);
  }

  private openAfter(index: number, closer: IToken): void {
    const last = this.tokens[index];
    const token = t.supplyAfter(last, t.LBrace, "{");
    this.tokens.splice(index + 1, 0, token);
    // `closer` comes next, so nothing looks at this entry's indentation.
    this.open.push({ token, indent: 0, isList: false, indents: true });
    this.excess++;
    this.report(
      error(
        "missing-brace",
        `a \`{\` is missing: the \`}\` on line ${this.lineOf(closer)} closes nothing`,
        t.gapAfter(last),
        "add `{` here",
      ),
    );
  }

  private isFull(): boolean {
    return this.problems.length > LIMITS.syntaxErrors;
  }

  private report(problem: Problem): void {
    if (!this.isFull()) this.problems.push(problem);
  }

  private lineOf(token: IToken): number {
    return this.source.position(token.startOffset).line;
  }

  private indentOf(token: IToken): number {
    const [blank] = /^\s*/.exec(this.source.lineText(this.lineOf(token))) ?? [""];
    return blank.replaceAll("\t", " ".repeat(TAB_WIDTH)).length;
  }
}
