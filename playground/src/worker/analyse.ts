// What the editors show while the user types.
import { compile, type Compiled } from "../../../src/lower/compile.ts";
import { type Diagnostic, locate } from "../../../src/source/diagnostic.ts";
import { LineIndex, type Span } from "../../../src/source/span.ts";
import type { Sketch } from "../documents/sketch.ts";
import { type DeclaredConstant, declaredConstants } from "./constants.ts";
import { optionsFor } from "./options.ts";

/** One place where a hole stands. */
export interface OpenHole extends Span {
  name: string;
  line: number;
  sees: string[];
}

interface TextAnalysis {
  diagnostics: Diagnostic[];
  holes: OpenHole[];
}

export interface Analysis {
  constants: DeclaredConstant[];
  first: TextAnalysis;
  second?: TextAnalysis;
}

/** `compiled` is absent exactly when there are errors. */
export interface Compilation {
  compiled?: Compiled;
  diagnostics: Diagnostic[];
}

export function analyse(sketch: Sketch): Analysis {
  const { text, second } = sketch;
  return {
    constants: declaredConstants(second ?? "", text),
    first: analyseText(sketch),
    second: second === undefined ? undefined : analyseText({ ...sketch, text: second }),
  };
}

export function compileSketch(sketch: Sketch): Compilation {
  const { compiled, problems } = compile(sketch.text, optionsFor(sketch));
  const lines = compiled?.lines ?? new LineIndex(sketch.text);
  return { compiled, diagnostics: problems.map((problem) => locate(problem, lines)) };
}

function analyseText(sketch: Sketch): TextAnalysis {
  const { compiled, diagnostics } = compileSketch(sketch);
  const holes = compiled?.program.holes.flatMap(({ name, uses }) =>
    uses.map(({ node: { start, end }, args }) => ({
      name,
      start,
      end,
      line: compiled.lines.position(start).line,
      sees: args.map(({ text }) => text),
    })),
  );
  return { diagnostics, holes: holes ?? [] };
}
