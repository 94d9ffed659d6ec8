export const MODES = ["ags", "cooperative", "competitive"] as const;
export const ENGINES = ["lazy", "bounded"] as const;
export const EMIT_KINDS = ["sk", "listing", "c", "transitions", "smt2", "promela", "dot"] as const;
/** Ways of saving work that never change a verdict. */
export const REDUCTIONS = [
  "dead-variables",
  "local-steps",
  "on-the-fly",
  "memory-symmetry",
  "memory-lessons",
] as const;

export type Mode = (typeof MODES)[number];
export type Engine = (typeof ENGINES)[number];
export type EmitKind = (typeof EMIT_KINDS)[number];
export type Reduction = (typeof REDUCTIONS)[number];

export const DEFAULT_MAX_STATES = 20_000_000;
export const DEFAULT_MAX_MEMORY = 3;
export const DEFAULT_EXPLAIN_TIMEOUT = 10;

/** The command-line flags in camel case. Plain data, so that they can be sent to a worker. */
export interface CommonOptions {
  mode?: Mode;
  defines?: Record<string, number | boolean | string>;
  /** Seconds. */
  timeout?: number;
  maxStates?: number;
  /** Megabytes that the state graphs may take. By default, most of the machine's memory. */
  maxMegabytes?: number;
  /** Reductions to switch off. */
  without?: Reduction[];
}

export interface BuildOptions extends CommonOptions {
  emit?: EmitKind;
  /** Further texts of the same solution, returned in `outputs`. */
  alsoEmit?: EmitKind[];
  keepHoles?: boolean;
  engine?: Engine;
  maxMemory?: number;
  unchecked?: boolean;
  solutions?: number;
  /** `false` for `--no-explain`. */
  explain?: boolean;
  /** Seconds. */
  explainTimeout?: number;
}

export interface CheckOptions extends CommonOptions {
  /** The text of the sketch that the program completes. */
  sketch?: string;
}

export type DiffOptions = CheckOptions & Pick<BuildOptions, "maxMemory" | "engine">;
