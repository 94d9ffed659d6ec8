// The meaning of LTL straight from its definition, with no automaton: the second opinion on every
// counterexample.
import type { Letter } from "./automaton.ts";
import { type Formula, operandsOf } from "./formula.ts";

/** Whether the word that reads `letters`, and then repeats them from `loopStart` on, satisfies `formula`. */
export function holdsOnLasso(formula: Formula, letters: Letter[], loopStart: number): boolean {
  const known = new Map<Formula, boolean[]>();
  const after = (position: number): number =>
    position + 1 < letters.length ? position + 1 : loopStart;

  function truthOf(part: Formula): boolean[] {
    const truth = known.get(part) ?? compute(part, operandsOf(part).map(truthOf));
    known.set(part, truth);
    return truth;
  }

  function compute(part: Formula, operands: boolean[][]): boolean[] {
    switch (part.kind) {
      case "true":
      case "false":
        return letters.map(() => part.kind === "true");
      case "atom":
        return letters.map((letter) => letter(part.atom) === part.positive);
      case "and":
        return letters.map((_, i) => operands.every((operand) => operand[i]));
      case "or":
        return letters.map((_, i) => operands.some((operand) => operand[i]));
      case "next":
        return letters.map((_, i) => operands[0][after(i)]);
      case "until":
      case "release": {
        const [left, right] = operands;
        const truth = letters.map(() => part.kind === "release");
        // The first backward pass settles the start of the loop, the second everything else.
        for (let pass = 0; pass < 2; pass++) {
          for (let i = letters.length - 1; i >= 0; i--) {
            const later = truth[after(i)];
            truth[i] =
              part.kind === "until"
                ? right[i] || (left[i] && later)
                : right[i] && (left[i] || later);
          }
        }
        return truth;
      }
    }
  }

  return truthOf(formula)[0];
}
