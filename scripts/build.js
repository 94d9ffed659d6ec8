// node scripts/build.js [bundles] [types] [playground]: builds what is missing or stale.
import { ensureBuilt, TARGETS } from "./targets.js";

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : TARGETS.keys()) await ensureBuilt(name);
