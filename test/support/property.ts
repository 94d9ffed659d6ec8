/** Seeded and quick by default. SKC_SEED and SKC_RUNS (a factor) make it a longer campaign. */
export function campaign(numRuns, seed = 1) {
  return {
    seed: Number(process.env.SKC_SEED ?? seed),
    numRuns: numRuns * Number(process.env.SKC_RUNS ?? 1),
  };
}

/** A campaign whose runs are too slow to shrink a failure. */
export function seeded(numRuns) {
  return { ...campaign(numRuns, 2015), endOnFailure: true };
}
