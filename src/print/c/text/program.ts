// The user's program in C: its declarations, then its functions and processes.
import type { Doc } from "prettier";
import { fold } from "../../../semantics/fold.ts";
import type * as checked from "../../../semantics/program.ts";
import { expressionsIn } from "../../../semantics/traverse.ts";
import type * as ast from "../../../syntax/ast.ts";
import { number, type Routine } from "../order/nodes.ts";
import type { Scratch } from "../order/scratch.ts";
import { Expressions } from "./expressions.ts";
import { RoutinePrinter } from "./routines.ts";
import type { Scope } from "./scope.ts";
import type { Items } from "./items.ts";
import { listed } from "./layout.ts";
import { declarationOf } from "./locals.ts";
import { arrayOf, Variables } from "./variables.ts";

export class ProgramPrinter {
  private readonly variables: Variables;
  /** What the code mentions. The rest is not `static`, which would draw a warning. */
  private readonly used = new Set<checked.Variable | checked.FunctionDefinition>();
  private readonly routines: RoutinePrinter;

  constructor(
    private readonly program: checked.CheckedProgram,
    private readonly scope: Scope,
    private readonly items: Items,
    private readonly scratch: Map<Routine, Scratch>,
    private readonly exposed: Set<checked.Variable>,
  ) {
    const expressions = new Expressions(scope);
    this.variables = new Variables(scope, expressions);
    this.routines = new RoutinePrinter(
      scope,
      items,
      expressions,
      this.variables,
      this.used,
      exposed,
    );
    for (const each of [...scratch.keys()].flatMap(({ body }) => expressionsIn(body))) {
      if (each.kind === "variable") this.used.add(each.variable);
      if (each.kind === "call") this.used.add(each.callee);
    }
  }

  print(tree: ast.Program): void {
    const { program, items } = this;
    const routines = new Map(
      [...this.scratch.keys()].map((routine): [ast.Node, Routine] => [routine.node, routine]),
    );
    const globals = new Map(
      program.globals.map((variable): [ast.Node, checked.Variable] => [variable.node, variable]),
    );
    for (const item of tree.items) {
      const routine = routines.get(item);
      const isRemark = item.kind === "Property" || item.kind === "Objective";
      this.scope.definitions.defineAll(item);
      if (routine) this.routines.print(routine, this.scratch.get(routine)?.variables ?? []);
      else if (item.kind === "Extern")
        this.extern(program.externs.find(({ node }) => node === item) as checked.Extern);
      else if (item.kind === "Memory") this.globals([globals.get(item) as checked.Variable], item);
      else if (item.kind === "Declaration")
        this.globals(
          item.declarators.flatMap((each) => globals.get(each) ?? []),
          item,
        );
      items
        .commentsOf(item)
        .flush(
          Infinity,
          routine || (isRemark && !items.code.isEmpty) ? items.code : items.declarations,
        );
    }
    items.commentsOf(undefined).flush(Infinity, items.code);
    this.exposedLocals();
  }

  /** `parameterName` is given for a definition, in which each parameter needs one. */
  externHead(
    { returns, parameters, node }: checked.Extern,
    parameterName?: (position: number) => string,
  ): Doc {
    const { definitions, names } = this.scope;
    const list = parameters.map((type, i) => {
      const { name, type: syntax } = node.parameters[i];
      const isRepeated = node.parameters
        .slice(0, i)
        .some((earlier) => earlier.name?.text === name?.text);
      return `${definitions.spell(type, syntax).base} ${parameterName?.(i) ?? (name && !isRepeated ? names.local(name.text) : "")}`.trim();
    });
    return [
      `${definitions.spell(returns, node.returns).base} ${names.declaredBy(node)}`,
      listed("(", list.length ? list : ["void"], ")"),
    ];
  }

  private extern(extern: checked.Extern): void {
    const head = this.externHead(extern);
    const isRenamed = this.scope.names.declaredBy(extern.node) !== extern.name;
    this.items.declare(extern.node, () => [
      "extern ",
      head,
      ";",
      isRenamed ? ` /* \`${extern.name}\` in the sketch */` : "",
    ]);
  }

  /** The variables of one declaration stay together, unless a comment comes between them. */
  private globals(variables: checked.Variable[], item: ast.Declaration | ast.Memory): void {
    const syntax = item.kind === "Declaration" ? item.type : undefined;
    const lists: checked.Variable[][] = [];
    variables.forEach((variable, i) => {
      const previous = variables[i - 1];
      const joins =
        previous &&
        this.used.has(previous) === this.used.has(variable) &&
        !this.items.commentsOf(item).hasBetween(previous.node.end, variable.node.start);
      if (joins) lists[lists.length - 1].push(variable);
      else lists.push([variable]);
    });
    for (const list of lists) {
      const isUsed = this.used.has(list[0]);
      const doc = this.variables.declaration(
        list.map((variable) => ({ variable, values: variable.initial })),
        syntax,
      );
      this.items.declare({ start: list[0].node.start, end: list[list.length - 1].node.end }, () => [
        isUsed ? "static " : "",
        doc,
        ";",
      ]);
    }
  }

  private exposedLocals(): void {
    const { definitions, names } = this.scope;
    const docs = this.program.processes.flatMap((process) =>
      process.locals
        .filter((variable) => this.exposed.has(variable))
        .map((variable): Doc => {
          const { base, suffix } = definitions.spell(
            variable.type,
            declarationOf(variable, process)?.type,
            "dimensions" in variable.node ? variable.node.dimensions : [],
          );
          const initial = (self: number): Doc | undefined =>
            this.variables.initialiser(
              variable.type,
              variable.initial.map(({ cell, value }) => ({
                cell,
                value:
                  typeof fold(value) === "number"
                    ? value
                    : number(fold(value, { self }) as number, value.node, value.type),
              })),
            );
          const initialiser =
            process.size === undefined
              ? initial(0)
              : arrayOf(Array.from({ length: process.size }, (_, self) => initial(self)));
          const members =
            process.size === undefined
              ? ""
              : `[${definitions.written(process.size, process.node.size)}]`;
          return [
            this.used.has(variable) ? "static " : "",
            `${base} ${names.variable(variable)}${members}${suffix}`,
            initialiser ? [" = ", initialiser] : "",
            `; // ${process.name}`,
          ];
        }),
    );
    if (docs.length === 0) return;
    this.items.declarations.gap();
    this.items.declarations.add(
      "// Each of these is local to one process. They stand here so that the self-test can read them.",
      ...docs,
    );
  }
}
