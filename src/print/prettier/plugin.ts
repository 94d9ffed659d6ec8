// The Prettier plugin, published as `skc/prettier`.
import type { Parser, Plugin, Printer, SupportLanguage } from "prettier";
import { parse } from "../../../grammar/parse.ts";
import { Refusal } from "../../source/failure.ts";
import { LineIndex } from "../../source/span.ts";
import type * as ast from "../../syntax/ast.ts";
import { printFile } from "./print.ts";

/** Prettier sees a single node, which keeps it from placing the comments itself. */
interface File {
  tree: ast.Program;
  text: string;
}

function parseFile(text: string): File {
  const { tree, problems } = parse(text);
  const problem = problems.find(({ severity }) => severity === "error");
  if (!problem) return { tree, text };
  // Prettier shows the source around an error that has a `loc`.
  const start = new LineIndex(text).position(problem.span?.start ?? 0);
  throw Object.assign(new Refusal(problem), { loc: { start } });
}

export const languages: SupportLanguage[] = [
  { name: "sk", parsers: ["sk"], extensions: [".sk"], vscodeLanguageIds: ["sk"] },
];

export const parsers: Record<string, Parser<File>> = {
  sk: { astFormat: "sk", parse: parseFile, locStart: () => 0, locEnd: ({ text }) => text.length },
};

export const printers: Record<string, Printer<File>> = {
  sk: { print: ({ node }) => printFile(node.tree, node.text), getVisitorKeys: () => [] },
};

export const defaultOptions = { printWidth: 100 };

const plugin: Plugin<File> = { languages, parsers, printers, defaultOptions };
export default plugin;
