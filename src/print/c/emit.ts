// `--emit c`. The program is first rewritten so that C's open order of evaluation cannot matter
// (order/). That program is verified again with its steps split as hardware splits them, which
// decides what runs under a lock (model/). Then the lock, the pauses and the marks of the self-test
// are written into it (instrument/, selftest/), and it is printed (text/).
import type { Compiled } from "../../lower/compile.ts";
import { lower } from "../../lower/lower.ts";
import { analyse } from "../../semantics/analyse.ts";
import type { EmitContext, Emitted } from "../emitter.ts";
import { Instrumenter } from "./instrument/instrument.ts";
import { brokenUpBlocks, chooseLocks } from "./model/locks.ts";
import { Splitter } from "./model/split.ts";
import { Steps } from "./model/steps.ts";
import { Trials } from "./model/trials.ts";
import { sequence, type Sequenced } from "./order/sequence.ts";
import { planSelfTest } from "./selftest/plan.ts";
import { printFile } from "./text/file.ts";
import { describeLocks, notesOn } from "./text/notes.ts";
import { Symbols } from "./text/symbols.ts";

export function emitC(compiled: Compiled, { budget }: EmitContext): Emitted {
  const { tree, lines } = compiled;
  const { sequenced, symbols, splitter } = prepare(compiled);
  const { program, scratch, effects } = sequenced;
  const locks = chooseLocks(splitter, new Trials(compiled, budget));
  const brokenUp = brokenUpBlocks(splitter, locks);
  const selfTest = planSelfTest(program, splitter, locks.steps, new Trials(compiled, budget));
  for (const [routine, own] of scratch)
    routine.body = new Instrumenter(locks.steps, selfTest, effects, own).list(routine.body);
  return {
    text: printFile({ tree, lines, symbols }, sequenced, selfTest, describeLocks(locks, lines)),
    problems: notesOn(locks, brokenUp, selfTest.omitted, lines),
  };
}

/** Checks the program again, for a copy that may be changed and for what its names stand for. */
export function prepare({ tree, lines, program: { constants } }: Compiled): {
  sequenced: Sequenced;
  symbols: Symbols;
  splitter: Splitter;
} {
  const overridden = constants.filter((each) => each.overridden);
  const defines = Object.fromEntries(
    overridden.map(({ name, type, value }) => [name, type.kind === "bool" ? value !== 0 : value]),
  );
  const { program, index } = analyse(tree, lines.text, { defines });
  if (!program) throw new Error("a program that was checked has errors");
  const sequenced = sequence(program);
  const splitter = new Splitter(
    lower(sequenced.program),
    sequenced.program,
    new Steps(sequenced.program),
  );
  return { sequenced, symbols: new Symbols(index), splitter };
}
