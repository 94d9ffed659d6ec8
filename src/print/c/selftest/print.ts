// The parts of the self-test that depend on the program.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type * as checked from "../../../semantics/program.ts";
import { cellsOf, isScalar } from "../../../semantics/types.ts";
import { isShared, negation } from "../order/nodes.ts";
import { Lines, paragraph } from "../text/comments.ts";
import type { Scope } from "../text/scope.ts";
import { braced, header, listed, verbatim } from "../text/layout.ts";
import type { ProgramPrinter } from "../text/program.ts";
import { Formulas, labelId } from "./formulas.ts";
import { type Invariant, labelUses } from "./invariants.ts";
import { hasAsserts, type SelfTest } from "./plan.ts";
import { PROTOTYPES, SCHEDULER, STATE } from "./runtime.ts";

const { hardline, indent } = builders;

export class SelfTestPrinter {
  private readonly labels: string[];

  constructor(
    private readonly plan: SelfTest,
    private readonly program: checked.CheckedProgram,
    private readonly scope: Scope,
  ) {
    const labels = plan.guarantees.flatMap(({ test }) => labelUses(test).map(({ label }) => label));
    this.labels = [...new Set(labels)].map((label) => labelId(scope.names.member(label)));
  }

  /** What the program's own code uses. */
  prelude(): Doc[] {
    const { asserts, assumptions } = this.plan;
    const failure = asserts ? `skc_fail("assert(" #test ")")` : "skc_give_up()";
    return [
      "#include <stdio.h>",
      "#include <time.h>",
      verbatim(PROTOTYPES),
      ["enum ", listed("{", [...this.labels, "SKC_LABELS"], "}", true), ";"],
      ...(hasAsserts(this.program)
        ? [
            "#undef assert",
            `#define assert(test) (${assumptions.length ? "skc_point(), " : ""}(test) ? (void)0 : ${failure})`,
          ]
        : []),
    ];
  }

  /** Comes between the declarations and the code. */
  stops(): Doc[] {
    const watched = [...this.plan.watched].map((each) => this.scope.names.variable(each));
    if (watched.length === 0) return [];
    return [
      "#ifdef SKC_SELFTEST // It stops a thread before each access.",
      ...watched.map((name) => `#define ${name} (*(skc_point(), &${name}))`),
      "#endif",
    ];
  }

  harness(
    printer: ProgramPrinter,
    firstThread: Map<checked.Process, number>,
    hasLock: boolean,
  ): Doc {
    const lines = new Lines();
    lines.add(verbatim(STATE), "");
    for (const extern of this.program.externs) lines.add(this.extern(extern, printer), "");
    lines.add(this.check(new Formulas(this.scope, firstThread)), "", this.restore(hasLock), "");
    lines.add(
      `#define SKC_RUNS_FREE ${this.plan.runsFree}`,
      `#define SKC_HOLDS_LOCK ${hasLock ? "(skc_depth > 0)" : "false"}`,
      "",
      verbatim(SCHEDULER),
    );
    return lines.doc;
  }

  private restore(hasLock: boolean): Doc {
    const variables = [...this.program.globals.filter(isShared), ...this.plan.exposed];
    const names = variables.map((each) => this.scope.names.variable(each));
    const lines = new Lines();
    for (const name of hasLock ? [...names, "skc_next_ticket", "skc_now_serving"] : names)
      lines.add(`SKC_RESTORE(${name});`);
    return ["static void skc_restore(void) ", braced(lines)];
  }

  private extern(extern: checked.Extern, printer: ProgramPrinter): Doc {
    const { definitions, names } = this.scope;
    const { returns } = extern;
    const lines = new Lines();
    const parameter = (position: number): string => `skc_argument${position + 1}`;
    lines.add(...extern.parameters.map((_, i) => `(void)${parameter(i)};`));
    if (isScalar(returns)) lines.add(`return skc_answer(${returns.min}, ${returns.max});`);
    if (returns.kind === "struct") {
      lines.add(`${definitions.typeName(returns)} skc_result;`);
      for (const { path, type } of cellsOf(returns)) {
        const cell = path.replace(/(?<=\.)[^.[]+/g, (field) => names.member(field));
        lines.add(`skc_result${cell} = skc_answer(${type.min}, ${type.max});`);
      }
      lines.add("return skc_result;");
    }
    return [printer.externHead(extern, parameter), " ", braced(lines)];
  }

  private check(formulas: Formulas): Doc {
    const { assumptions, guarantees, omitted } = this.plan;
    const body = new Lines();
    for (const invariant of [...assumptions, ...guarantees])
      body.add(this.test(invariant, formulas));
    body.add("return true;");
    const lines = new Lines();
    if (
      [...assumptions, ...guarantees].some(({ property }) => property.process?.size !== undefined)
    )
      lines.add("static int skc_self;");
    if (!formulas.support.isEmpty) lines.add(formulas.support.doc);
    if (omitted.length)
      lines.add(...paragraph(`Not checked, since an alarm could be false: ${omitted.join(", ")}.`));
    lines.add("// Returns whether the assumptions hold.", [
      "static bool skc_check(void) ",
      braced(body),
    ]);
    return lines.doc;
  }

  private test({ property, test }: Invariant, formulas: Formulas): Doc {
    const { process, role, name } = property;
    formulas.owner = process;
    const fails = formulas.truth(negation(test));
    const condition = labelUses(test).some(({ needed }) => needed)
      ? ["skc_labels_are_known() && (", fails.doc, ")"]
      : fails.doc;
    const message = `the guarantee ${process ? `${process.name}.` : ""}${name} is violated`;
    const statement = [
      header("if", condition),
      " {",
      indent([
        hardline,
        role === "assume" ? "return false;" : `skc_fail(${JSON.stringify(message)});`,
      ]),
      hardline,
      "}",
    ];
    if (process?.size === undefined) return statement;
    return [
      `for (skc_self = 0; skc_self < ${process.size}; skc_self++) {`,
      indent([hardline, statement]),
      hardline,
      "}",
    ];
  }
}
