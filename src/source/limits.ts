/** Bounds on the input, far above real use. Past one, `skc` refuses at once and names it. */
export const LIMITS = {
  /** Characters in a file. */
  fileSize: 2_000_000,
  /** Parentheses, brackets and braces inside each other. */
  nesting: 128,
  /**
   * Levels of the syntax tree, where each link of `a + b + c` or of an `else if` chain is one.
   * It keeps every recursive pass within the stack.
   */
  treeDepth: 500,
  /** Syntax errors reported for one file. */
  syntaxErrors: 20,
  /** Scalar elements of one variable. */
  arraySize: 65_536,
  /** Members of one process family. */
  familySize: 256,
  /** Rows in the table of a hole that lists its arguments. */
  holeTableSize: 1_048_576,
  /** Operators and atoms of one formula, with its quantifiers written out. */
  formulaSize: 100_000,
} as const;
