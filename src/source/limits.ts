/** Bounds on the input, far above real use. Past one, `skc` refuses at once and names it. */
export const LIMITS = {
  /** Characters in a file. */
  fileSize: 1_000_000,
  /** Blocks, parentheses, brackets and prefix operators inside each other. */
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
  /** Scalars that one hole, or the updates of one memory, may look at. */
  holeArguments: 1024,
  /** The same, added up over the file. */
  allHoleArguments: 200_000,
  /** Values among which a hole may choose. */
  holeValues: 65_536,
  /** Width of one memory. */
  memoryBits: 8,
  /** Scalars in all variables, with each family written out. */
  stateSize: 262_144,
  /** Statements and operators, with each call and each family written out. */
  inlinedSize: 1_000_000,
  /** Levels of the syntax tree, added up along calls and uses of later declarations. */
  inlinedDepth: 600,
  /** Errors, and warnings, that the semantic pass reports for one file. */
  problems: 50,
  /** Operators and atoms of all formulas, with quantifiers and families written out. */
  formulaSize: 100_000,
} as const;
