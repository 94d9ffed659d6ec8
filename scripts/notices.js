import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { ROOT } from "./paths.js";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The licences of the packages that these bundled files come from. */
export function noticesFor(files) {
  const folders = new Set(files.flatMap((file) => file.match(PACKAGE_FOLDER) ?? []));
  const notices = [...folders].sort().map((folder) => noticeOf(resolve(ROOT, folder)));
  return ["The files in this folder include code from these packages.\n", ...notices].join(
    `\n${"-".repeat(80)}\n\n`,
  );
}

function noticeOf(folder) {
  const read = (file) => readFileSync(resolve(folder, file), "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map(read);
  return `${[`${name} ${version} (${license})`, ...texts].join("\n\n")}\n`;
}
