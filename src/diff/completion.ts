// A program seen as a completion of a sketch: aligned, with its holes marked, and ready to be judged.
import type { Budget } from "../explore/budget.ts";
import { type Compiled, compileTree } from "../lower/compile.ts";
import { isAnswer } from "../lower/glue.ts";
import type { Mode } from "../report/options.ts";
import type { Cost, PropertyVerdict, Violation } from "../report/report.ts";
import { statementsIn } from "../semantics/traverse.ts";
import { type Problem, warning } from "../source/diagnostic.ts";
import { LimitReached } from "../source/failure.ts";
import { LineIndex } from "../source/span.ts";
import { traceOf } from "../verify/trace.ts";
import { type Verdict, verify } from "../verify/verify.ts";
import { align } from "./align/align.ts";
import { mark } from "./align/mark.ts";
import { Mismatch } from "./align/mismatch.ts";
import { withInitialisingSteps } from "./align/normalise.ts";
import { assess } from "./align/objectives.ts";
import { borrowedProperties, propertiesOnlyIn, withProperties } from "./align/specification.ts";
import { type Breach, changedFills, checkVisibility } from "./align/visibility.ts";
import type { Defines, Input } from "./input.ts";
import type { LoadZ3 } from "./values/query.ts";

export interface Completion {
  /** Its text is the program's, followed by the sketch's for the properties that it borrows. */
  compiled: Compiled;
  cost: Cost;
  breaches: Breach[];
  /** Hands each problem to the text that it is about. */
  note(problems: Problem[]): void;
  /** The last line of the program's own text. */
  lastLine: number;
}

export interface CompletionRequest {
  input: Input;
  program: Compiled;
  sketchInput: Input;
  defines?: Defines;
  /** Steps without holes may differ, as long as the shape is the same. */
  lenient?: boolean;
}

/** A program that is judged as it stands. */
export function standingAlone(input: Input, compiled: Compiled): Completion {
  const cost = { memoryBits: 0, updates: 0, glued: 0, optimal: false };
  const note = (problems: Problem[]): void => input.note(problems);
  return { compiled, cost, breaches: [], note, lastLine: input.lines.lineCount };
}

/** Throws a `Mismatch` if they do not align. Nothing if there are other errors, which are noted. */
export async function asCompletion(
  { input, program: written, sketchInput, defines, lenient = false }: CompletionRequest,
  loadZ3: LoadZ3,
): Promise<Completion | undefined> {
  const sketch = compileSketch(sketchInput, written, defines);
  if (!sketch) return undefined;
  const options = { defines: input.pick(defines) };
  const stepping = withInitialisingSteps(written, sketch);
  const program = (stepping && compileTree(stepping, written.lines, options).compiled) ?? written;
  const alignment = align(sketch, program, lenient);
  const borrowed = borrowedProperties(sketch, program);
  if (borrowed.length > 0) input.retract("no-specification");
  const offset = input.text.length + 1;
  const note = (problems: Problem[]): void => {
    for (const { span, ...problem } of problems) {
      if (!span || span.start < offset) input.note([{ ...problem, span }]);
      else
        sketchInput.note([
          { ...problem, span: { start: span.start - offset, end: span.end - offset } },
        ]);
    }
  };
  const tree = withProperties(mark(program.tree, alignment, borrowed.length > 0), borrowed, offset);
  const lines = new LineIndex(`${input.text}\n${sketchInput.text}`);
  const { compiled, problems } = compileTree(tree, lines, options);
  if (!compiled) throw unfitFor(problems, offset);
  checkChosenBlocks(compiled);

  const sides = { sketch, program, memory: alignment.memory, names: alignment.names };
  const breaches = await checkVisibility(sides, alignment, loadZ3);
  const assessment = assess(sides, alignment, compiled.machine);
  sketchInput.note(assessment.problems);
  if (!lenient) input.note(await changedFills(sides, alignment, loadZ3));
  if (!lenient)
    sketchInput.note(
      propertiesOnlyIn(sketch.program, compiled.program).map(({ role, node }) =>
        warning(
          "other-specification",
          `the program is judged by its own specification, which lacks this ${role === "assume" ? "assumption" : role}`,
          node,
          "copy it into the program, or remove all of the program's guarantees and assumptions",
        ),
      ),
    );
  return {
    compiled,
    cost: assessment.cost,
    breaches: [...breaches, ...assessment.breaches],
    note,
    lastLine: input.lines.lineCount,
  };
}

