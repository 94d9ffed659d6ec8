const LONGEST_COMPARED = 64;

/** The candidates that `name` is most likely a misspelling of, if any is close. Ignores case. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  if (name.length > LONGEST_COMPARED) return [];
  const best = new Set<string>();
  // Below two letters every name is near every other, so only the case may differ.
  let bound = name.length < 2 ? 0 : name.length < 7 ? 1 : Math.floor(name.length / 3);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > bound) continue;
    const edits = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < bound) best.clear();
    if (edits <= bound) best.add(candidate);
    bound = Math.min(bound, edits);
  }
  return [...best];
}

/** The fewest insertions, deletions, replacements and swaps of neighbours from `a` to `b`. */
function editDistance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = above[j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row.push(
        Math.min(above[j] + 1, row[j - 1] + 1, replaced, isSwap ? twoAbove[j - 2] + 1 : Infinity),
      );
    }
    [twoAbove, above] = [above, row];
  }
  return above[b.length];
}
