// The code map in docs/architecture.md lists the folders in the order in which data flows.
import { readdirSync } from "node:fs";
import { join, posix, sep } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { ROOT } from "../support/cli.ts";
import { read } from "./manual.ts";

const page = read("docs/architecture.md");
const codeMap = page.slice(page.indexOf("## Code map"), page.indexOf("## Tests"));
const FOLDERS = [...codeMap.matchAll(/^\| `([\w/]+)`/gm)].map(([, folder]) => folder);

const FILES = ["src", "grammar", "playground/src"].flatMap((top) =>
  readdirSync(join(ROOT, top), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => posix.join(top, ...name.split(sep))),
);

function folderOf(file: string) {
  return file.split("/", file.startsWith("src/") ? 2 : 1).join("/");
}

/** Imports of types and lazy imports count too. */
function importsOf(file: string) {
  return ts
    .preProcessFile(read(file))
    .importedFiles.map(({ fileName }) => fileName)
    .filter((name) => name.startsWith(".") && name.endsWith(".ts"))
    .map((name) => posix.join(posix.dirname(file), name));
}

it("the code map names every folder once", () => {
  expect(FOLDERS.toSorted()).toEqual([...new Set(FILES.map(folderOf))].sort());
});

it("no folder imports from a later one", () => {
  const rank = (file: string) => FOLDERS.indexOf(folderOf(file));
  const imports = FILES.flatMap((file) => importsOf(file).map((target) => [file, target]));
  expect(imports).toContainEqual(["src/lower/compile.ts", "grammar/parse.ts"]);
  expect(imports.filter(([file, target]) => rank(target) > rank(file))).toEqual([]);
});

it("the page names only files that exist", () => {
  const named = [...page.matchAll(/`((?:src|grammar)\/[\w/-]+\.ts)`/g)].map(([, file]) => file);
  expect(named.filter((file) => !FILES.includes(file))).toEqual([]);
});
