// `--emit promela`: the machine for Spin, step for step. Each process is a loop with one indivisible
// option per program counter, so a formula never sees the middle of a step. One option is always
// open, also to a process that waits or is done, so Spin's weak fairness is exactly ours.
import type { Compiled } from "../../lower/compile.ts";
import type { Machine } from "../../lower/machine.ts";
import { load } from "../../lower/terms.ts";
import type { LineIndex } from "../../source/span.ts";
import type { Emitted } from "../emitter.ts";
import { describeLocation } from "../machine/locations.ts";
import { Claims, type Observer } from "./claims.ts";
import { apply, type Code, flatten, verbatim } from "./code.ts";
import { Names } from "./names.ts";
import { declarations, definitions, usage } from "./preamble.ts";
import { comment, PromelaPrinter } from "./printer.ts";
import { inexpressible } from "./refusals.ts";
import { translateStep } from "./step.ts";
import { Variables } from "./variables.ts";

/** Spin has 255 process numbers, and needs one for the claim. */
const MOST_PROCESSES = 254;
/** Well below the 2,048 states that Spin allows in a `d_step`. */
const LONGEST_D_STEP = 600;
/** Spin merges the statements of an `atomic`, and gives up when they assign more than 256 times. */
const LONGEST_MERGED = 200;

export function emitPromela({ machine, lines }: Compiled): Emitted {
  if (machine.processes.length > MOST_PROCESSES) {
    const what = `more than ${MOST_PROCESSES} processes`;
    throw inexpressible(what, undefined, "shrink the families with -D");
  }
  return { text: new Model(machine, lines).text(), problems: [] };
}

class Model {
  private readonly names = new Names();
  // First come, first served: these are the names that users type.
  private readonly claimNames: string[];
  private readonly variables: Variables;
  private readonly printer: PromelaPrinter;
  private readonly claims: Claims;
  /** The declarations of the variables that the program itself does not have. */
  private readonly extras: string[] = [];
  private mergeable = true;

  constructor(
    private readonly machine: Machine,
    private readonly lines: LineIndex,
  ) {
    this.claimNames = machine.guarantees.map(({ name }) => this.names.fresh(name));
    this.variables = new Variables(machine, this.names);
    this.printer = new PromelaPrinter(machine, this.variables, this.names);
    this.claims = new Claims(machine, this.printer, this.names);
  }

  text(): string {
    const { machine, names, claims, printer, variables } = this;
    const blocks = machine.guarantees.map(
      (guarantee, i) => `ltl ${this.claimNames[i]} { ${claims.of(guarantee)} }`,
    );
    const steps = machine.processes.map((process) =>
      process.locations.map((_, pc) => translateStep(machine, process, pc, names)),
    );
    const atomChecks = claims.atomChecks();
    const canFault = flatten([...steps.flat(2), ...atomChecks]).some(
      ({ kind }) => kind === "assert",
    );
    const faultClaim = canFault && machine.assumptions.length ? this.faultClaim(blocks) : undefined;

    if (claims.mover) {
      this.extras.push(`byte ${claims.mover}; ${comment("who took the latest step, from 1")}`);
    }
    const recording = this.observe(claims.before, "an atom before the latest step");
    const before = this.inline("before_step", [...atomChecks, ...recording]);
    const after = this.inline("after_step", this.observe(claims.after, "an atom of a formula"));
    const processes = steps.map((ofProcess, index) => {
      const mover = claims.mover ? [verbatim(`${claims.mover} = ${index + 1}`)] : [];
      const whole = ofProcess.map((step) => [...mover, ...before.call, ...step, ...after.call]);
      return this.proctype(index, whole, before.size + after.size);
    });
    const declared = declarations(machine, variables, printer, this.extras);
    const sections = [
      usage({
        machine,
        bytes: declared.bytes,
        claims: this.claimNames,
        canFault,
        faultClaim,
        mergeable: this.mergeable,
      }),
      ...definitions(names, printer),
      ...declared.sections,
      before.definition,
      after.definition,
      ...processes,
      blocks,
    ];
    const filled = sections.filter((section) => section.length);
    return `${filled.map((section) => section.join("\n")).join("\n\n")}\n`;
  }

  /** Adds a claim that cannot fail, and lets Spin search for as long as the assumptions can hold. */
  private faultClaim(blocks: string[]): string {
    const late = this.claims.breaksLate();
    if (late) {
      throw inexpressible(
        `\`scheduled\` in the assumption \`${late.name}\` of a program that can fault: it would learn too late that a fault is excused`,
        late.declaration.node,
        "use `scheduled` only under G F or F G there, or leave this program to skc check",
      );
    }
    const name = this.names.fresh("faults");
    const impossible = this.names.declare("impossible");
    this.extras.push(`bool ${impossible}; ${comment("never set")}`);
    blocks.push(`ltl ${name} { ${this.claims.assuming(`([] !${impossible})`)} }`);
    return name;
  }

  /** Declares `observers`, and yields the code that brings them up to date. */
  private observe(observers: Map<number, Observer>, meaning: string): Code[] {
    return [...observers.values()].map(({ name, initial, update }) => {
      this.extras.push(`bool ${name}${initial ? " = true" : ""}; ${comment(meaning)}`);
      return update;
    });
  }

  private inline(
    wanted: string,
    code: Code[],
  ): { definition: string[]; call: Code[]; size: number } {
    if (code.length === 0) return { definition: [], call: [], size: 0 };
    const name = this.names.fresh(wanted);
    const definition = this.printer.enclosed(`inline ${name}() {`, code, "}");
    return { definition, call: [verbatim(`${name}()`)], size: code.length };
  }

  /** `inlined` counts the statements that the `inline`s add to each step. */
  private proctype(index: number, steps: Code[][], inlined: number): string[] {
    const { name, pc, locations } = this.machine.processes[index];
    const options = steps.flatMap((step, at) => {
      const all = flatten(step);
      const chooses = all.some((one) => "options" in one && one.options.some((o) => !o.guard));
      const size = all.length + inlined;
      const keyword = chooses || size > LONGEST_D_STEP ? "atomic" : "d_step";
      if (keyword === "atomic" && size > LONGEST_MERGED) this.mergeable = false;
      const head = `:: ${keyword} { ${this.printer.print(apply(load(pc), "==", at)).text}`;
      return [
        comment(describeLocation(locations[at], this.lines)),
        ...this.printer.enclosed(`${head} ->`, step.length ? step : [verbatim("skip")], "}"),
      ];
    });
    const body = ["do", ...options, "od"];
    const head = `active proctype ${this.names.declare(name)}() {`;
    return [head, ...body.map((line) => `  ${line}`), "}"];
  }
}
