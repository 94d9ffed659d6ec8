// What is known about the code of one process or function.
import type * as ast from "../syntax/ast.ts";
import type * as checked from "./program.ts";
import type { Definition, Scope } from "./scope.ts";

/** What evaluating an expression may do besides reading variables. */
export type Effect = "assignment" | "extern" | "hole" | "steps";

export interface Label {
  definition: Definition;
  /** The innermost `atomic` around it. */
  atomic?: ast.Atomic;
}

export class Body {
  /** Functions are checked at their first call, which needs to know what they do. */
  progress: "unchecked" | "checking" | "checked" = "unchecked";
  /** Set for a process. */
  process?: checked.Process;
  /** Set for a function. */
  definition?: checked.FunctionDefinition;
  readonly locals: checked.Variable[] = [];
  /** The definitions of all its scopes, for formulas. */
  readonly named = new Map<string, Definition[]>();
  readonly labels = new Map<string, Label>();
  readonly gotos: { node: ast.Goto; atomics: readonly ast.Atomic[] }[] = [];
  readonly callees = new Set<Body>();
  /** With those of its callees. */
  readonly effects = new Set<Effect>();
  usesSelf = false;
  /** Statements and operators, and cells of callees' variables, once all calls are inlined. */
  inlinedSize = 0;
  /** How deeply its statements and operators nest, once all calls are inlined. */
  depth = 0;
  private reachable?: Map<string, Label[]>;

  constructor(
    readonly name: string,
    readonly scope: Scope,
  ) {}

  /** Its own labels and those of the functions that it calls. Ask only once all code is checked. */
  labelsInReach(): Map<string, Label[]> {
    if (this.reachable) return this.reachable;
    this.reachable = new Map();
    for (const { labels } of withCallees([this])) {
      for (const [name, label] of labels) {
        if (!this.reachable.has(name)) this.reachable.set(name, []);
        this.reachable.get(name)?.push(label);
      }
    }
    return this.reachable;
  }
}

/** `bodies` and every function that they may call, directly or not. */
export function withCallees(bodies: Body[]): Set<Body> {
  const reached = new Set(bodies);
  for (const body of reached) for (const callee of body.callees) reached.add(callee);
  return reached;
}
