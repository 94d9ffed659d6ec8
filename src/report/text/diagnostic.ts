import type { Diagnostic, Severity } from "../../source/diagnostic.ts";
import type { LineIndex } from "../../source/span.ts";
import { clip, printable, widthOf } from "./columns.ts";
import { type Look, paint, type Style } from "./style.ts";

export interface NamedSource {
  name: string;
  lines: LineIndex;
}

const SEVERITY_STYLES: Record<Severity, Style> = { error: "red", warning: "yellow", note: "cyan" };
const TAB = "    ";

/**
 * ```
 * error[unknown-name]: nothing is called `flag3`
 *   ┌─ peterson.sk:13:22
 * 13│     while (f11(turn, flag3)) {}
 *   │                      ^^^^^ did you mean `flag2`?
 * ```
 */
export function renderDiagnostic(
  diagnostic: Diagnostic,
  source: NamedSource | undefined,
  look: Look,
): string[] {
  const { severity, code, message, line, column = 1 } = diagnostic;
  const style = SEVERITY_STYLES[severity];
  const title = `${paint(`${severity}[${code}]`, style, look)}: ${paint(printable(message), "bold", look)}`;
  const help = diagnostic.help?.split("\n").map(printable) ?? [];
  const margin = " ".repeat(Math.max(2, String(line ?? "").length));
  const helpBelow = help.map((text, index) => `${margin}${index === 0 ? "=" : " "} ${text}`);
  if (!source || line === undefined) return [title, ...helpBelow];

  const frame = (text: string): string => paint(text, "blue", look);
  const room = look.width - margin.length - 2;
  const { text, from, length } = excerpt(source.lines.lineText(line), diagnostic, room);
  const carets = `${margin}${frame("│")} ${" ".repeat(from)}${paint("^".repeat(length), style, look)}`;
  const helpFits = help.length === 1 && from + length + 1 + widthOf(help[0]) <= room;
  return [
    title,
    `${margin}${frame("┌─")} ${printable(source.name)}:${line}:${column}`,
    `${frame(`${String(line).padStart(margin.length)}│`)} ${text}`.trimEnd(),
    ...(helpFits ? [`${carets} ${help[0]}`] : [carets, ...helpBelow]),
  ];
}

/** The part of a line to show, and the terminal columns of it that the diagnostic is about. */
function excerpt(
  lineText: string,
  { line, column = 1, endLine = line, endColumn = column }: Diagnostic,
  room: number,
): { text: string; from: number; length: number } {
  const show = (text: string): string => printable(text.replaceAll("\t", TAB));
  const start = column - 1;
  const end = endLine === line ? endColumn - 1 : lineText.length;
  let before = show(lineText.slice(0, start));
  let marked = show(lineText.slice(start, end));
  let after = show(lineText.slice(Math.max(start, end)));
  if (widthOf(before + marked + after) > room) {
    marked = clip(marked, Math.floor(room / 2));
    const context = room - widthOf(marked);
    before = clipStart(before, Math.max(Math.floor(context / 2), context - widthOf(after)));
    after = clip(after, context - widthOf(before));
  }
  const length = Math.max(1, widthOf(marked));
  return { text: before + marked + after, from: widthOf(before), length };
}

function clipStart(text: string, width: number): string {
  const reverse = (forward: string): string => [...forward].reverse().join("");
  // No character is wider than two columns, or longer than two units.
  return reverse(clip(reverse(text.slice(-2 * width - 2)), width));
}
