// The user's program in C: its declarations, then its functions and processes.
import type { Doc } from "prettier";
import { fold } from "../../../semantics/fold.ts";
import type * as checked from "../../../semantics/program.ts";
import { expressionsIn, statementsIn } from "../../../semantics/traverse.ts";
import { VOID } from "../../../semantics/types.ts";
import type * as ast from "../../../syntax/ast.ts";
import { functionsCalled, number, type Routine, type Statement } from "../order/nodes.ts";
import type { Scratch } from "../order/scratch.ts";
import { Lines } from "./comments.ts";
import { Expressions } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import type { Items } from "./items.ts";
import { braced, listed } from "./layout.ts";
import { bypassed, gotoTargets, variablesRead } from "./locals.ts";
import { Statements } from "./statements.ts";
import { arrayOf, Variables, zero } from "./variables.ts";

export class ProgramPrinter {
  private readonly expressions: Expressions;
  private readonly variables: Variables;
  /** What the code mentions. The rest is not `static`, which would draw a warning. */
  private readonly used = new Set<checked.Variable | checked.FunctionDefinition>();
  private readonly announced = new Set<checked.FunctionDefinition>();

  constructor(
    private readonly program: checked.CheckedProgram,
    private readonly scope: Scope,
    private readonly items: Items,
    private readonly scratch: Map<Routine, Scratch>,
    private readonly exposed: Set<checked.Variable>,
  ) {
    this.expressions = new Expressions(scope);
    this.variables = new Variables(scope, this.expressions);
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
      if (routine) this.routine(routine);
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

  private head(routine: Routine): Doc {
    const { definitions, names, takesSelf } = this.scope;
    const name = names.declaredBy(routine.node);
    if (!("returns" in routine))
      return `void ${name}(${routine.size === undefined ? "void" : "int self"})`;
    const parameters = routine.parameters.map(
      (each, i) =>
        `${each.readonly ? "const " : ""}${definitions.spell(each.type, routine.node.parameters[i].type).base} ${names.variable(each)}`,
    );
    if (takesSelf.has(routine.name)) parameters.unshift("int self");
    const returns = definitions.spell(routine.returns, routine.node.returns).base;
    return [
      this.used.has(routine) ? "static " : "",
      `${returns} ${name}`,
      listed("(", parameters.length ? parameters : ["void"], ")"),
    ];
  }

  private routine(routine: Routine): void {
    const { code } = this.items;
    const { node } = routine;
    code.gap();
    for (const callee of functionsCalled(expressionsIn(routine.body))) {
      if (!this.announced.has(callee)) code.add([this.head(callee), ";"]);
      this.announced.add(callee);
    }
    if ("returns" in routine) this.announced.add(routine);
    code.gap();
    const comments = this.items.commentsOf(node);
    comments.lead(node.start, node.body?.start ?? node.start, code);
    code.add([this.head(routine), " ", this.body(routine), comments.trailing(node.end)]);
  }

  private body(routine: Routine): Doc {
    const { names, definitions, takesSelf } = this.scope;
    const isFunction = "returns" in routine;
    const body = isFunction ? routine.body : withInitialValues(routine, this.exposed);
    const scratch = this.scratch.get(routine)?.variables ?? [];
    const atTop = [...bypassed(body).filter((variable) => !this.exposed.has(variable)), ...scratch];
    const parameters = isFunction ? routine.parameters : [];
    names.separate(atTop, [
      ...parameters,
      ...routine.locals.filter((variable) => !atTop.includes(variable)),
    ]);
    const read = variablesRead(body);

    const lines = new Lines();
    for (const variable of atTop) {
      const { base, suffix } = definitions.spell(variable.type);
      lines.add([
        `${base} ${names.variable(variable)}${suffix} = `,
        this.variables.initialiser(variable.type, []) ?? zero(variable.type),
        ";",
      ]);
    }
    const usesSelf = expressionsIn(body).some(
      (each) =>
        each.kind === "self" ||
        (each.kind === "call" && takesSelf.has(each.callee.name)) ||
        (each.kind === "variable" && this.scope.perMember.has(each.variable)),
    );
    if (!isFunction && routine.size !== undefined && !usesSelf) lines.add("(void)self;");
    for (const variable of [...parameters, ...atTop])
      if (!read.has(variable)) lines.add(`(void)${names.variable(variable)};`);

    const comments = this.items.commentsOf(routine.node);
    const around = {
      comments,
      returns: isFunction ? routine.returns : VOID,
      gotoTargets: gotoTargets(body),
      moved: new Set([...atTop, ...this.exposed]),
      read,
    };
    new Statements(this.scope, this.expressions, this.variables, around).list(body, lines);
    comments.flush(routine.node.end, lines);
    return braced(lines);
  }
}

function declarationOf(
  variable: checked.Variable,
  { node, body }: checked.Process,
): ast.Declaration | undefined {
  const nested = statementsIn(body).flatMap((each) =>
    each.kind === "declare" ? each.declaration : [],
  );
  const own = node.body.body.filter((each) => each.kind === "Declaration");
  return [...own, ...nested].find(({ declarators }) =>
    declarators.some((each) => each === variable.node),
  );
}

/** The body of `process`, with declarations for the locals that have initial values and so left none. */
function withInitialValues(process: checked.Process, exposed: Set<checked.Variable>): Statement[] {
  const declared = new Set(
    statementsIn(process.body).flatMap((each) => (each.kind === "declare" ? each.variable : [])),
  );
  const missing = process.locals.filter(
    (variable) => variable.scope === "process" && !declared.has(variable) && !exposed.has(variable),
  );
  const declarations = missing.map((variable): Statement => {
    const { start, end } = variable.node;
    const memory: ast.Declaration = {
      kind: "Declaration",
      qualifiers: [],
      type: { kind: "NamedType", name: "int", start: -1, end: -1 },
      declarators: [],
      start,
      end,
    };
    return {
      kind: "declare",
      variable,
      values: variable.initial,
      declaration: declarationOf(variable, process) ?? memory,
      node: variable.node,
    };
  });
  const body = [...process.body];
  for (const declaration of declarations) {
    const next = body.findIndex(({ node }) => node.start > declaration.node.start);
    body.splice(next < 0 ? body.length : next, 0, declaration);
  }
  return body;
}
