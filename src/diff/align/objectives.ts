// What a hand-written completion costs, and whether it meets the sketch's `require` lines.
import { evaluate } from "../../explore/interpreter.ts";
import { termOf } from "../../lower/instructions.ts";
import { lower } from "../../lower/lower.ts";
import type { Machine, Measure, Process, Term } from "../../lower/machine.ts";
import { constant, mapSubterms, someTerm } from "../../lower/terms.ts";
import type { Cost } from "../../report/report.ts";
import { VOID } from "../../semantics/types.ts";
import { type Problem, warning } from "../../source/diagnostic.ts";
import type { Alignment } from "./align.ts";
import { bitsOf } from "./declarations.ts";
import { answerFor } from "./functions.ts";
import type { Sides } from "./probe.ts";
import { type Breach, spell } from "./visibility.ts";

export interface Assessment {
  cost: Cost;
  breaches: Breach[];
  /** About the sketch. */
  problems: Problem[];
}

/** `marked` is the program with its holes and regions marked. */
export function assess(sides: Sides, alignment: Alignment, marked: Machine): Assessment {
  const { sketch, memory } = sides;
  const declared = new Map([...memory.variables].map(([variable, each]) => [each, variable.type]));
  const memoryBits = sketch.program.memories.map((each) => bitsOf(declared.get(each) ?? VOID));
  const updates = memory.updates.filter(({ assignment }) => !alignment.copied.has(assignment));
  const processes = marked.processes.filter(({ self }) => self === 0);
  const measure = (wanted: Measure): number =>
    wanted.kind === "updates"
      ? updates.filter((update) => update.memory === wanted.memory).length
      : gluedIn(processes.filter(({ declaration }) => declaration.name === wanted.process.name));
  const cost: Cost = {
    memoryBits: memoryBits.reduce((sum, bits) => sum + bits, 0),
    updates: updates.length,
    glued: gluedIn(processes),
    optimal: false,
  };
  const assessment: Assessment = { cost, breaches: [], problems: [] };
  if (sketch.program.objectives.length === 0) return assessment;

  const machine = lower(sketch.program, { memoryBits });
  const terms: (number | undefined)[] = [];
  for (const { role, span, measures, value: written } of machine.objectives) {
    const term = substitute(written, (part) => {
      const wanted = measures.find(({ temporary }) => "id" in part && part.id === temporary);
      return wanted ? measure(wanted) : answerOf(part, sides, alignment);
    });
    const isKnown = !someTerm(term, ({ kind }) => kind === "lookup");
    const value = isKnown ? evaluate(machine, term, []) : undefined;
    if (role === "minimize") terms.push(value);
    else if (value === 0) {
      const { line } = sketch.lines.position(span.start);
      const message = `the program does not meet the \`require\` in line ${line} of the sketch`;
      assessment.breaches.push({ property: "require", message });
    } else if (value === undefined) {
      const message = "this is not checked: the program does not show what these holes answer";
      const help = "it names arguments that never occur, or the holes have too many";
      assessment.problems.push(warning("unchecked-require", message, span, help));
    }
  }
  if (terms.length > 0 && terms.every((term) => term !== undefined)) cost.minimize = terms;
  return assessment;
}

function gluedIn(processes: Process[]): number {
  const tests = processes.flatMap(({ code }) => code.flatMap((each) => termOf(each) ?? []));
  return tests.filter(
    (test) =>
      test.kind === "filled" && test.glue && test.value.kind === "constant" && test.value.value,
  ).length;
}

/** `term` with a constant for each part whose value is known. */
function substitute(term: Term, known: (part: Term) => number | undefined): Term {
  const value = known(term);
  return value === undefined
    ? mapSubterms(term, (part) => substitute(part, known))
    : constant(value);
}

/** What the program answers, if `term` is a hole applied to constants. */
function answerOf(term: Term, sides: Sides, { fills }: Alignment): number | undefined {
  if (term.kind !== "lookup" || term.table.kind !== "hole") return undefined;
  const { hole } = term.table;
  const row = term.args.map((arg) => (arg.kind === "constant" ? arg.value : NaN));
  return fills
    .filter(({ place }) => place.kind === "hole" && place.hole === hole)
    .flatMap((fill) => answerFor(spell(sides, fill), row) ?? [])
    .at(0);
}
