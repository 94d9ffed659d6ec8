// "Did you mean": the nearest name by edit distance, where swapping two letters is one edit.

const LONGEST_COMPARED = 64;

/** The candidates that are equally near, if any is near enough. */
export function nearest(name: string, candidates: Iterable<string>): string[] {
  if (name.length > LONGEST_COMPARED) return [];
  const wanted = name.toLowerCase();
  const best = new Set<string>();
  // Below two letters every name is near every other, so only the case may differ.
  let bound = name.length < 2 ? 0 : Math.max(1, Math.floor(name.length / 3));
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bound) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < bound) best.clear();
    if (edits <= bound) best.add(candidate);
    bound = Math.min(bound, edits);
  }
  return [...best];
}

/** The help for an unknown name: the nearest candidates, or else `otherwise`. */
export function didYouMean(name: string, candidates: Iterable<string>, otherwise: string): string {
  const near = nearest(name, candidates).slice(0, 3);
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

function distance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}
