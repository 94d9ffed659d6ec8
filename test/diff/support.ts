import { readFileSync } from "node:fs";

export function sample(name: string): string {
  return readFileSync(new URL(`../../samples/${name}.sk`, import.meta.url), "utf8");
}

/** `text` with each piece replaced once. A piece that is not there is a mistake in the test. */
export function edit(text: string, ...changes: [from: string, to: string][]): string {
  return changes.reduce((edited, [from, to]) => {
    if (!edited.includes(from)) throw new Error(`there is no ${from} to replace`);
    return edited.replace(from, () => to);
  }, text);
}
