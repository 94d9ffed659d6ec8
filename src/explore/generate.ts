// Writes each transition function as JavaScript that works on the packed state `s`. Only numbers go
// into this text, never a name from the program.
import { Bounds, contains } from "../lower/bounds.ts";
import { followersOf } from "../lower/instructions.ts";
import type { Machine, Place, Process, Term } from "../lower/machine.ts";
import { INT } from "../semantics/types.ts";
import { isComparison } from "../syntax/operators.ts";
import { type Field, type Layout, maskOf } from "./layout.ts";

export const COMPLETED = 0;
export const WAITED = 1;
export const FAULTED = 2;

/** Deeper branches are reached through the dispatch loop, which spares the JavaScript parser's stack. */
const DEEPEST_BRANCH = 40;
const FAULT = `return ${FAULTED};`;

export class Generator {
  /** Lists that the code reads as `data[i]`. */
  readonly data: ArrayLike<number>[] = [];
  private lines: string[] = [];
  private names = 0;
  private temporaries = new Set<number>();
  private readonly bounds: Bounds;

  constructor(
    private readonly machine: Machine,
    private readonly layout: Layout,
  ) {
    this.bounds = new Bounds(machine.slots);
  }

  /** `(s, opened) => outcome`. `keep` has, for each program counter, the bits that stay on arriving there. */
  step(process: Process, keep: Int32Array[]): string {
    const { code, locations } = process;
    const references = code.map(() => 0);
    for (const instruction of code) for (const next of followersOf(instruction)) references[next]++;
    const entries = new Set(locations.map(({ entry }) => entry));

    const write = (start: number, depth: number): void => {
      for (let at = start, first = depth === 0; ; first = false) {
        const instruction = code[at];
        const final = instruction.kind === "stop" || instruction.kind === "wait";
        if (!first && !final && (references[at] > 1 || entries.has(at) || depth > DEEPEST_BRANCH)) {
          entries.add(at);
          return this.line(`at = ${at}; continue;`);
        }
        switch (instruction.kind) {
          case "wait":
            return this.line(`return ${WAITED};`);
          case "stop":
            this.store(this.layout.fields[process.pc], String(instruction.pc));
            this.reset(keep[instruction.pc]);
            return this.line(`return ${COMPLETED};`);
          case "branch":
            this.line(`if (${this.value(instruction.test)}) {`);
            write(instruction.then, depth + 1);
            this.line("}");
            at = instruction.else;
            break;
          case "repeat":
            this.line(`if ((spin ??= run.watchSpin()).repeats(${at}, s)) ${FAULT}`);
            at = instruction.next;
            break;
          case "do":
            this.value(instruction.effect);
            at = instruction.next;
        }
      }
    };

    return this.function("s, opened", () => {
      const entryAt = this.list(Int32Array.from(locations, ({ entry }) => entry));
      this.line(`let spin, at = ${entryAt}[${this.load(this.layout.fields[process.pc])}];`);
      this.line("for (;;) switch (at) {");
      for (const entry of entries) {
        this.line(`case ${entry}: {`);
        write(entry, 0);
        this.line("}");
      }
      this.line("}");
    });
  }

  /** `(s, letter) => outcome`, which sets bit i of `letter` if atom i holds. */
  label(): string {
    return this.function("s, letter", () => {
      this.machine.atoms.forEach((atom, i) => {
        if (atom.kind !== "state") return;
        // A fault leaves the function that it is in, so a silent atom gets one of its own.
        this.line(atom.silent ? "(() => {" : "{");
        this.line(`if (${this.value(atom.test)}) letter[${i >> 5}] |= ${1 << (i & 31)};`);
        this.line(atom.silent ? "})();" : "}");
      });
      this.line(`return ${COMPLETED};`);
    });
  }

  private function(parameters: string, body: () => void): string {
    this.lines = [];
    this.temporaries = new Set();
    body();
    const declared = [...this.temporaries].map((id) => `let t${id} = 0;`).join("");
    return `function (${parameters}) {${declared}\n${this.lines.join("\n")}\n}`;
  }

  private line(text: string): void {
    this.lines.push(text);
  }

  private list(values: ArrayLike<number>): string {
    return `data[${this.data.push(values) - 1}]`;
  }

  /** Names the value that `expression` has now. */
  private hold(expression: string): string {
    this.line(`const v${this.names} = ${expression};`);
    return `v${this.names++}`;
  }

