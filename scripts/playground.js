import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { noticesFor } from "./notices.js";
import { DIST, ROOT } from "./paths.js";

export async function build() {
  // Vite follows NODE_ENV, which a test runner sets to "test".
  process.env.NODE_ENV = "production";
  const vite = await import("vite");
  // Z3 is copied into the site rather than bundled.
  const files = ["node_modules/z3-solver"];
  const listFiles = () => ({
    name: "list-bundled-files",
    renderChunk: (_code, chunk) => void files.push(...chunk.moduleIds.filter(isOnDisk)),
  });
  await vite.build({
    configFile: join(ROOT, "playground", "vite.config.ts"),
    logLevel: "warn",
    plugins: [listFiles()],
    worker: { plugins: () => [listFiles()] },
  });
  writeFileSync(join(DIST, "playground", "THIRD-PARTY-NOTICES.txt"), noticesFor(files));
}

/** The ids of Vite's virtual modules start with a zero byte. */
function isOnDisk(id) {
  return !id.startsWith("\0");
}
