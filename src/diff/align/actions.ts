// A body of code as a graph of actions, which is the same however its loops are spelled. Each part
// of a comma list is an action, and the edges say which actions run in one step.
import type * as checked from "../../semantics/program.ts";
import {
  BOOL,
  cellCount,
  cellsOf,
  defaultValue,
  type Field,
  INT,
  type Type,
  VOID,
} from "../../semantics/types.ts";
import type * as ast from "../../syntax/ast.ts";
import { withoutParentheses } from "../../syntax/walk.ts";

export interface Action {
  /** `end` and `idle` have no expression, statement or exits. */
  kind: "do" | "assert" | "await" | "return" | "test" | "switch" | "end" | "idle";
  expression?: checked.Expression;
  statement?: checked.Statement;
  /** Of a test: where true and false lead. Of a switch: its cases by value, then the default. */
  exits: Point[];
  cases?: number[];
  /** The `atomic` blocks around it, outermost first. */
  atomics: ast.Atomic[];
  /** The outermost `atomic?` around it. */
  region?: ast.Node;
}

/** A point that control passes without doing anything. */
interface Passage {
  kind: "passage";
  next: Point;
  /** A step would start here, but for these `atomic` blocks. */
  boundary?: ast.Atomic[];
  entersRegion?: boolean;
}

export type Point = Action | Passage;

export interface ActionGraph {
  entry: Point;
  labels: Map<string, Point>;
}

/** An action that control reaches from some point. */
export interface Arrival {
  action: Action;
  /** The blocks that join it to the action before: none if a step starts, absent for a comma. */
  joinedBy?: ast.Atomic[];
  entersRegion: boolean;
  /** The actions that were passed over on the way. */
  skipped: Action[];
}

const END: Action = { kind: "end", exits: [], atomics: [] };
const IDLE: Action = { kind: "idle", exits: [], atomics: [] };

/** The actions from `point` on, up to and including the first that cannot be skipped. */
export function arrivalsFrom(point: Point, canSkip: (action: Action) => boolean): Arrival[] {
  const arrivals: Arrival[] = [];
  const seen = new Set<Point>();
  let joinedBy: ast.Atomic[] | undefined;
  let entersRegion = false;
  for (;;) {
    if (seen.has(point)) point = IDLE;
    seen.add(point);
    if (point.kind === "passage") {
      const { boundary } = point;
      if (boundary && boundary.length < (joinedBy?.length ?? Infinity)) joinedBy = boundary;
      entersRegion ||= point.entersRegion ?? false;
      point = point.next;
      continue;
    }
    const skipped = arrivals.map(({ action }) => action);
    arrivals.push({ action: point, joinedBy, entersRegion, skipped });
    if (!canSkip(point)) return arrivals;
    point = point.exits[0];
  }
}

/** The test of `while (true)`: no step, but it may stand where a sketch has a hole. */
export function isFreeTest({ kind, statement }: Action): boolean {
  return kind === "test" && statement?.kind === "loop" && !statement.test;
}

export function graphOf(body: checked.Statement[]): ActionGraph {
  const builder = new Builder();
  return { entry: builder.list(body, END, { atomics: [] }), labels: builder.labels };
}

interface Context extends Pick<Action, "atomics" | "region"> {
  break?: Point;
  continue?: Point;
}

function passage(next: Point = END): Passage {
  return { kind: "passage", next };
}

/** Works backwards: each method gets the point after its statement, and returns the one before. */
class Builder {
  readonly labels = new Map<string, Passage>();

  list(statements: checked.Statement[], next: Point, context: Context): Point {
    return statements.reduceRight((after, each) => this.statement(each, after, context), next);
  }

  private statement(statement: checked.Statement, next: Point, context: Context): Point {
    const step = (kind: Action["kind"], expression: checked.Expression, exits: Point[]): Point =>
      stepOf({ kind, expression, statement, exits }, context);
    switch (statement.kind) {
      case "block":
        return this.list(statement.body, next, context);
      case "expression":
        return step("do", statement.expression, [next]);
      case "assert":
      case "await":
        return step(statement.kind, statement.test, [next]);
      case "declare": {
        const assignments = assignmentsOf(statement);
        return assignments ? step("do", assignments, [next]) : next;
      }
      case "if":
        return step("test", statement.test, [
          this.statement(statement.consequent, next, context),
          statement.alternate ? this.statement(statement.alternate, next, context) : next,
        ]);
      case "loop":
        return this.loop(statement, next, context);
      case "switch":
        return this.switch(statement, next, context);
      case "break":
      case "continue":
        return context[statement.kind] ?? END;
      case "goto":
        return this.label(statement.label);
      case "return":
        return statement.value ? step("return", statement.value, [END]) : END;
      case "labelled": {
        const label = this.label(statement.label);
        label.next = this.statement(statement.body, next, context);
        return label;
      }
      case "atomic": {
        const atomics = [...context.atomics, statement.node as ast.Atomic];
        const first = this.list(statement.body, next, { ...context, atomics });
        return { ...passage(first), boundary: context.atomics };
      }
      case "atomicChoice": {
        const region = context.region ?? statement.node;
        const first = this.list(statement.body, next, { ...context, region });
        return { ...passage(first), entersRegion: !context.region };
      }
    }
  }

