// How tightly the binary operators bind. Code follows C; formulas add their own operators, and
// move `&` and `|` next to `&&` and `||`.

export interface Precedence {
  /** Higher is tighter. */
  level: number;
  rightAssociative: boolean;
}

export type PrecedenceTable = Map<string, Precedence>;

const RIGHT_ASSOCIATIVE = new Set(["?", "->", "U", "R", "W", "until", "release"]);
const COMPARISONS_AND_ARITHMETIC = ["== !=", "< <= > >=", "<< >>", "+ -", "* / %"];

/** From rows of operators, loosest first. */
function table(rows: string[]): PrecedenceTable {
  return new Map(
    rows.flatMap((row, level) =>
      row.split(" ").map((operator) => {
        return [operator, { level, rightAssociative: RIGHT_ASSOCIATIVE.has(operator) }] as const;
      }),
    ),
  );
}

export const CODE = table(["?", "||", "&&", "|", "^", "&", ...COMPARISONS_AND_ARITHMETIC]);

export const FORMULA = table([
  "<->",
  "->",
  "?",
  "|| |",
  "&& &",
  "U R W until release",
  "^",
  ...COMPARISONS_AND_ARITHMETIC,
]);
