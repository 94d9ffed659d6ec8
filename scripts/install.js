// Installs the dependencies, unless node_modules already matches the lock file.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./paths.js";

const FLAGS = [
  "--no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error",
  // An outer `npm install -g` or `npm pack --dry-run` hands its settings down to this one.
  "--global=false --prefix=. --dry-run=false",
];

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  return (
    existsSync(join(ROOT, folder, "package.json")) &&
    readJson(folder, "package.json").version === version
  );
}

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  console.error("Installing dependencies...");
  const { status } = spawnSync(
    `npm install ${FLAGS.join(" ")}`,
    // Standard output is kept for the command's result.
    { cwd: ROOT, shell: true, stdio: ["ignore", 2, 2] },
  );
  if (status !== 0) process.exit(status ?? 1);
}