  private loop(
    statement: checked.Statement & { kind: "loop" },
    next: Point,
    outer: Context,
  ): Point {
    const { init, update, body, testFirst, node } = statement;
    const inside = passage();
    const expression = statement.test ?? literalTest(node);
    const test = expression
      ? stepOf({ kind: "test", expression, statement, exits: [inside, next] }, outer)
      : inside;
    const again = update
      ? stepOf({ kind: "do", expression: update, statement, exits: [test] }, outer)
      : test;
    inside.next = this.statement(body, again, { ...outer, break: next, continue: again });
    return this.list(init, testFirst ? test : inside, outer);
  }

  private switch(
    statement: checked.Statement & { kind: "switch" },
    next: Point,
    context: Context,
  ): Point {
    const entries = new Map<number | undefined, Point>([[undefined, next]]);
    let after = next;
    for (const { value, body } of statement.cases.toReversed()) {
      after = this.list(body, after, { ...context, break: next });
      entries.set(value, after);
    }
    const cases = statement.cases.flatMap(({ value }) => value ?? []).sort((a, b) => a - b);
    const exits = [...cases, undefined].map((value) => entries.get(value) as Point);
    return stepOf({ kind: "switch", expression: statement.test, statement, exits, cases }, context);
  }

  private label(name: string): Passage {
    const label = this.labels.get(name) ?? passage();
    this.labels.set(name, label);
    return label;
  }
}

type Step = Omit<Action, "atomics" | "region"> & { expression: checked.Expression };

/** A boundary, then an action for each part of the step's comma list. */
function stepOf(step: Step, { atomics, region }: Context): Point {
  const parts = commaParts(step.expression);
  const last: Point = { ...step, expression: parts.pop(), atomics, region };
  const first = parts.reduceRight<Point>(
    (next, expression) => ({ ...last, kind: "do", expression, exits: [next], cases: undefined }),
    last,
  );
  return { ...passage(first), boundary: atomics };
}

/** Without the idle constant of `(0, true)`, which only keeps a test from being free. */
function commaParts(expression: checked.Expression): checked.Expression[] {
  if (expression.kind !== "comma") return [expression];
  return expression.parts
    .flatMap(commaParts)
    .filter(({ kind }, i, parts) => kind !== "constant" || i === parts.length - 1);
}

/** `int x[2] = {a, b};` is `int x[2]; x[0] = a, x[1] = b;`, and `= {}` is `= {0}`. */
function assignmentsOf(
  declare: checked.Statement & { kind: "declare" },
): checked.Expression | undefined {
  const { variable } = declare;
  const node = (declare.node as ast.Declarator).name;
  const [{ type }] = cellsOf(variable.type);
  const zero = { kind: "constant", value: defaultValue(type), type, node } as const;
  const values = declare.values?.length === 0 ? [{ cell: 0, value: zero }] : (declare.values ?? []);
  const parts = values.map(({ cell, value }): checked.Expression => {
    const { node } = value;
    const whole: checked.Expression = { kind: "variable", variable, type: variable.type, node };
    const target = partOf(whole, cell, value.type);
    return { kind: "assign", target, value, postfix: false, type: target.type, node };
  });
  return parts.length > 1 ? { kind: "comma", parts, type: VOID, node: parts[0].node } : parts.at(0);
}

/** The part of `whole` that starts at `cell` and takes a value of type `given`. */
function partOf(whole: checked.Expression, cell: number, given: Type): checked.Expression {
  const { type, node } = whole;
  if (type.kind === "array") {
    const size = cellCount(type.element);
    const index = { kind: "constant", value: Math.floor(cell / size), type: INT, node } as const;
    return partOf(
      { kind: "index", array: whole, index, type: type.element, node },
      cell % size,
      given,
    );
  }
  if (type.kind !== "struct" || type === given) return whole;
  const field = type.fields.findLast(({ offset }) => offset <= cell) as Field;
  return partOf(
    { kind: "field", record: whole, field, type: field.type, node },
    cell - field.offset,
    given,
  );
}

function literalTest(loop: ast.Node): checked.Expression | undefined {
  const test = "test" in loop ? loop.test : undefined;
  return test && { kind: "constant", value: 1, type: BOOL, node: withoutParentheses(test) };
}
