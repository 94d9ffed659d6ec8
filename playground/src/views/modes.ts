import type { Mode } from "../../../src/report/options.ts";

export const MODE_NAMES: Record<Mode, string> = {
  ags: "Assume-guarantee",
  cooperative: "Cooperative",
  competitive: "Competitive",
};

export const MODE_MEANINGS: Record<Mode, string> = {
  ags: "Each process keeps its guarantees with any partners that keep theirs.",
  cooperative: "The processes keep their guarantees when all run exactly this code.",
  competitive: "Each process keeps its guarantees whatever the others' holes do.",
};
