// A short filling that agrees with the rows of a table that matter. All other rows are don't-cares.
import type { Fact } from "../../explore/rows.ts";
import type { Table } from "../../lower/machine.ts";
import { defaultValue, type ScalarType } from "../../semantics/types.ts";
import { conditions, truthOf, valuesOf } from "./conditions.ts";
import { cover, irredundant } from "./cover.ts";
import { type Domain, type Filling, sizeOf, valueAt } from "./filling.ts";
import { constant, numberFillings } from "./numbers.ts";

interface Example {
  args: number[];
  value: number;
}

/** With more arguments than this, a smallest set of them is chosen first. */
const FEW_ARGUMENTS = 4;

export function fit(
  table: Table,
  facts: Fact[],
  usable = table.parameters.map((_, i) => i),
): Filling {
  const examples = facts.map(({ row, value }) => ({ args: row.args, value }));
  if (examples.length === 0) return constant(defaultValue(table.type), table.type);
  if (usable.length > FEW_ARGUMENTS) usable = supportOf(facts, usable);
  return fitExamples(table.type, table.parameters, usable, [
    ...new Map(examples.map((example) => [projection(example.args, usable), example])).values(),
  ]);
}

/** A set of arguments that decides the value, none of which can be left out. Later ones go first. */
export function supportOf(facts: Fact[], usable: number[]): number[] {
  const decides = (indexes: number[]): boolean => {
    const values = new Map(facts.map(({ row, value }) => [projection(row.args, indexes), value]));
    return facts.every(({ row, value }) => values.get(projection(row.args, indexes)) === value);
  };
  return irredundant(usable.toReversed(), decides).toReversed();
}

export function projection(args: number[], indexes: number[]): string {
  return indexes.map((index) => args[index]).join();
}

/** Fillings without `? :` in order of length, no two of which agree on all points. */
export function* fillings(type: ScalarType, domain: Domain): Generator<Filling> {
  if (type.kind !== "bool") yield* numberFillings(type, domain);
  else for (const { filling } of conditions(domain)) yield filling;
}

function fitExamples(
  type: ScalarType,
  parameters: ScalarType[],
  usable: number[],
  examples: Example[],
): Filling {
  const domain = { parameters, usable, points: examples.map(({ args }) => args) };
  const wanted = examples.map(({ value }) => value);
  if (type.kind === "bool") return fitCondition(domain, wanted);

  const misses = (filling: Filling): Example[] =>
    examples.filter(({ args, value }) => valueAt(filling, args) !== value);
  const ranked = numberFillings(type, domain, wanted).map((filling) => ({
    filling,
    rest: misses(filling),
  }));
  const exact = ranked.find(({ rest }) => rest.length === 0);
  if (exact) return exact.filling;

  const branch = ({ filling, rest }: (typeof ranked)[number]): Filling => {
    const other = fitExamples(type, parameters, usable, rest);
    const own = misses(other);
    const test = (where: Example[], elsewhere: Example[]): Filling =>
      fitCondition(
        { parameters, usable, points: [...where, ...elsewhere].map(({ args }) => args) },
        [...where.map(() => 1), ...elsewhere.map(() => 0)],
      );
    const chained: Filling = {
      kind: "conditional",
      test: test(own, rest),
      then: filling,
      else: other,
    };
    if (other.kind === "conditional") return chained;
    return shortest([
      { kind: "conditional", test: test(rest, own), then: other, else: filling },
      chained,
    ]);
  };
  const fewest = (among: typeof ranked): (typeof ranked)[number] =>
    among.reduce((a, b) => (b.rest.length < a.rest.length ? b : a));
  const [best, simple] = [
    fewest(ranked),
    fewest(ranked.filter(({ filling }) => sizeOf(filling) === 2)),
  ];
  // Trying both at every level would be exponential in the number of values.
  return best === simple || new Set(wanted).size > FEW_ARGUMENTS
    ? branch(best)
    : shortest([branch(simple), branch(best)]);
}

function fitCondition(domain: Domain, wanted: number[]): Filling {
  const truth = truthOf(wanted);
  // A threshold that helps lies at an end of the values that one of the answers has.
  const thresholds = (term: Filling): number[] =>
    [
      ...new Set(
        [0, 1].flatMap((answer) =>
          valuesOf(
            term,
            domain.points.filter((_, i) => wanted[i] === answer),
          ),
        ),
      ),
    ].sort((a, b) => a - b);
  for (const condition of conditions(domain, thresholds))
    if (condition.truth === truth) return condition.filling;
  return cover(domain, truth);
}

function shortest(options: Filling[]): Filling {
  return options.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
}
