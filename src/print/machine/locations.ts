import type { Location } from "../../lower/machine.ts";
import type { LineIndex } from "../../source/span.ts";

const EXCERPT_LENGTH = 60;

/** What a program counter stands for, on one line: `line 12: critical: turn = 1 - self;`. */
export function describeLocation({ kind, span, labels }: Location, lines: LineIndex): string {
  const labelled = labels.map((label) => `${label}: `).join("");
  if (kind === "done") return `${labelled}done`;
  const source = lines.text.slice(span.start, span.end).replace(/[\s\p{Cc}]+/gu, " ");
  const characters = Array.from(source);
  const excerpt =
    characters.length > EXCERPT_LENGTH
      ? `${characters.slice(0, EXCERPT_LENGTH - 3).join("")}...`
      : source;
  const text = kind === "idle" ? "a loop with no step in it" : excerpt;
  return `line ${lines.position(span.start).line}: ${labelled}${text}`;
}
