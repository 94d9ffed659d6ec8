// A question for Z3 about 64-bit vectors, written as SMT-LIB text. All symbols are made up here, so
// users' names never reach the solver.
import { runScript } from "../../smt/script.ts";
import type { Z3Module } from "../../smt/z3-module.ts";

export type LoadZ3 = () => Promise<Z3Module>;

const WORD = "(_ BitVec 64)";
/** In Z3's own measure of work, which is the same on every machine. `:rlimit` would outlive the query. */
const RESOURCE_LIMIT = 4_000_000;

export function word(value: number, bits = 64): string {
  return `(_ bv${BigInt.asUintN(bits, BigInt(value))} ${bits})`;
}

export function between(
  value: string,
  { min, max }: { min: number; max: number },
  bits = 64,
): string {
  return `(and (bvsle ${word(min, bits)} ${value}) (bvsle ${value} ${word(max, bits)}))`;
}

export class Query {
  private readonly commands: string[] = [];
  private readonly symbols = new Map<string, string>();

  /** The unknown that `key` stands for. */
  unknown(key: string, range: { min: number; max: number }): string {
    if (range.min === range.max) return word(range.min);
    return this.declare(key, (name) => {
      this.commands.push(`(declare-const ${name} ${WORD})`);
      this.assume(between(name, range));
    });
  }

  /** The unknown function that `key` stands for, applied to `args`. */
  apply(key: string, args: string[]): string {
    const sorts = args.map(() => WORD).join(" ");
    const name = this.declare(key, (fresh) =>
      this.commands.push(`(declare-fun ${fresh} (${sorts}) ${WORD})`),
    );
    return this.word(`(${name} ${args.join(" ")})`);
  }

  /** Names a value, so that using it twice does not double the text. */
  word(value: string): string {
    return this.define(WORD, value);
  }

  bool(value: string): string {
    return this.define("Bool", value);
  }

  assume(fact: string): void {
    this.commands.push(`(assert ${fact})`);
  }

  /** Whether `claim` can be true; nothing if Z3 gives up. */
  async isPossible(claim: string, loadZ3: LoadZ3): Promise<boolean | undefined> {
    const script = [
      `(set-option :reproducible-resource-limit ${RESOURCE_LIMIT})`,
      "(set-logic QF_UFBV)",
    ]
      .concat(this.commands, `(assert ${claim})`, "(check-sat)")
      .join("\n");
    const answer = runScript(await loadZ3(), script).trim();
    if (answer === "sat" || answer === "unsat") return answer === "sat";
    if (/^unknown$|resource limit|canceled/.test(answer)) return undefined;
    throw new Error(`Z3 answered ${answer}`);
  }

  private define(sort: string, value: string): string {
    return this.declare(`${sort} ${value}`, (name) =>
      this.commands.push(`(define-fun ${name} () ${sort} ${value})`),
    );
  }

  private declare(key: string, introduce: (name: string) => void): string {
    let name = this.symbols.get(key);
    if (!name) {
      this.symbols.set(key, (name = `v${this.symbols.size}`));
      introduce(name);
    }
    return name;
  }
}
