// Reads the pages of the manual.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/cli.ts";

/** Paths from the root of the checkout. */
export const PAGES = [
  ...readdirSync(ROOT).filter((name) => name === "README.md"),
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export function read(path: string): string {
  return readFileSync(join(ROOT, path), "utf8");
}

export interface Block {
  language: string;
  /** The words after the language, on the opening fence. */
  names: string[];
  text: string;
  line: number;
}

const FENCED = /^( *)```(.*)\n([^]*?)^\1```$/gm;

export function blocksOf(page: string): Block[] {
  return [...page.matchAll(FENCED)].map(({ 1: indent, 2: info, 3: body, index }) => {
    const [language, ...names] = info.split(" ");
    const text = body.replace(new RegExp(`^${indent}`, "gm"), "");
    return { language, names, text, line: page.slice(0, index).split("\n").length };
  });
}

export function proseOf(page: string): string {
  return page.replace(FENCED, "");
}

/** The cells of each table row, without the tables' heads. */
export function rowsOf(page: string): string[][] {
  return proseOf(page)
    .replace(/^\|.*\n\|[-|: ]+$/gm, "")
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .map((line) =>
      line
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}
