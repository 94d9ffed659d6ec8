// One step of each program, run on the same values by the plain interpreter.
import { type Outcome, type State, successors } from "../../explore/interpreter.ts";
import type { Machine, Term } from "../../lower/machine.ts";
import { eachTerm, mapSubterms } from "../../lower/terms.ts";
import { type Side, SIDES } from "../../report/report.ts";
import { both, type Both, otherSide } from "../conditions.ts";
import { slotsIn } from "../values/valuations.ts";
import { fingerprint, instructionsOf, type StepCode, termsOf } from "./code.ts";
import type { Frame } from "./frame.ts";
import type { ProcessPair } from "./shape.ts";

type Input = Term & { kind: "input" };

/** An outcome, in terms that the two programs have in common. */
interface Result {
  outcome: Outcome;
  /** What each extern function answered, in order. */
  answers: Map<string, number[]>;
  /** Equal for outcomes that leave the same state and hand out the same values. */
  effect: string;
}

export class StepPair {
  readonly steps: Both<StepCode>;
  /** The places in the frame that either step reads, and that either reads or writes. */
  readonly read: number[];
  readonly touched: number[];
  readonly inputs: Input[] = [];
  private runnable?: Both<Machine>;

  constructor(
    readonly frame: Frame,
    readonly processes: ProcessPair,
    pcs: Both<number>,
  ) {
    this.steps = both((side) => ({
      machine: frame.machines[side],
      process: processes[side],
      pc: pcs[side],
    }));
    const terms = both((side) => termsOf(this.steps[side]));
    const places = (written: boolean): number[] => [
      ...new Set(
        SIDES.flatMap((side) =>
          [...slotsIn(terms[side], written)].map((s) => frame.places[side][s]),
        ),
      ),
    ];
    [this.read, this.touched] = [places(false), places(true)];
    for (const term of [...terms.first, ...terms.second]) {
      eachTerm(term, (part) => part.kind === "input" && this.inputs.push(part));
    }
  }

  /** Whether the answers that are tried stand for all that the extern functions can give. */
  get triesAllAnswers(): boolean {
    const tried = ({ samples, type }: Input): string => `${samples} ${type.min} ${type.max}`;
    return this.inputs.every(
      (input) =>
        input.exact && this.inputs.every((o) => o.name !== input.name || tried(o) === tried(input)),
    );
  }

  /** A program counter as the second program numbers it, or a negative number if it has none such. */
  counter(side: Side, pc: number): number {
    return side === "second" ? pc : (this.processes.counters.get(pc) ?? -1);
  }

  isIdentical(opened: boolean): boolean {
    const { first, second } = both((side) =>
      fingerprint(this.steps[side], opened, (pc) => this.counter(side, pc)),
    );
    return first === second;
  }

  /** An outcome of each that differ although the environment answers alike. `state` is in the frame. */
  differenceAt(state: State, opened: boolean): Both<Outcome> | undefined {
    const results = both((side) => this.results(side, state, opened));
    for (const side of SIDES) {
      const others = results[otherSide(side)];
      const known = new Set(others.map((other) => `${answersKey(other)} ${other.effect}`));
      for (const result of results[side]) {
        if (known.has(`${answersKey(result)} ${result.effect}`)) continue;
        const rivals = others.filter((other) => areCompatible(result, other));
        // An opened process picks the outcome that suits it; a closed one has no choice.
        if (opened && rivals.some(({ effect }) => effect === result.effect)) continue;
        const rival = rivals.find(({ effect }) => effect !== result.effect);
        if (rival) return both((each) => (each === side ? result : rival).outcome);
      }
    }
    return undefined;
  }

  private results(side: Side, state: State, opened: boolean): Result[] {
    const machine = (this.runnable ??= both((each) => this.alone(each)))[side];
    const { process, pc } = this.steps[side];
    const places = this.frame.places[side];
    const before = places.map((place) => state[place]);
    before[process.pc] = pc;
    return successors(machine, before, 0, { opened: [opened] }).map((outcome) => {
      const changes = outcome.state
        .flatMap((value, slot) =>
          value === before[slot] || slot === process.pc ? [] : `${places[slot]}=${value}`,
        )
        .sort();
      const next = this.counter(side, outcome.state[process.pc]);
      const effect = outcome.fault ? "fault" : JSON.stringify([changes, next, outcome.outputs]);
      return { outcome, answers: answersOf(outcome), effect };
    });
  }

  /** A machine with this process only, in which an input tries what it tries on either side. */
  private alone(side: Side): Machine {
    const { machine, process } = this.steps[side];
    const widen = (term: Term): Term => {
      if (term.kind !== "input" || !term.samples) return mapSubterms(term, widen);
      const tried = this.inputs.flatMap(({ name, samples = [] }) =>
        name === term.name ? samples : [],
      );
      const { min, max } = term.type;
      return {
        ...term,
        samples: [...new Set(tried)].filter((value) => min <= value && value <= max),
      };
    };
    const code = [...process.code];
    for (const at of instructionsOf(this.steps[side])) {
      const instruction = code[at];
      if (instruction.kind === "do")
        code[at] = { ...instruction, effect: widen(instruction.effect) };
      if (instruction.kind === "branch")
        code[at] = { ...instruction, test: widen(instruction.test) };
    }
    return { ...machine, processes: [{ ...process, code }] };
  }
}

/** The choices of an outcome that the environment made, and not an opened hole. */
export function externAnswers({ choices }: Outcome): Outcome["choices"] {
  return choices.filter(({ source }) => !source.endsWith("?"));
}

function answersOf(outcome: Outcome): Map<string, number[]> {
  const answers = new Map<string, number[]>();
  for (const { source, value } of externAnswers(outcome)) {
    answers.set(source, [...(answers.get(source) ?? []), value]);
  }
  return answers;
}

function answersKey({ answers }: Result): string {
  return [...answers].sort().join(" ");
}

/** Whether one environment can have given both their answers. */
function areCompatible(a: Result, b: Result): boolean {
  return [...a.answers].every(([source, values]) =>
    values.every((value, i) => value === (b.answers.get(source)?.[i] ?? value)),
  );
}
