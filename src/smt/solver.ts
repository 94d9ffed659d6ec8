// Z3 as an incremental solver over numbered literals. The only code that calls Z3.
import { LimitReached } from "../source/failure.ts";
import type { Z3Module } from "./z3-module.ts";

/** A variable's number, negated for its negation. */
export type Literal = number;

export const TRUE: Literal = 1;
export const FALSE: Literal = -1;

/** `clauses` is for Booleans, cardinalities and bit vectors; `theories` also takes functions and integers. */
export type Logic = "clauses" | "theories";

/** Synthesis makes hundreds of short checks, and would pay for tidying up in each. */
const SETTINGS = [
  ["model.compact", "false"],
  ["sat.simplify.delay", "1000000"],
];

const NO_LIMIT = 2 ** 32 - 1;
const Z3_TRUE = 1;
const Z3_FALSE = -1;
const Z3_OUT_OF_MEMORY = 7;

export class Solver {
  private readonly context: number;
  private readonly solver: number;
  private readonly bool: number;
  private readonly truth: number;
  /** The terms of each variable and of its negation. */
  private readonly positive: number[] = [0];
  private readonly negative: number[] = [0];
  private readonly names = new Map<string, number>();
  private scratch = { address: 0, bytes: 0 };
  private model = 0;
  private mostConflicts = NO_LIMIT;

  constructor(
    private readonly z3: Z3Module,
    logic: Logic,
  ) {
    for (const [name, value] of SETTINGS) {
      this.withString(name, (key) =>
        this.withString(value, (setting) => z3._Z3_global_param_set(key, setting)),
      );
    }
    const config = z3._Z3_mk_config();
    const context = (this.context = z3._Z3_mk_context(config));
    z3._Z3_del_config(config);
    z3._set_noop_error_handler(context);
    this.solver =
      logic === "clauses"
        ? z3._Z3_mk_solver_for_logic(context, this.symbol("QF_FD"))
        : z3._Z3_mk_simple_solver(context);
    z3._Z3_solver_inc_ref(context, this.solver);
    this.bool = z3._Z3_mk_bool_sort(context);
    this.truth = z3._Z3_mk_true(context);
    this.positive.push(this.truth);
  }

  fresh(): Literal {
    const { z3, context } = this;
    return (
      this.positive.push(
        z3._Z3_mk_const(context, z3._Z3_mk_int_symbol(context, this.positive.length), this.bool),
      ) - 1
    );
  }

  clause(literals: Literal[]): void {
    if (literals.includes(TRUE)) return;
    const { z3, context } = this;
    const terms = literals
      .filter((literal) => literal !== FALSE)
      .map((literal) => this.term(literal));
    const empty = terms.length === 0 ? this.term(FALSE) : undefined;
    z3._Z3_solver_assert(
      context,
      this.solver,
      empty ??
        (terms.length === 1 ? terms[0] : z3._Z3_mk_or(context, terms.length, this.words(terms))),
    );
  }

  /** A literal that implies that the weights of the true ones among `terms` add up to at most `bound`. */
  atMost(terms: [Literal, number][], bound: number): Literal {
    if (bound < 0) return FALSE;
    if (terms.reduce((sum, [, weight]) => sum + weight, 0) <= bound) return TRUE;
    const { z3, context } = this;
    const address = this.words([
      ...terms.map(([literal]) => this.term(literal)),
      ...terms.map(([, weight]) => weight),
    ]);
    const limit = z3._Z3_mk_pble(context, terms.length, address, address + 4 * terms.length, bound);
    const literal = this.fresh();
    z3._Z3_solver_assert(
      context,
      this.solver,
      z3._Z3_mk_implies(context, this.term(literal), limit),
    );
    return literal;
  }

  /** `literal` as `script` may mention it. */
  text(literal: Literal): string {
    if (literal < 0) return `(not ${this.text(-literal)})`;
    if (literal === TRUE) return "true";
    this.names.set(`literal!${literal}`, literal);
    return `literal!${literal}`;
  }

  /** Adds the assertions of an SMT-LIB script, which declares all that it uses but the literals. */
  script(text: string): void {
    const { z3, context } = this;
    const symbols = [...this.names.keys()].map((name) => this.symbol(name));
    const declarations = [...this.names.values()].map((variable) =>
      z3._Z3_get_app_decl(context, this.positive[variable]),
    );
    const address = this.words([...symbols, ...declarations]);
    const assertions = this.withString(text, (string) =>
      z3._Z3_parse_smtlib2_string(
        context,
        string,
        0,
        0,
        0,
        symbols.length,
        address,
        address + 4 * symbols.length,
      ),
    );
    this.throwIfFailed();
    z3._Z3_ast_vector_inc_ref(context, assertions);
    for (let i = 0, count = z3._Z3_ast_vector_size(context, assertions); i < count; i++) {
      z3._Z3_solver_assert(context, this.solver, z3._Z3_ast_vector_get(context, assertions, i));
    }
    z3._Z3_ast_vector_dec_ref(context, assertions);
  }

