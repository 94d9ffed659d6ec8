import { join } from "node:path";
import { ROOT } from "./paths.js";

export async function build() {
  // Vite follows NODE_ENV, which a test runner sets to "test".
  process.env.NODE_ENV = "production";
  const vite = await import("vite");
  await vite.build({ configFile: join(ROOT, "playground", "vite.config.ts"), logLevel: "error" });
}
