// Declarations for the package's two entries, and for just the files that those refer to.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { DIST, ROOT } from "./paths.js";

const ENTRIES = ["src/node/index.ts", "src/print/prettier/plugin.ts"].map((file) =>
  join(ROOT, file),
);

export function build() {
  const outDir = join(DIST, "types");
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const program = ts.createProgram(ENTRIES, {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ROOT,
    outDir,
  });
  rmSync(outDir, { recursive: true, force: true });
  const needed = new Set(ENTRIES);
  for (const source of needed) {
    const file = program.getSourceFile(source);
    if (!file) throw new Error(`${source} is missing`);
    const { emitSkipped } = program.emit(file, (path, text) => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith(".")) needed.add(resolve(dirname(source), fileName));
      }
    });
    if (emitSkipped) throw new Error(`no declarations for ${source}: run tsc to see why`);
  }
}