  /** Whether all that was added can hold together with `assumptions`. If so, `holds` tells how. There is no answer after `mostConflicts`. */
  check(assumptions: Literal[], mostConflicts = NO_LIMIT): boolean | undefined {
    if (assumptions.includes(FALSE)) return false;
    const { z3, context } = this;
    this.limitConflicts(mostConflicts);
    this.throwIfFailed();
    const terms = assumptions
      .filter((literal) => literal !== TRUE)
      .map((literal) => this.term(literal));
    const answer = z3._Z3_solver_check_assumptions(
      context,
      this.solver,
      terms.length,
      this.words(terms),
    );
    this.throwIfFailed();
    if (answer === Z3_FALSE) return false;
    if (answer !== Z3_TRUE) {
      const reason = z3.UTF8ToString(z3._Z3_solver_get_reason_unknown(context, this.solver));
      if (/conflicts/.test(reason) && mostConflicts !== NO_LIMIT) return undefined;
      throw /mem/.test(reason) ? outOfMemory() : new Error(`Z3 gave no answer: ${reason}`);
    }
    if (this.model) z3._Z3_model_dec_ref(context, this.model);
    this.model = z3._Z3_solver_get_model(context, this.solver);
    z3._Z3_model_inc_ref(context, this.model);
    return true;
  }

  /** The value of `literal` in the last satisfying assignment. A variable that it leaves open is false. */
  holds(literal: Literal): boolean {
    if (literal < 0) return !this.holds(-literal);
    const { z3, context } = this;
    return (
      literal === TRUE ||
      z3._Z3_model_get_const_interp(
        context,
        this.model,
        z3._Z3_get_app_decl(context, this.positive[literal]),
      ) === this.truth
    );
  }

  /** Z3's heap is fixed and outlives the solver, so every solver must end with this. */
  dispose(): void {
    const { z3, context } = this;
    if (this.model) z3._Z3_model_dec_ref(context, this.model);
    z3._Z3_solver_dec_ref(context, this.solver);
    z3._Z3_del_context(context);
    z3._free(this.scratch.address);
  }

  private limitConflicts(most: number): void {
    if (most === this.mostConflicts) return;
    this.mostConflicts = most;
    const { z3, context } = this;
    const parameters = z3._Z3_mk_params(context);
    z3._Z3_params_inc_ref(context, parameters);
    z3._Z3_params_set_uint(context, parameters, this.symbol("max_conflicts"), most);
    z3._Z3_solver_set_params(context, this.solver, parameters);
    z3._Z3_params_dec_ref(context, parameters);
  }

  private term(literal: Literal): number {
    return literal > 0
      ? this.positive[literal]
      : (this.negative[-literal] ??= this.z3._Z3_mk_not(this.context, this.positive[-literal]));
  }

  /** The address of `values` in Z3's heap, until the next call. */
  private words(values: number[]): number {
    if (4 * values.length > this.scratch.bytes) {
      this.z3._free(this.scratch.address);
      this.scratch = { address: this.allocate(8 * values.length), bytes: 8 * values.length };
    }
    this.z3.HEAP32.set(values, this.scratch.address >>> 2);
    return this.scratch.address;
  }

  private symbol(name: string): number {
    return this.withString(name, (string) => this.z3._Z3_mk_string_symbol(this.context, string));
  }

  private withString(text: string, use: (address: number) => number): number {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const address = this.allocate(bytes.length);
    this.z3.HEAPU8.set(bytes, address >>> 0);
    const result = use(address);
    this.z3._free(address);
    return result;
  }

  private allocate(bytes: number): number {
    const address = this.z3._malloc(bytes);
    if (!address) throw outOfMemory();
    return address;
  }

  /** Z3's C API reports errors only when asked. */
  private throwIfFailed(): void {
    const code = this.z3._Z3_get_error_code(this.context);
    if (code === 0) return;
    const message = this.z3.UTF8ToString(this.z3._Z3_get_error_msg(this.context, code));
    throw code === Z3_OUT_OF_MEMORY || /out of memory/.test(message)
      ? outOfMemory()
      : new Error(`Z3 failed: ${message}`);
  }
}

function outOfMemory(): LimitReached {
  return new LimitReached(
    "out-of-memory",
    "the solver ran out of memory",
    "list the holes' arguments, or lower --max-memory",
  );
}
