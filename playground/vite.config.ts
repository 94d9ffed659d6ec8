import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";
import { noticesFor } from "../scripts/notices.js";

// The solver keeps its name, so that a server can hand out the copy that z3-solver installs.
const output = {
  assetFileNames: ({ names }: { names: string[] }) =>
    names.includes("z3-built.wasm") ? "assets/[name][extname]" : "assets/[name]-[hash][extname]",
};

// Vite's own list of licences leaves out what only the worker uses, which is bundled first.
const workerModules: string[] = [];

const collectWorkerModules: Plugin = {
  name: "collect-worker-modules",
  buildEnd() {
    workerModules.push(...this.getModuleIds());
  },
};

const writeLicences: Plugin = {
  name: "write-licences",
  generateBundle() {
    const files = [...workerModules, ...this.getModuleIds()].filter((id) => !id.startsWith("\0"));
    this.emitFile({ type: "asset", fileName: "licenses.md", source: noticesFor(files) });
  },
};

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  // Relative addresses let the site work from any sub-path.
  base: "./",
  plugins: [writeLicences],
  worker: { format: "es", plugins: () => [collectWorkerModules], rolldownOptions: { output } },
  build: {
    outDir: "../dist/playground",
    emptyOutDir: true,
    target: "es2023",
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { output },
  },
});
