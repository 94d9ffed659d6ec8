// What a hand-written completion costs, and whether it meets the sketch's `require` lines.
import { evaluate } from "../../explore/interpreter.ts";
import { lower } from "../../lower/lower.ts";
import type { Measure, Objective, Term } from "../../lower/machine.ts";
import { constant, mapSubterms, someTerm } from "../../lower/terms.ts";
import type { Cost } from "../../report/report.ts";
import type * as checked from "../../semantics/program.ts";
import { VOID } from "../../semantics/types.ts";
import { type Problem, warning } from "../../source/diagnostic.ts";
import type { Alignment } from "./align.ts";
import { bitsOf } from "./declarations.ts";
import { tabulate } from "./functions.ts";
import type { Sides } from "./probe.ts";
import { type Breach, spell } from "./visibility.ts";

export interface Assessment {
  cost: Cost;
  breaches: Breach[];
  /** About the sketch. */
  problems: Problem[];
}

export function assess(sides: Sides, alignment: Alignment): Assessment {
  const { sketch, memory } = sides;
  const declared = new Map([...memory.variables].map(([variable, each]) => [each, variable.type]));
  const memoryBits = sketch.program.memories.map((each) => bitsOf(declared.get(each) ?? VOID));
  const cost: Cost = {
    memoryBits: memoryBits.reduce((sum, bits) => sum + bits, 0),
    updates: memory.updates.length,
    glued: [...alignment.glued.values()].reduce((sum, count) => sum + count, 0),
    optimal: false,
  };
  const assessment: Assessment = { cost, breaches: [], problems: [] };
  if (sketch.program.objectives.length === 0) return assessment;

  const machine = lower(sketch.program, { memoryBits });
  const terms: (number | undefined)[] = [];
  for (const objective of machine.objectives) {
    const term = substitute(objective.value, objective, sides, alignment);
    const isKnown = !someTerm(term, ({ kind }) => kind === "lookup");
    const value = isKnown ? evaluate(machine, term, []) : undefined;
    const { role, span } = objective;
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

/** `term` with constants for the measures and for the rows of holes that the program settles. */
function substitute(term: Term, objective: Objective, sides: Sides, alignment: Alignment): Term {
  const measure = objective.measures.find(({ temporary }) => "id" in term && term.id === temporary);
  if (measure) return constant(measured(measure, alignment));
  if (term.kind !== "lookup" || term.table.kind !== "hole") {
    return mapSubterms(term, (inner) => substitute(inner, objective, sides, alignment));
  }
  const row = term.args.map((arg) => (arg.kind === "constant" ? arg.value : NaN)).join();
  const answer = answerOf(term.table.hole, row, sides, alignment);
  return answer === undefined ? term : constant(answer);
}

function measured(measure: Measure, { memory, glued }: Alignment): number {
  if (measure.kind === "glued") return glued.get(measure.process.name) ?? 0;
  return memory.updates.filter((update) => update.memory === measure.memory).length;
}

function answerOf(
  hole: checked.Hole,
  row: string,
  sides: Sides,
  { fills }: Alignment,
): number | undefined {
  return fills
    .filter(({ place }) => place.kind === "hole" && place.hole === hole)
    .flatMap((fill) => [...(tabulate(spell(sides, fill))?.get(row) ?? [])])
    .at(0);
}
