// Why a sketch has no solution: the questions, and how they share the time.
import type { Explanation, Question } from "../report/report.ts";
import { findConflict } from "./conflict.ts";
import { requiresClash } from "./demands.ts";
import { isHopeless } from "./hopeless.ts";
import { tryMemory } from "./memory.ts";
import { findNeeds } from "./needs.ts";
import { isTimeout, isUndecided, type Trials } from "./trials.ts";
import { breakCooperative, tryWeakerMode } from "./weaker-mode.ts";

interface Inquiry {
  /** Absent if it only adds to an answer, or saves work. */
  question?: Question;
  answer(trials: Trials, soFar: Explanation): Explanation | Promise<Explanation>;
}

/** Roughly from the cheapest to the dearest. */
const INQUIRIES: Inquiry[] = [
  { question: "weakerMode", answer: tryWeakerMode },
  { question: "conflict", answer: findConflict },
  { answer: breakCooperative },
  { answer: ruleOutRemedies },
  { question: "needs", answer: findNeeds },
  { question: "memoryHelps", answer: tryMemory },
];

/**
 * Each inquiry gets an equal share of the time that is left. Those that need more get a second
 * turn, in which the trials that they have finished cost nothing.
 */
export async function explain(
  trials: Trials,
  seconds: number,
  onFinding: (soFar: Explanation) => void,
): Promise<Explanation> {
  const deadline = performance.now() + seconds * 1000;
  let explanation: Explanation = {};

  const takeTurns = async (inquiries: Inquiry[]): Promise<Inquiry[]> => {
    const unfinished: Inquiry[] = [];
    for (const [index, inquiry] of inquiries.entries()) {
      const now = performance.now();
      if (now >= deadline) return [...unfinished, ...inquiries.slice(index)];
      trials.stopAt(now + (deadline - now) / (inquiries.length - index));
      const finding = await pursue(inquiry, trials, explanation);
      if (finding) onFinding((explanation = { ...explanation, ...finding }));
      else unfinished.push(inquiry);
    }
    return unfinished;
  };

  const unfinished = await takeTurns(await takeTurns(INQUIRIES));
  return unfinished.length > 0 ? { ...explanation, timedOut: true } : explanation;
}

function ruleOutRemedies(trials: Trials): Explanation {
  const { sketch, options, budget } = trials;
  const hopeless = trials.ifQuick(
    () => requiresClash(trials) || isHopeless(sketch.machine, options.mode, budget),
  );
  return hopeless ? { needs: [], memoryHelps: false } : {};
}

/** Gives nothing if the time runs out. */
async function pursue(
  { question, answer }: Inquiry,
  trials: Trials,
  soFar: Explanation,
): Promise<Explanation | undefined> {
  if (question && soFar[question] !== undefined) return {};
  try {
    return await answer(trials, soFar);
  } catch (failure) {
    if (isTimeout(failure)) return undefined;
    if (!isUndecided(failure)) throw failure;
    return question ? { undecided: { ...soFar.undecided, [question]: failure.message } } : {};
  }
}
