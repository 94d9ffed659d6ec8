import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

// The solver keeps its name, so that a server can hand out the copy that z3-solver installs.
const output = {
  assetFileNames: ({ names }: { names: string[] }) =>
    names.includes("z3-built.wasm") ? "assets/[name][extname]" : "assets/[name]-[hash][extname]",
};

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  // Relative addresses let the site work from any sub-path.
  base: "./",
  worker: { format: "es", rolldownOptions: { output } },
  build: {
    outDir: "../dist/playground",
    emptyOutDir: true,
    target: "es2023",
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    license: { fileName: "licenses.md" },
    rolldownOptions: { output },
  },
});
