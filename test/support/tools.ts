import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

export type Tool = "cc" | "spin" | "z3" | "dot" | "chromium" | "script";

/** The full path of a program on PATH. */
export function toolPath(tool: Tool): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, tool))
    .find(isExecutable);
}

/**
 * For `describe.skipIf(lacks("spin", "cc"))`: says that tests will be skipped, and why.
 * With SKC_REQUIRE_TOOLS=1 it throws instead, which fails the test file.
 */
export function lacks(...tools: Tool[]): boolean {
  const missing = tools.filter((tool) => toolPath(tool) === undefined).join(", ");
  if (!missing) return false;
  if (process.env.SKC_REQUIRE_TOOLS === "1") {
    throw new Error(`SKC_REQUIRE_TOOLS is set, but this is not on PATH: ${missing}`);
  }
  process.stderr.write(`Skipping tests that need ${missing}, which is not on PATH.\n`);
  return true;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
