// The source in the notation of listings: `:=`, `T` and `F`, on one line, without comments.
import type { Mark } from "../../report/report.ts";
import type { Span } from "../../source/span.ts";
import type * as ast from "../../syntax/ast.ts";
import { descendants } from "../../syntax/walk.ts";

/** One character, and the synthesised part that it belongs to. */
export interface Glyph {
  text: string;
  mark?: Mark;
}

export type Text = Glyph[];

export function join(...pieces: (Text | string)[]): Text {
  return pieces.flatMap((piece) =>
    typeof piece === "string" ? Array.from(piece, (text) => ({ text })) : piece,
  );
}

export function marked(text: Text, mark?: Mark): Text {
  return mark ? text.map((glyph) => ({ ...glyph, mark })) : text;
}

export function spaced(pieces: Text[]): Text {
  return pieces.flatMap((piece, i) => (i ? join(" ", piece) : piece));
}

export class Notation {
  readonly truthValues: [string, string];
  /** By offset: how far a replaced stretch of the source goes, and what stands for it. */
  private readonly edits = new Map<number, { end: number; text: string }>();
  private readonly markByOffset = new Map<number, Mark>();
  private readonly atomicMarks = new Map<number, Mark>();

  constructor(
    private readonly source: string,
    tree: ast.Program,
    marks: Mark[],
  ) {
    const nodes = descendants(tree);
    const shadowed = nodes.some(
      (node) => "name" in node && typeof node.name === "object" && /^[TF]$/.test(node.name.text),
    );
    this.truthValues = shadowed ? ["false", "true"] : ["F", "T"];
    for (const { start, end } of tree.comments) this.edits.set(start, { end, text: " " });
    for (const node of nodes) this.respell(node);
    for (const mark of marks.toSorted((a, b) => b.end - b.start - (a.end - a.start))) {
      if (mark.kind === "atomic") this.atomicMarks.set(mark.start, mark);
      else for (let at = mark.start; at < mark.end; at++) this.markByOffset.set(at, mark);
    }
  }

  private respell(node: ast.Node): void {
    if (node.kind === "Literal" && node.type === "bool") {
      this.edits.set(node.start, { end: node.end, text: this.truthValues[node.value] });
    } else if (node.kind === "Assignment" && (node.operator === "=" || node.operator === ":=")) {
      this.edits.set(node.target.end, { end: node.value.start, text: ":=" });
    }
  }

  markAt(offset: number): Mark | undefined {
    return this.markByOffset.get(offset);
  }

  /** The block's own mark: the statements inside it are the user's. */
  markOfAtomic(node: ast.Atomic): Mark | undefined {
    return this.atomicMarks.get(node.start);
  }

  of({ start, end }: Span): Text {
    const result: Text = [];
    for (let at = start; at < end;) {
      const character = String.fromCodePoint(this.source.codePointAt(at) ?? 0);
      const edit = this.edits.get(at) ?? { end: at + character.length, text: character };
      const mark = this.markAt(at);
      at = edit.end;
      if (!/\s/.test(edit.text)) {
        if (/[)\]]/.test(edit.text) && result.at(-1)?.text === " ") result.pop();
        result.push(...marked(join(edit.text), mark));
      } else if (!/[ ([]/.test(result.at(-1)?.text ?? " ")) {
        result.push({ text: " ", mark });
      }
    }
    return result;
  }
}
