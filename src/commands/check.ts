import type { Compiled } from "../lower/compile.ts";
import type { CheckOptions } from "../report/options.ts";
import type { Report } from "../report/report.ts";
import { firstOpenPart } from "../semantics/open-holes.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { verify } from "../verify/verify.ts";
import type { Host } from "./host.ts";
import { type Answer, Job } from "./job.ts";

export function check(text: string, options: CheckOptions, host: Host): Promise<Report> {
  const job = new Job(text, options, host);
  return job.run(() => {
    if (options.sketch !== undefined) return checkAgainst(options.sketch, text, options, host, job);
    const compiled = job.compile();
    return compiled ? judge(compiled, job) : { result: "error" };
  });
}

/** The answer of `check` for a program that has compiled. */
export function judge(compiled: Compiled, job: Job): Answer {
  refuseOpenParts(compiled);
  const { problems, ...verdict } = verify(compiled, job.mode, job.budget);
  job.note(problems);
  return verdict;
}

async function checkAgainst(
  sketch: string,
  text: string,
  { defines }: CheckOptions,
  host: Host,
  job: Job,
): Promise<Answer> {
  // Loaded only here, to keep a plain `check` quick to start.
  const { completionOrErrors, judgeCompletion } = await import("../diff/completion.ts");
  const { Input } = await import("../diff/input.ts");
  const input = new Input(text, undefined, job.diagnostics);
  const sketchInput = new Input(sketch, "sketch", job.diagnostics);
  const program = input.compile(input.pick(defines, [sketchInput]), "warnings");
  if (!program) return { result: "error" };
  refuseOpenParts(program);
  const completion = await completionOrErrors({ input, program, sketchInput, defines }, () =>
    host.loadZ3(),
  );
  if (!completion) return { result: "error" };
  return { ...judgeCompletion(completion, job.mode, job.budget), cost: completion.cost };
}

function refuseOpenParts(compiled: Compiled): void {
  const open = firstOpenPart(compiled.tree, compiled.program);
  if (open) {
    const help =
      "`skc build` fills holes; to check a condition of your own in a hole's place, write `?{condition}`";
    throw new Refusal(
      error("open-holes", "this is still open, and `check` needs a finished program", open, help),
    );
  }
}
