// Each file in messages/ holds programs, one to a paragraph, and under each what skc says about
// it, on lines that start with `=>`. `vitest --update` rewrites those lines.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { problemsOf } from "./support.ts";

const FOLDER = join(import.meta.dirname, "messages");

function answered(paragraph: string) {
  const text = paragraph.replace(/\n=>.*/g, "");
  const defines = Object.fromEntries([...text.matchAll(/-D (\w+)=(\S+)/g)].map((m) => m.slice(1)));
  const answers = problemsOf(text, defines).flatMap(({ severity, code, message, help, span }) => [
    `${severity}[${code}]${span ? ` at «${text.slice(span.start, span.end)}»` : ""}: ${message}`,
    `  help: ${help}`,
  ]);
  return [text, ...(answers.length ? answers : ["accepted"])].join("\n=> ");
}

test.each(readdirSync(FOLDER))("%s", async (name) => {
  const path = join(FOLDER, name);
  const paragraphs = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n\r?\n/);
  await expect(`${paragraphs.map(answered).join("\n\n")}\n`).toMatchFileSnapshot(path);
});
