// What an expression reads and writes, and so whether the order of two operands can matter.
import { calculate } from "../../../semantics/arithmetic.ts";
import type * as checked from "../../../semantics/program.ts";
import {
  expressionsIn,
  expressionsOf,
  isPlace,
  isSteppingCall,
  operandsOf,
  statementsIn,
  variableOf,
} from "../../../semantics/traverse.ts";
import type * as ast from "../../../syntax/ast.ts";
import { type Expression, functionsCalled, isShared, selectorsOf } from "./nodes.ts";

export interface Effects {
  reads: Set<checked.Variable>;
  writes: Set<checked.Variable>;
  /** It writes a shared variable, or reads what another process may write. */
  shared: boolean;
  external: boolean;
  /** It calls a function with steps. */
  stepping: boolean;
}

/** The indexes and fields that lead to a cell. An index that is not constant is left open. */
type Path = (number | undefined)[];

export class EffectAnalysis {
  private readonly racing: Set<ast.Node>;
  private readonly known = new Map<Expression | checked.FunctionDefinition, Effects>();

  constructor(program: checked.CheckedProgram) {
    this.racing = racingPlaces(program);
  }

  of(expression: Expression): Effects {
    let effects = this.known.get(expression);
    if (!effects) this.known.set(expression, (effects = this.compute(expression)));
    return effects;
  }

  /** Whether it can matter which of the two is evaluated first. */
  interfere(first: Expression, second: Expression): boolean {
    const [a, b] = [this.of(first), this.of(second)];
    const disturbs = (writer: Effects, other: Effects): boolean =>
      [...writer.writes].some(
        (variable) => other.reads.has(variable) || other.writes.has(variable),
      );
    return (isObservable(a) && isObservable(b)) || disturbs(a, b) || disturbs(b, a);
  }

  private compute(expression: Expression): Effects {
    const operands = isPlace(expression) ? selectorsOf(expression) : operandsOf(expression);
    const parts = operands.map((operand) => this.of(operand));
    const effects = union(
      expression.kind === "call" ? [...parts, this.ofBody(expression.callee)] : parts,
    );
    const read = variableOf(expression);
    const written = expression.kind === "assign" ? variableOf(expression.target) : undefined;
    if (read) effects.reads.add(read);
    if (written) effects.writes.add(written);
    effects.shared ||= isShared(written) || (isShared(read) && this.racing.has(expression.node));
    effects.external ||= expression.kind === "extern";
    effects.stepping ||= isSteppingCall(expression);
    return effects;
  }

  private ofBody(callee: checked.FunctionDefinition): Effects {
    let effects = this.known.get(callee);
    if (effects) return effects;
    effects = union(
      statementsIn(callee.body)
        .flatMap(expressionsOf)
        .map((each) => this.of(each)),
    );
    for (const own of [...callee.parameters, ...callee.locals]) {
      effects.reads.delete(own);
      effects.writes.delete(own);
    }
    this.known.set(callee, effects);
    return effects;
  }
}

/** Whether the moment of an evaluation can be told from outside its process. */
export function isObservable({ shared, external, stepping }: Effects): boolean {
  return shared || external || stepping;
}

function union(parts: Effects[]): Effects {
  return {
    reads: new Set(parts.flatMap(({ reads }) => [...reads])),
    writes: new Set(parts.flatMap(({ writes }) => [...writes])),
    shared: parts.some(({ shared }) => shared),
    external: parts.some(({ external }) => external),
    stepping: parts.some(({ stepping }) => stepping),
  };
}

/** The places in the text that another process than the one that evaluates them may write. */
function racingPlaces(program: checked.CheckedProgram): Set<ast.Node> {
  const members = program.processes.flatMap(({ body, size }) => {
    const own = expressionsIn(body);
    const expressions = [
      ...own,
      ...[...functionsCalled(own)].flatMap((callee) => expressionsIn(callee.body)),
    ];
    return Array.from({ length: size ?? 1 }, (_, self) => ({ self, expressions }));
  });
  const writes = new Map<checked.Variable | undefined, { member: unknown; path: Path }[]>();
  for (const member of members) {
    for (const each of member.expressions) {
      if (each.kind !== "assign" || !isShared(variableOf(each.target))) continue;
      const list = writes.get(variableOf(each.target)) ?? [];
      list.push({ member, path: pathOf(each.target, member.self) });
      writes.set(variableOf(each.target), list);
    }
  }
  const racing = new Set<ast.Node>();
  for (const member of members) {
    for (const each of member.expressions) {
      const writers = racing.has(each.node) ? undefined : writes.get(variableOf(each));
      const path = writers ? pathOf(each, member.self) : [];
      if (writers?.some((write) => write.member !== member && overlap(write.path, path)))
        racing.add(each.node);
    }
  }
  return racing;
}

function overlap(a: Path, b: Path): boolean {
  return a.every((step, i) => step === undefined || b[i] === undefined || step === b[i]);
}

function pathOf(place: Expression, self: number): Path {
  if (place.kind === "index")
    return [...pathOf(place.array, self), constantValue(place.index, self)];
  return place.kind === "field" ? [...pathOf(place.record, self), place.field.offset] : [];
}

/** The value of simple arithmetic on constants and `self`. */
export function constantValue(expression: Expression, self?: number): number | undefined {
  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "self":
      return self;
    case "filled":
      return constantValue(expression.value, self);
    case "unary": {
      const operand = constantValue(expression.operand, self);
      if (operand === undefined || expression.operator === "~") return undefined;
      return { "!": Number(!operand), "-": 0 - operand, "+": operand }[expression.operator];
    }
    case "binary": {
      const [left, right] = [
        constantValue(expression.left, self),
        constantValue(expression.right, self),
      ];
      const value =
        left === undefined || right === undefined
          ? undefined
          : calculate(expression.operator, left, right, true);
      return typeof value === "number" ? value : undefined;
    }
    default:
      return undefined;
  }
}
