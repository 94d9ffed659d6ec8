// Phrases that messages of every phase share.

/** `1 state`, `12,000 states`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  // `toLocaleString` would load ICU's data, which takes longer than a small check.
  const digits = String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${amount === 1 ? noun : plural}`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[], conjunction = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}
