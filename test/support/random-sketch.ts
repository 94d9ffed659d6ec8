// Small random programs over two booleans and a counter, as fast-check arbitraries.
import fc from "fast-check";

const one = (...options) =>
  fc.oneof(...options.map((o) => (typeof o === "string" ? fc.constant(o) : o)));

/** A template whose interpolated arbitraries are drawn. */
function text(strings, ...parts) {
  const drawn = fc.tuple(
    ...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)),
  );
  return drawn.map((values) => strings.reduce((out, string, i) => out + values[i - 1] + string));
}

const several = (item, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join("\n"));
const maybe = (item, freq = 2) => fc.option(item, { freq, nil: "" });
const rarely = (item, odds) =>
  fc.oneof({ weight: odds, arbitrary: fc.constant("") }, { weight: 1, arbitrary: item });

const fact = one("a", "b", "!a", "!b", "n == 0", "n != 2", "a == b", "a && b", "a || b");

export function randomFormula(depth, atom = fact) {
  if (depth === 0) return text`(${atom})`;
  const inner = randomFormula(depth - 1, atom);
  return one(
    text`(${atom})`,
    text`(${one("G", "F", "X", "!", "G F", "F G")} ${inner})`,
    text`(${inner} ${one("U", "R", "W", "&&", "||", "->", "<->")} ${inner})`,
  );
}

const atom = one(fact, fact, fact, "done(Q)", "scheduled(Q)", "Q@start");
const property = one(
  text`G F (${atom})`,
  text`F (${atom})`,
  text`G ((${atom}) -> F (${atom}))`,
  text`G ((${fact}) || (${atom}))`,
  text`G ((${fact}) || (${fact}))`,
  randomFormula(2, atom),
);

function statements({ test, value, region }) {
  const assignment = one(
    text`${one("a", "b", "t")} = ${value}`,
    text`${one("a", "b")} = ${value}`,
    one("n = (n + 1) % 3", "n = 0", "a = !a", "b = t"),
  );
  const simple = one(
    text`${assignment};`,
    text`${assignment};`,
    text`${assignment}, ${assignment};`,
    text`if (${test}) ${assignment};`,
    text`if (${test}) ${assignment}; else ${assignment};`,
  );
  return one(
    simple,
    simple,
    simple,
    text`while (${test}) { ${maybe(simple)} }`,
    text`await(${test});`,
    text`atomic { ${maybe(text`await(${test});`)} ${simple} ${simple} }`,
    one(
      "if (n < 2) n++;",
      text`if (${test}) n++;`,
      text`assert(${fact} || ${fact});`,
      text`atomic { while (${fact}) ${simple} }`,
    ),
    ...(region
      ? [
          text`atomic? { ${simple} ${simple} ${maybe(simple)} }`,
          text`atomic? { ${simple} ${simple} }`,
        ]
      : []),
  );
}

function program({ test, value, region = false, prelude = "", longest = 3 }) {
  const body = several(statements({ test, value, region }), 1, longest);
  const process = (head, label) => text`process ${head} {
bool t;
${maybe(text`guarantee own: ${property};`, 4)}
${label} ${one(text`while (true) {\n${body}\n}`, text`while (true) {\n${body}\n}`, body)}
}`;
  return text`bool a, b;
int<0..2> n;
extern bool coin();
${prelude}
${rarely(text`assume ${one(text`G F (${atom})`, text`G (${fact})`, property)};`, 4)}
${rarely(text`guarantee all: ${property};`, 2)}
${process(one("P", "P", "P", "P[2]"), "")}
${process("Q", "start:")}
`;
}

const known = one(fact, fact, "coin()", "t", "true", "false");
const withHoles = (hole) => ({ test: one(known, hole), value: one(known, hole) });
const countOf = (pattern, sketch) => sketch.match(pattern)?.length ?? 0;

/** No open holes; some filled ones, so that the modes differ. */
export const randomProgram = program(withHoles(text`?{${fact}}`));

/** One to three open holes with few rows between them. */
export const randomSketch = program(
  withHoles(one("?()", "?(a)", "?(b)", "?(t)", "?(a, b)", "f1(a)", "f1(b)", "?(n)")),
).filter((sketch) => [1, 2, 3].includes(countOf(/\?\(|f1\(/g, sketch)));

export const randomMemorySketch = program({
  ...withHoles(one("?(m)", "?(m)", "?(m, a)")),
  prelude: one("memory m : 1;", "memory m : 1;", "memory m(a) : 1;"),
  longest: 2,
}).filter((sketch) => [1, 2].includes(countOf(/\?\(/g, sketch)));

export const randomRegionSketch = program({
  test: known,
  value: known,
  region: true,
  longest: 2,
}).filter((sketch) => [1, 2].includes(countOf(/atomic\?/g, sketch)));
