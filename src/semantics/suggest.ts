// How messages offer and list names.
import { nearestNames } from "../source/spelling.ts";
import { listOf } from "../source/words.ts";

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
  return listOf(shown);
}
