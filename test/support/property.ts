/** Seeded and quick by default. SKC_SEED and SKC_RUNS (a factor) make it a longer campaign. */
export function seeded(numRuns) {
  return {
    seed: Number(process.env.SKC_SEED ?? 2015),
    numRuns: numRuns * Number(process.env.SKC_RUNS ?? 1),
    endOnFailure: true,
  };
}
