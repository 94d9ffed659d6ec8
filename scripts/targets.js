// The parts of dist/, each rebuilt only when the files that it is made from have changed.
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { withLock } from "./lock.js";
import { DIST, ROOT } from "./paths.js";

const STAMPS = join(DIST, ".stamps");
const CORE = ["src", "grammar", "scripts", "package.json", "package-lock.json", "tsconfig.json"];

export const TARGETS = new Map([
  ["bundles", { inputs: CORE, output: "skc.cjs", builder: "./bundles.js" }],
  ["types", { inputs: CORE, output: "types", builder: "./types.js" }],
  [
    "playground",
    {
      inputs: [...CORE, "playground", "samples"],
      output: "playground",
      builder: "./playground.js",
    },
  ],
]);

export async function ensureBuilt(name) {
  const { inputs, output, builder } = TARGETS.get(name);
  const stamp = join(STAMPS, name);
  mkdirSync(STAMPS, { recursive: true });
  await withLock(`${stamp}.lock`, async () => {
    const hash = hashOf(inputs);
    const isBuilt = existsSync(stamp) && existsSync(join(DIST, output));
    if (isBuilt && readFileSync(stamp, "utf8") === hash) return;
    console.error(`Building the ${name}...`);
    rmSync(stamp, { force: true });
    await (await import(builder)).build();
    writeFileSync(stamp, hash);
  });
}

function hashOf(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder)) {
    hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  }
  return hash.digest("hex");
}

function filesUnder(path) {
  const entry = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!entry?.isDirectory()) return entry ? [path] : [];
  return readdirSync(join(ROOT, path))
    .filter((name) => name !== "node_modules")
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}
