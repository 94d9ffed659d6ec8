// The functions and processes of the user's program, each as a C function.
import type { Doc } from "prettier";
import type * as checked from "../../../semantics/program.ts";
import { expressionsIn } from "../../../semantics/traverse.ts";
import { VOID } from "../../../semantics/types.ts";
import { functionsCalled, type Routine } from "../order/nodes.ts";
import { Lines } from "./comments.ts";
import type { Expressions } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import type { Items } from "./items.ts";
import { braced, listed } from "./layout.ts";
import { bypassed, gotoTargets, variablesRead, withInitialValues } from "./locals.ts";
import { Statements } from "./statements.ts";
import { type Variables, zero } from "./variables.ts";

export class RoutinePrinter {
  private readonly announced = new Set<checked.FunctionDefinition>();

  constructor(
    private readonly scope: Scope,
    private readonly items: Items,
    private readonly expressions: Expressions,
    private readonly variables: Variables,
    /** What the code mentions. */
    private readonly used: Set<checked.Variable | checked.FunctionDefinition>,
    private readonly exposed: Set<checked.Variable>,
  ) {}

  print(routine: Routine, scratch: checked.Variable[]): void {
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
    code.add([this.head(routine), " ", this.body(routine, scratch), comments.trailing(node.end)]);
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

  private body(routine: Routine, scratch: checked.Variable[]): Doc {
    const { names, definitions, takesSelf } = this.scope;
    const isFunction = "returns" in routine;
    const body = isFunction ? routine.body : withInitialValues(routine, this.exposed);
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
