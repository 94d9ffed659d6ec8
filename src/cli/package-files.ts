// Relative to the bundle in dist/, which is where this code runs.
import { fileURLToPath } from "node:url";

export const SAMPLES = fileURLToPath(new URL("../samples", import.meta.url));
export const PLAYGROUND = fileURLToPath(new URL("playground", import.meta.url));
