// What each hole could be shown besides its arguments.
import type { Compiled } from "../lower/compile.ts";
import { termOf } from "../lower/instructions.ts";
import { lower } from "../lower/lower.ts";
import type { Machine } from "../lower/machine.ts";
import { someTerm } from "../lower/terms.ts";
import type { CommonOptions } from "../report/options.ts";
import { analyse } from "../semantics/analyse.ts";
import type { SymbolIndex } from "../semantics/analysis.ts";
import { withCallees } from "../semantics/body.ts";
import type { Hole, Variable } from "../semantics/program.ts";
import {
  type ArrayType,
  cellCount,
  cellsOf,
  type ScalarType,
  type Type,
} from "../semantics/types.ts";
import { covers, type Span } from "../source/span.ts";
import { listedHoles } from "./widen.ts";

/** A variable, or a part of one, that could be added to a hole's arguments. */
export interface Offer {
  hole: Hole;
  text: string;
  /** The scalars that it is made of. */
  cells: { text: string; type: ScalarType }[];
}

type Sight = Omit<Offer, "hole">;

/** A larger array is not offered element by element. */
const SMALL_ARRAY = 32;

export function offersOf(sketch: Compiled, { defines }: CommonOptions): Offer[] {
  const { index } = analyse(sketch.tree, sketch.lines.text, { defines });
  const payload = new Set(payloadOf(sketch).map(({ node }) => node));
  return listedHoles(sketch).flatMap((hole) => {
    const [first, ...others] = hole.uses.map(({ node }) => {
      const variables = variablesAt(node, index).filter((variable) => !payload.has(variable.node));
      return sightsOf(variables, familySizesAt(node, index));
    });
    const elsewhere = others.map((sights) => new Set(sights.map(shapeOf)));
    const isSeen = (text: string): boolean =>
      hole.uses[0].args.some((_, i) => hole.uses.every(({ args }) => args[i].text === text));
    return first
      .filter((sight) => elsewhere.every((shapes) => shapes.has(shapeOf(sight))))
      .filter(({ cells }) => !cells.every(({ text }) => isSeen(text)))
      .map((sight) => ({ hole, ...sight }));
  });
}

/** Equal for sights that can be the same arguments of one hole. */
function shapeOf({ text, cells }: Sight): string {
  return [text, ...cells.map((cell) => cell.text)].join();
}

/** The variables that only carry unbounded input to an output. A bare `?` does not see them either. */
function payloadOf({ program, machine }: Compiled): Variable[] {
  return machine.leftOut.filter(
    (variable) =>
      unboundedInputs(lower(program, { keep: (slot) => slot.variable === variable })) >
      unboundedInputs(machine),
  );
}

function unboundedInputs({ processes }: Machine): number {
  return processes
    .flatMap(({ code }) => code.flatMap((instruction) => termOf(instruction) ?? []))
    .filter((term) => someTerm(term, (inner) => inner.kind === "input" && !inner.exact)).length;
}

function variablesAt(place: Span, { scopes }: SymbolIndex): Variable[] {
  const visible = new Map<string, Variable>();
  for (const scope of scopes.findLast(({ span }) => covers(span, place))?.chain() ?? []) {
    for (const definition of scope.definitions.values()) {
      const { name, meaning } = definition;
      if (scope.parent && name.start > place.start) continue;
      visible.delete(name.text);
      const owner = meaning?.kind === "memory" ? meaning.memory : meaning;
      if (!owner || !("variable" in owner) || !scope.state.includes(definition)) continue;
      if (!covers(owner.variable.node, place)) visible.set(name.text, owner.variable);
    }
  }
  return [...visible.values()];
}

/** The sizes of the families that run `place`. Empty if it has no `self`. */
function familySizesAt(place: Span, { bodies }: SymbolIndex): number[] {
  const sizes = bodies
    .filter(({ process }) => process)
    .filter((body) => [...withCallees([body])].some(({ scope }) => covers(scope.span, place)))
    .map(({ process }) => process?.size);
  return sizes.every((size) => size !== undefined) ? [...new Set(sizes)] : [];
}

function sightsOf(variables: Variable[], familySizes: number[]): Sight[] {
  const sights = variables.flatMap(({ name, type }) => partsOf(name, type, familySizes));
  if (familySizes.length === 0) return sights;
  const self: Type = { kind: "int", min: 0, max: Math.max(...familySizes) - 1 };
  return [...sights, ...partsOf("self", self, [])];
}

/** The whole, and each of its elements and fields. */
function partsOf(text: string, type: Type, familySizes: number[]): Sight[] {
  const cells = cellsOf(type, text).map((cell) => ({ text: cell.path, type: cell.type }));
  if (type.kind === "struct") {
    const fields = type.fields.flatMap((field) =>
      partsOf(`${text}.${field.name}`, field.type, familySizes),
    );
    return [{ text, cells }, ...fields];
  }
  if (type.kind !== "array") return [{ text, cells }];
  const elements = indexesOf(type, familySizes).flatMap((index) =>
    partsOf(`${text}[${index}]`, type.element, familySizes),
  );
  return [{ text, cells }, ...elements];
}

/** In a family, also a member's own element and those of its neighbours. */
function indexesOf(array: ArrayType, familySizes: number[]): string[] {
  const { length } = array;
  const constants =
    cellCount(array) > SMALL_ARRAY ? [] : Array.from({ length }, (_, index) => String(index));
  const [size] = familySizes;
  if (familySizes.length !== 1 || size < 2 || size > length) return constants;
  const neighbours =
    size === 2 ? ["1 - self"] : [`(self + 1) % ${size}`, `(self + ${size - 1}) % ${size}`];
  return ["self", ...neighbours, ...constants];
}
