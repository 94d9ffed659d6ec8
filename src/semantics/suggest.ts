// Phrases that many messages share.
import { nearestNames } from "../source/spelling.ts";

/** The help for an unknown name: the nearest candidates, or else `otherwise`. */
export function didYouMean(name: string, candidates: Iterable<string>, otherwise: string): string {
  const near = nearestNames(
    name,
    [...candidates].filter((other) => other !== name),
  ).slice(0, 3);
  return near.length === 0 ? otherwise : `did you mean \`${near.join("` or `")}\`?`;
}

/** "`a`, `b` and `c`", cut short when there are many. */
export function listNames(names: string[]): string {
  const shown = names.slice(0, 8).map((name) => `\`${name}\``);
  if (names.length > shown.length) shown.push(`${names.length - shown.length} more`);
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** "1 argument", "2 arguments" */
export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
