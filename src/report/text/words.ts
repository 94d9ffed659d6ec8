/** `1 state`, `12,000 states`. */
export function count(amount: number, noun: string): string {
  // `toLocaleString` would load ICU's data, which takes longer than a small check.
  const digits = String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${noun}${amount === 1 ? "" : "s"}`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[], conjunction = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Joins blocks of lines, with an empty line between those that have any. */
export function paragraphs(...blocks: string[][]): string[] {
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block, index) => (index === 0 ? block : ["", ...block]));
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}
