// Follows each page of the manual from top to bottom, in a folder of its own that has samples/.
//
//   ```sk [FILE]       a whole sketch, which must compile
//   ```js [FILE]       without a name, it is run if it imports skc
//   ```diff OLD NEW    an edit of the file OLD, saved as NEW
//   ```console         `$ commands` for the shell, each with its output
//
// A block with a FILE is saved under that name, for the commands below it.
import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { compile } from "../../src/lower/compile.ts";
import { binPath, finished, ROOT, type Run } from "../support/cli.ts";
import { lacks, type Tool } from "../support/tools.ts";
import { type Block, blocksOf, PAGES, read } from "./manual.ts";
import { edited, exchangesOf, isShownBy } from "./transcript.ts";

vi.setConfig({ maxConcurrency: 2 });

const TOOLS: Tool[] = ["cc", "spin", "z3", "dot"];

/** On a busy machine the default time for explanations could run out, and change the output. */
const SKC_FUNCTION = `skc() {
  if [ "$1" = build ]; then shift; set -- build --explain-timeout 60 "$@"; fi
  node "$SKC" "$@"
}`;

for (const page of PAGES) {
  const examples = blocksOf(read(page)).filter(isExample);
  if (examples.length === 0) continue;

  describe(page, { concurrent: true }, () => {
    let folder: string;
    beforeAll(() => void (folder = readersFolder()));
    afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

    for (const block of examples) {
      const options = { concurrent: false, skip: lacks(...toolsOf(block)) };
      it(`line ${block.line}: ${block.text.split("\n")[0]}`, options, () => follow(block, folder));
    }
  });
}

function isExample({ language, names, text }: Block): boolean {
  if (language === "js" && text.includes('from "skc"')) return true;
  return language === "sk" || language === "console" || names.length > 0;
}

function toolsOf({ language, text }: Block): Tool[] {
  if (language !== "console") return [];
  return TOOLS.filter((tool) => new RegExp(`^\\$ (.*[|&] )?${tool} `, "m").test(text));
}

/** The samples are a copy, so that no example can change them. */
function readersFolder(): string {
  const folder = fs.mkdtempSync(join(tmpdir(), "skc-manual-"));
  fs.cpSync(join(ROOT, "samples"), join(folder, "samples"), { recursive: true });
  fs.mkdirSync(join(folder, "node_modules"));
  fs.symlinkSync(ROOT, join(folder, "node_modules", "skc"));
  return folder;
}

async function follow({ language, names, text }: Block, folder: string): Promise<void> {
  if (language === "console") return replay(text, folder);
  const [file, copy] = names.map((name) => join(folder, name));
  if (language === "diff")
    return fs.writeFileSync(copy, edited(fs.readFileSync(file, "utf8"), text));
  if (language === "sk") {
    expect(compile(text, {}).problems.filter(({ severity }) => severity === "error")).toEqual([]);
  }
  if (file) return fs.writeFileSync(file, text);
  if (language === "js") {
    fs.writeFileSync(join(folder, "example.mjs"), text);
    const { status, stdout } = await shell("node example.mjs", folder);
    expect(status, stdout).toBe(0);
  }
}

async function replay(transcript: string, folder: string): Promise<void> {
  for (const { command, output } of exchangesOf(transcript)) {
    const { status, stdout } = await shell(command, folder);
    // Above 3 lie a bug in skc and a missing program, which `...` must not hide.
    expect(status, `${command}\n${stdout}`).toBeLessThanOrEqual(3);
    if (!isShownBy(stdout, output)) expect(stdout, command).toBe(output);
  }
}

/** Standard error goes to standard output, in the order that a terminal would show. */
function shell(command: string, cwd: string): Promise<Run> {
  const script = `exec 2>&1 </dev/null; ${SKC_FUNCTION}; ${command}`;
  const env = { ...process.env, FORCE_COLOR: undefined, SKC: binPath() };
  return finished(spawn("sh", ["-c", script], { cwd, env }));
}
