// Deterministic programs that use every operator on every kind of type, with side effects in
// operands, so that a wrong order or a wrong C type changes a result.
import fc from "fast-check";

const SCALARS = [
  ["int", "i", "-7"],
  ["int", "j", "3"],
  ["bool", "b", "true"],
  ["uint8_t", "u8", "200"],
  ["char", "ch", "'a'"],
  ["unsigned", "u", "4000000000"],
  ["unsigned", "v", "5"],
  ["int64_t", "w", "-5000000000"],
  ["uint64_t", "x", "9"],
  ["int<-9..900>", "r", "2"],
  ["Colour", "colour", "GREEN"],
];

export const TYPES = `
typedef enum { RED, GREEN, BLUE } Colour;
enum Sign { MINUS = -1, PLUS = 1 };
typedef struct { int a; unsigned c[2]; int<5..9> d; } Pair;
`;

/** `#` stands for the number of the case, so that many fit into one file. */
const DECLARATIONS = `
${SCALARS.map(([type, name, value]) => `${type} ${name}_# = ${value};`).join(" ")}
int list_#[3] = {1, 2};
Pair p_# = {4, {1}}, q_#[2];
int bump_#(int by) { j_# = (j_# + by) % 100; i_# = i_# / 2 + 1; return j_#; }
bool flip_#() { b_# = !b_#; return b_#; }
int64_t less_#(int64_t a, int64_t b) { return b - a - a; }
Pair pair_#(int a) { Pair made = {.a = a}; made.c[1] = v_#; return made; }
`;

export const VARIABLES = [
  ...SCALARS.map(([, name]) => `${name}_#`),
  "list_#[0]",
  "list_#[1]",
  "list_#[2]",
  "p_#.a",
  "p_#.c[0]",
  "p_#.c[1]",
  "p_#.d",
  "q_#[0].a",
  "q_#[1].a",
  "q_#[1].c[1]",
  "q_#[1].d",
];

const LITERALS =
  "0 1 2 3 31 -1 255 0xFFu 0xFFFFFFFF 5000000000 'z' true false RED BLUE MINUS".split(" ");
const ARITHMETIC = "+ - * / % << >> & | ^".split(" ");
const OPERATORS = [...ARITHMETIC, ..."== != < <= > >= && ||".split(" ")];
const CASTS = "bool int uint8_t int8_t char unsigned int64_t short".split(" ");

const shaped = (shape: (...parts: string[]) => string, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((values) => shape(...values));

const { statement } = fc.letrec<Record<string, string>>((tie) => {
  const [e, place, pair, s] = [tie("expression"), tie("place"), tie("pair"), tie("statement")];
  const small = shaped((a) => `(${a} & 1)`, e);
  const assignment = fc.oneof(
    shaped((a, b) => `${a} = ${b}`, place, e),
    shaped((a, op, b) => `${a} ${op}= ${b}`, place, fc.constantFrom(...ARITHMETIC), e),
    shaped((a, op) => op.replace("_", a), place, fc.constantFrom("_++", "_--", "++_", "--_")),
  );
  const record = fc.oneof(
    fc.constant("p_#"),
    shaped((a) => `q_#[${a}]`, small),
  );
  return {
    place: fc.oneof(
      { maxDepth: 2, depthIdentifier: "e" },
      { weight: 6, arbitrary: fc.constantFrom(...VARIABLES, "local") },
      shaped((a) => `list_#[${a}]`, small),
    ),
    pair: fc.oneof(
      record,
      shaped((a) => `pair_#(${a})`, small),
      shaped((a, b) => `(${a} ? p_# : ${b})`, e, record),
    ),
    expression: fc.oneof(
      { maxDepth: 3, depthIdentifier: "e", withCrossShrink: true },
      { weight: 4, arbitrary: fc.constantFrom(...VARIABLES, ...LITERALS, "local", "flip_#()") },
      {
        weight: 8,
        arbitrary: shaped((a, op, b) => `(${a} ${op} ${b})`, e, fc.constantFrom(...OPERATORS), e),
      },
      {
        weight: 2,
        arbitrary: shaped(
          (op, a) => `(${op}(${a}))`,
          fc.constantFrom("!", "-", "~", ...CASTS.map((type) => `(${type})`)),
          e,
        ),
      },
      { weight: 2, arbitrary: assignment.map((a) => `(${a})`) },
      shaped((a, b, c) => `(${a} ? ${b} : ${c})`, e, e, e),
      shaped((a, b) => `(${a}, ${b})`, assignment, e),
      shaped((a) => `bump_#(${a} % 5)`, e),
      shaped((a, b) => `less_#(${a}, ${b})`, e, e),
      shaped((a) => `${a}.a`, pair),
    ),
    statement: fc.oneof(
      { maxDepth: 2, depthIdentifier: "s" },
      { weight: 3, arbitrary: shaped((a) => `w_# = ${a};`, e) },
      { weight: 3, arbitrary: assignment.map((a) => `${a};`) },
      shaped((a, b) => `${a} = ${b};`, record, pair),
      shaped((a, b, c) => `if (${a}) { ${b} } else { ${c} }`, e, s, s),
      shaped((a, b) => `for (int k = 0; k < 2 && ${a}; k++) { ${b} }`, e, s),
      shaped(
        (a, b, c) => `switch (${a}) { case 1: ${b} case BLUE: ${c} break; case -1: local++; }`,
        e,
        s,
        s,
      ),
      shaped((a, b, c) => `do { atomic { ${a} if (${b}) break; ${c} } } while (false);`, s, e, s),
      shaped((a, b) => `{ int64_t two[3] = {${a}, ${b}}; w_# = two[0] - two[1]; }`, e, e),
      shaped((a) => `{ Pair copy = ${a}; p_#.a = copy.d - copy.a; }`, pair),
    ),
  };
});

/** Each has its declarations and a function `run_#`. */
export function randomCases(count: number, seed: number) {
  return fc
    .sample(fc.array(statement, { minLength: 1, maxLength: 2 }), { numRuns: count, seed })
    .map(
      (body) =>
        `${DECLARATIONS}void run_#() {\n  int local = 1;\n  ${body.join("\n  ")}\n  r_# = local & 255;\n}\n`,
    );
}
