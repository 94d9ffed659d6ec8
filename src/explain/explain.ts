// Why a sketch has no solution: the questions, and how they share the time.
import type { Explanation, Question } from "../report/report.ts";
import { findConflict } from "./conflict.ts";
import { requiresClash } from "./demands.ts";
import { isHopeless } from "../synth/hopeless.ts";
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
 * Each inquiry gets an equal share of the time that is left. One that needs more goes to the back
 * of the queue, and in its next turn the trials that it has finished cost nothing.
 */
export async function explain(
  trials: Trials,
  seconds: number,
  onFinding: (soFar: Explanation) => void,
): Promise<Explanation> {
  const deadline = performance.now() + seconds * 1000;
  let explanation: Explanation = {};
  const queue = [...INQUIRIES];
  for (let now = performance.now(); queue.length > 0; now = performance.now()) {
    if (now >= deadline) return { ...explanation, timedOut: true };
    trials.stopAt(now + (deadline - now) / queue.length);
    const inquiry = queue.shift() as Inquiry;
    const finding = await pursue(inquiry, trials, explanation);
    if (finding) onFinding((explanation = { ...explanation, ...finding }));
    else queue.push(inquiry);
  }
  return explanation;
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
