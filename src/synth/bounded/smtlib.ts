// SMT-LIB terms as text, without the parts that say nothing.

export function and(parts: string[]): string {
  return junction("and", parts, "true", "false");
}

export function or(parts: string[]): string {
  return junction("or", parts, "false", "true");
}

export function not(term: string): string {
  return `(not ${term})`;
}

export function implies(premise: string, conclusion: string): string {
  if (premise === "true") return conclusion;
  return conclusion === "false" ? not(premise) : `(=> ${premise} ${conclusion})`;
}

export function integer(value: number): string {
  return value < 0 ? `(- ${-value})` : `${value}`;
}

export function assert(term: string): string {
  return `(assert ${term})`;
}

export function declare(name: string, sort: string, parameters: string[] = []): string {
  return `(declare-fun ${name} (${parameters.join(" ")}) ${sort})`;
}

/** One line of printable ASCII, whatever is in `text`. */
export function comment(text: string): string {
  return `; ${text.replace(/[^ -~]+/g, " ")}`.trimEnd();
}

function junction(operator: string, parts: string[], neutral: string, decisive: string): string {
  if (parts.includes(decisive)) return decisive;
  const kept = [...new Set(parts)].filter((part) => part !== neutral);
  return kept.length > 1 ? `(${operator} ${kept.join(" ")})` : (kept[0] ?? neutral);
}
