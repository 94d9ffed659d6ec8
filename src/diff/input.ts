// The texts that a comparison starts from. Each has its own lines for what there is to say about it.
import { parse } from "../../grammar/parse.ts";
import { type Compiled, compileTree } from "../lower/compile.ts";
import type { CommonOptions } from "../report/options.ts";
import { type Diagnostic, hasErrors, locate, type Problem } from "../source/diagnostic.ts";
import { LineIndex } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";
import { withExplicitTests } from "./align/normalise.ts";

export type Defines = NonNullable<CommonOptions["defines"]>;

export class Input {
  readonly lines: LineIndex;
  private readonly parsed: ReturnType<typeof parse>;

  /** `role` is absent for the command's first input. */
  constructor(
    readonly text: string,
    readonly role: Diagnostic["input"],
    private readonly diagnostics: Diagnostic[],
  ) {
    this.lines = new LineIndex(text);
    this.parsed = parse(text);
  }

  /** Those of `defines` that this text has a constant for, or that none of `others` has either. */
  pick(defines: Defines = {}, others?: Input[]): Defines {
    const isWanted = (name: string): boolean =>
      this.declares(name) || (others?.every((other) => !other.declares(name)) ?? false);
    return Object.fromEntries(Object.entries(defines).filter(([name]) => isWanted(name)));
  }

  /** Absent if the text has errors. Warnings are noted only if they are `wanted`. */
  compile(defines: Defines, wanted: "errors" | "warnings" = "errors"): Compiled | undefined {
    const { tree, problems: early } = this.parsed;
    const { compiled, problems = [] } = hasErrors(early)
      ? {}
      : compileTree(withExplicitTests(tree), this.lines, { defines });
    if (!compiled || wanted === "warnings") this.note([...early, ...problems]);
    return compiled;
  }

  note(problems: Problem[]): void {
    this.pass(problems.map((problem) => locate(problem, this.lines)));
  }

  /** Takes over what another command has said about this text. */
  pass(diagnostics: Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      const tagged = this.role ? { ...diagnostic, input: this.role } : diagnostic;
      const text = JSON.stringify(tagged);
      if (!this.diagnostics.some((each) => JSON.stringify(each) === text))
        this.diagnostics.push(tagged);
    }
  }

  /** Takes back a warning that has turned out not to apply. */
  retract(code: string): void {
    const at = this.diagnostics.findIndex((each) => each.code === code && each.input === this.role);
    if (at >= 0) this.diagnostics.splice(at, 1);
  }

  private declares(name: string): boolean {
    const namesIn = (item: ast.Item): ast.Name[] => {
      if (item.kind === "Define") return [item.name];
      const isConstant = item.kind === "Declaration" && item.qualifiers.includes("const");
      return isConstant ? item.declarators.map((declarator) => declarator.name) : [];
    };
    return this.parsed.tree.items.flatMap(namesIn).some(({ text }) => text === name);
  }
}