  /** Writes the statements that compute `term`, and returns a name or a literal for its value. */
  private value(term: Term): string {
    switch (term.kind) {
      case "constant":
        return `(${term.value})`;
      case "load":
        return this.hold(this.load(this.locate(term.place)));
      case "store": {
        const field = this.locate(term.place);
        const value = this.value(term.value);
        this.store(field, value);
        return value;
      }
      case "temporary":
        return this.hold(`t${term.id}`);
      case "bind":
        this.temporaries.add(term.id);
        return this.hold(`t${term.id} = ${this.value(term.value)}`);
      case "not":
        return this.hold(`${this.value(term.operand)} ? 0 : 1`);
      case "binary":
        return this.binary(term);
      case "conditional":
        return this.either(
          this.value(term.test),
          () => this.value(term.then),
          () => this.value(term.else),
        );
      case "sequence":
        return term.parts.reduce((_, part) => this.value(part), "0");
      case "within":
        return this.within(this.value(term.value), term.min, term.max);
      case "wrap":
        return this.hold(`wrap(${this.value(term.value)}, ${term.min}, ${term.max})`);
      case "input":
        if (!term.exact) this.line("run.sampled = true;");
        if (!term.samples) return this.any(term.type);
        return this.hold(`${this.list(term.samples)}[odometer.choose(${term.samples.length})]`);
      case "lookup":
        if (term.table.kind === "update") return this.lookup(term);
        return this.either(
          "opened",
          () => this.any(term.table.type),
          () => this.lookup(term),
        );
      case "filled":
        return this.either(
          "opened",
          () => this.any(term.type),
          () => this.value(term.value),
        );
    }
  }

  private either(test: string, then: () => string, otherwise: () => string): string {
    const name = `v${this.names++}`;
    this.line(`let ${name}; if (${test}) {`);
    this.line(`${name} = ${then()}; } else {`);
    this.line(`${name} = ${otherwise()}; }`);
    return name;
  }

  private any({ min, max }: { min: number; max: number }): string {
    return this.hold(`${min} + odometer.choose(${max - min + 1})`);
  }

  private lookup({ table, args }: Term & { kind: "lookup" }): string {
    const values = args.map((arg) => this.value(arg));
    const name = `v${this.names++}`;
    this.line(`let ${name} = run.rows.roots[${table.id}];`);
    for (const value of values) this.line(`${name} = ${name}.child(${value});`);
    return this.hold(`run.consult(${name})`);
  }

  private within(value: string, min: number, max: number): string {
    this.line(`if (${value} < ${min} || ${value} > ${max}) ${FAULT}`);
    return value;
  }

  private binary(term: Term & { kind: "binary" }): string {
    const { operator, wide } = term;
    const [a, b] = [this.value(term.left), this.value(term.right)];
    if (isComparison(operator)) return this.hold(`${a} ${operator} ${b} ? 1 : 0`);
    if (wide || operator === "<<" || operator === ">>") {
      const result = this.hold(`calculate("${operator}", ${a}, ${b}, ${wide})`);
      this.line(
        `if (typeof ${result} !== "number") { if (${result} === "beyond-exact") throw beyondExact(); ${FAULT} }`,
      );
      return result;
    }
    if (operator === "/" || operator === "%") this.line(`if (${b} === 0) ${FAULT}`);
    const result = this.hold(
      operator === "/" ? `Math.trunc(${a} / ${b})` : `${a} ${operator} ${b}`,
    );
    if (this.bounds.canFault(term)) this.within(result, INT.min, INT.max);
    // `| 0` also turns -0 into 0.
    return this.hold(`${result} | 0`);
  }

  /** The field of `place`, with expressions for a word and a shift that are known only at run time. */
  private locate({ base, indexes }: Place): Located {
    const field = this.layout.fields[base];
    if (indexes.length === 0) return field;
    const offsets = indexes.map(({ index, length, stride }) => {
      const value = this.value(index);
      if (!contains({ min: 0, max: length - 1 }, this.bounds.of(index)))
        this.within(value, 0, length - 1);
      return `${value} * ${stride}`;
    });
    const slot = this.hold(`${base} + ${offsets.join(" + ")}`);
    return { ...field, word: this.hold(`wordOf[${slot}]`), shift: this.hold(`shiftOf[${slot}]`) };
  }

  private load(field: Located): string {
    const { word, shift, bits, offset, signed } = field;
    if (bits === 0) return `(${offset})`;
    if (bits === 64) return `s[${word} + 1] * ${2 ** 32} + (s[${word}] >>> 0)`;
    if (bits === 32) return signed ? `s[${word}]` : `(s[${word}] >>> 0) + ${offset}`;
    return `((s[${word}] >> ${shift}) & ${maskOf(field)}) + ${offset}`;
  }

  private store(field: Located, value: string): void {
    const { word, shift, bits, offset } = field;
    if (bits === 64)
      this.line(`s[${word}] = ${value}; s[${word} + 1] = Math.floor(${value} / ${2 ** 32});`);
    else if (bits > 0)
      this.line(
        `s[${word}] = (s[${word}] & ~(${maskOf(field)} << ${shift})) | ((${value} - (${offset})) << ${shift});`,
      );
  }

  private reset(keep: Int32Array): void {
    const words = [...keep.keys()].filter((word) => keep[word] !== -1);
    if (words.length > 4)
      this.line(
        `for (let i = ${words[0]}, keep = ${this.list(keep)}; i <= ${words.at(-1)}; i++) s[i] &= keep[i];`,
      );
    else for (const word of words) this.line(`s[${word}] &= ${keep[word]};`);
  }
}

type Located = Omit<Field, "word" | "shift"> & { word: number | string; shift: number | string };
