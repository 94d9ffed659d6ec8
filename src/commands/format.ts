import { parse } from "../../grammar/parse.ts";
import { formatSource } from "../print/prettier/format.ts";
import type { Report } from "../report/report.ts";
import { hasErrors, locate } from "../source/diagnostic.ts";
import { LineIndex } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";

/** `skc fmt`. The file keeps its byte-order mark and the line ending that it uses most. */
export async function format(text: string): Promise<Report> {
  const { tree, problems } = parse(text);
  const lines = new LineIndex(text);
  const report = { violations: [], stats: { states: 0, rounds: 0, seconds: 0 } };
  if (hasErrors(problems)) {
    const diagnostics = problems.map((problem) => locate(problem, lines));
    return { result: "error", diagnostics, ...report };
  }
  const mark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const program = mark + (await formatSource(text)).replaceAll("\n", usualLineEnding(text));
  // `--write` replaces the user's file with this text.
  if (contentOf(parse(program).tree) !== contentOf(tree)) {
    throw new Error("formatting would have changed the program");
  }
  return { result: "formatted", program, diagnostics: [], ...report };
}

function contentOf({ items, comments }: ast.Program): string {
  const words = comments.map(({ text }) => text.replace(/\s+/g, ""));
  return JSON.stringify([items, words], (key, value: unknown) =>
    key === "start" || key === "end" ? undefined : value,
  );
}

function usualLineEnding(text: string): string {
  const endings = text.match(/\r\n?|\n/g) ?? [];
  const count = (ending: string): number => endings.filter((other) => other === ending).length;
  return ["\n", "\r\n", "\r"].reduce((best, next) => (count(next) > count(best) ? next : best));
}
