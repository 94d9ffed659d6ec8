// Each bundle stands alone, so that a command reads only the code that it runs. Those behind the
// command line are CommonJS, which Node starts faster than modules.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as esbuild from "esbuild";
import { noticesFor } from "./notices.js";
import { DIST, ROOT } from "./paths.js";
import { codeCacheFor, WARM_UPS } from "./warm-up.js";

const BUNDLES = new Map(
  Object.entries({
    "src/cli/main.ts": "skc.cjs",
    "src/lsp/server.ts": "lsp.cjs",
    "src/node/loader.ts": "loader.cjs",
    "src/node/worker.ts": "worker.cjs",
    "src/commands/build.ts": "build.cjs",
    "src/commands/check.ts": "check.cjs",
    "src/commands/diff.ts": "diff.cjs",
    "src/commands/format.ts": "format.cjs",
    "src/node/index.ts": "index.js",
    "src/print/prettier/plugin.ts": "prettier.js",
  }).map(([entry, file]) => [join(ROOT, entry), file]),
);

/** Makes `import()` of another bundle's entry load that bundle, instead of copying it in. */
const linkBundles = {
  name: "link-bundles",
  setup(build) {
    build.onResolve({ filter: /\.ts$/ }, ({ kind, path, resolveDir }) => {
      const file = kind === "dynamic-import" && BUNDLES.get(resolve(resolveDir, path));
      return file ? { path: file, namespace: "bundle" } : undefined;
    });
    build.onLoad({ filter: /./, namespace: "bundle" }, ({ path }) => ({
      contents: `module.exports = require("./loader.cjs").loadBundle("${path}").exports;`,
    }));
  },
};

const COMMON_JS = {
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "bundleUrl" },
  banner: {
    js: '"use strict";const bundleUrl=require("node:url").pathToFileURL(__filename).href;',
  },
};

export async function build() {
  const bundles = await Promise.all([...BUNDLES].map(bundle));
  for (const { outputFiles } of bundles) {
    const [{ path, text }] = outputFiles;
    replaceFile(path, text, text.startsWith("#!") ? 0o755 : undefined);
  }
  for (const file of WARM_UPS.keys()) {
    replaceFile(join(DIST, `${file}.cache`), await codeCacheFor(file));
  }
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  replaceFile(join(DIST, "THIRD-PARTY-NOTICES.txt"), noticesFor(inputs));
}

function bundle([entry, file]) {
  return esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile: join(DIST, file),
    bundle: true,
    platform: "node",
    target: "node20",
    ...(file.endsWith(".cjs") ? COMMON_JS : { format: "esm" }),
    external: ["prettier", "z3-solver", "./loader.cjs"],
    plugins: [linkBundles],
    // Names stay, for the stack trace in a bug report.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    metafile: true,
    write: false,
    logLevel: "warning",
  });
}

/** A command that starts meanwhile reads the old file or the new one, never a part. */
function replaceFile(path, content, mode) {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, content, { mode });
  renameSync(draft, path);
}
