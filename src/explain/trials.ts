// Every explanation is found by building variants of the sketch. This decides them, once each.
import type { Budget } from "../explore/budget.ts";
import { compile, type Compiled } from "../lower/compile.ts";
import type { BuildOptions, Mode } from "../report/options.ts";
import type { CheckedProgram } from "../semantics/program.ts";
import type { Z3Module } from "../smt/z3-module.ts";
import { LimitReached, Refusal } from "../source/failure.ts";
import { type Completed, Synthesis } from "../synth/synthesise.ts";
import type { Condition } from "../verify/conditions.ts";

export interface Variant {
  program: CheckedProgram;
  /** By default, that of the build. */
  mode?: Mode;
  /** Asks for less than the mode does. */
  relax?(condition: Condition): Condition;
}

/** A question that more time would not answer. */
export class Undecided extends Error {}

export function isTimeout(failure: unknown): boolean {
  return failure instanceof LimitReached && failure.reason === "timeout";
}

export function isUndecided(failure: unknown): failure is Error {
  const kinds = [Undecided, LimitReached, Refusal];
  return kinds.some((kind) => failure instanceof kind) && !isTimeout(failure);
}

export class Trials {
  private readonly known = new Map<string, Completed | Error | undefined>();
  private deadline = Infinity;

  constructor(
    readonly sketch: Compiled,
    readonly options: BuildOptions & { mode: Mode },
    readonly z3: Z3Module,
    readonly budget: Budget,
  ) {}

  /** Any solution of the variant that `key` stands for. Throws if there is no telling. */
  solution(key: string, variant: () => Variant): Completed | undefined {
    if (!this.known.has(key)) {
      try {
        this.known.set(
          key,
          this.synthesise(variant(), (synthesis) => synthesis.any()),
        );
      } catch (failure) {
        if (!isUndecided(failure)) throw failure;
        this.known.set(key, failure);
      }
    }
    const answer = this.known.get(key);
    if (answer instanceof Error) throw answer;
    return answer;
  }

  /** Whether an edited text of the sketch has a solution. */
  solves(text: string): boolean {
    const variant = (): Variant => {
      const { compiled, problems } = compile(text, this.options);
      if (compiled) return { program: compiled.program };
      // An edit can take a sketch past a limit of the language.
      throw new Undecided(problems.find(({ severity }) => severity === "error")?.message);
    };
    return this.solution(text, variant) !== undefined;
  }

  synthesise<T>(variant: Variant, use: (synthesis: Synthesis) => T): T {
    const { program, mode = this.options.mode, relax } = variant;
    this.budget.tick();
    const synthesis = new Synthesis(
      program,
      {
        mode,
        maxMemory: this.options.maxMemory,
        relax,
      },
      this.z3,
      this.budget,
    );
    try {
      return use(synthesis);
    } finally {
      synthesis.dispose();
    }
  }

  /** From now on, trials time out at this value of `performance.now()`. */
  stopAt(deadline: number): void {
    this.deadline = deadline;
    this.budget.allow((deadline - performance.now()) / 1000);
  }

  /** For work that one can do without: it gets a share of the time, and gives nothing if it cannot finish. */
  ifQuick<T>(work: () => T, share = 1 / 2): T | undefined {
    const { deadline } = this;
    const now = performance.now();
    this.stopAt(now + (deadline - now) * share);
    try {
      return work();
    } catch (failure) {
      if (isTimeout(failure) || isUndecided(failure)) return undefined;
      throw failure;
    } finally {
      this.stopAt(deadline);
    }
  }
}
