// `npm start -- ARGUMENTS`: runs the command from a checkout, building first what it needs.
import { ensureBuilt } from "./targets.js";

await ensureBuilt("bundles");
if (process.argv[2] === "playground") await ensureBuilt("playground");
await import("../dist/skc.cjs");