/** With the program's values for its constants, as `build` prints those that `-D` has set. */
function compileSketch(input: Input, program: Compiled, defines?: Defines): Compiled | undefined {
  const given = input.pick(defines);
  const sketch = input.compile(given);
  const values = new Map(program.program.constants.map((constant) => [constant.name, constant]));
  const changed = sketch?.program.constants.flatMap(({ name, value }) => {
    const own = values.get(name);
    if (!own || own.value === value) return [];
    return [[name, own.type.kind === "bool" ? own.value !== 0 : own.value] as const];
  });
  if (!changed?.length) return sketch;
  const settings = changed.map(([name, value]) => `${name} = ${value}`).join(", ");
  const message = `the sketch is read with the program's constants: ${settings}`;
  input.note([{ severity: "note", code: "program-constants", message }]);
  return input.compile({ ...given, ...Object.fromEntries(changed) });
}

/** The program compiled before it was marked, so the error is in what it took from the sketch. */
function unfitFor(problems: Problem[], offset: number): Mismatch {
  const { message, span, help } = problems.find(({ severity }) => severity === "error") as Problem;
  if (!span || span.start < offset) return new Mismatch(message, span, undefined, help);
  const inSketch = { start: span.start - offset, end: span.end - offset };
  const advice = "declare it as the sketch does, or give the program guarantees of its own";
  return new Mismatch(`for the sketch's formulas, ${message}`, undefined, inSketch, advice);
}

function checkChosenBlocks({ program }: Compiled): void {
  const bodies = [...program.processes, ...program.functions].flatMap(({ body }) => body);
  for (const statement of statementsIn(bodies)) {
    if (statement.kind !== "atomic" || !statement.chosen || isAnswer(statement)) continue;
    const help = "`atomic?` glues whole statements, but never across a loop or a label";
    throw new Mismatch(
      "`atomic?` cannot be answered with this block",
      statement.node,
      undefined,
      help,
    );
  }
}

/** Nothing if there are errors. A mismatch is one, and is noted in both texts. */
export async function completionOrErrors(
  request: CompletionRequest,
  loadZ3: LoadZ3,
): Promise<Completion | undefined> {
  try {
    return await asCompletion(request, loadZ3);
  } catch (failure) {
    if (!(failure instanceof Mismatch)) throw failure;
    const { problem, inSketch: span } = failure;
    request.input.note([problem]);
    const message = "this is the place in the sketch";
    if (span) request.sketchInput.note([{ severity: "note", code: problem.code, message, span }]);
    return undefined;
  }
}

/** The verdict in `mode`, including the rules of the sketch that the program breaks. */
export function judgeCompletion(
  { compiled, breaches, note, lastLine }: Completion,
  mode: Mode,
  budget: Budget,
): Omit<Verdict, "problems"> {
  const broken = breaches.map(({ span, ...breach }): Violation => ({
    condition: "together",
    ...breach,
    line: span && compiled.lines.position(span.start).line,
    trace: { ...traceOf(compiled, { stem: [], loop: [] }), initial: {} },
  }));
  try {
    const { problems, result, violations, properties } = verify(compiled, mode, budget);
    note(problems);
    // A borrowed guarantee has no line in the program.
    for (const violation of violations) if ((violation.line ?? 0) > lastLine) delete violation.line;
    return {
      result: broken.length > 0 ? "violated" : result,
      violations: [...broken, ...violations],
      properties,
    };
  } catch (failure) {
    if (!(failure instanceof LimitReached) || broken.length === 0) throw failure;
    return { result: "violated", violations: broken, properties: undecided(compiled) };
  }
}

export function undecided({ machine }: Compiled): PropertyVerdict[] {
  return machine.guarantees.map(({ name }) => ({ property: name, verdict: "unknown" }));
}
