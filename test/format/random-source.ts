// Random text that parses, with comments and line breaks between any two tokens.
import fc from "fast-check";

type Tokens = fc.Arbitrary<string[]>;

const one = (...words: string[]): Tokens => fc.constantFrom(...words).map((w) => w.split(" "));
const seq = (...parts: (Tokens | string)[]): Tokens =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? one(part) : part)))
    .map((lists) => lists.flat());
const maybe = (part: Tokens): Tokens => fc.oneof(fc.constant([]), part);
const many = (part: Tokens, maxLength = 3): Tokens =>
  fc.array(part, { maxLength }).map((lists) => lists.flat());
const list = (part: Tokens): Tokens => seq(part, many(seq(",", part)));
const nested = (...options: Tokens[]): Tokens =>
  fc.oneof({ maxDepth: 4, depthIdentifier: "source", depthSize: "small" }, ...options);

const name = one("a", "b", "flag", "a_name_that_is_long_enough_to_fill_lines");

const { item } = fc.letrec<Record<string, string[]>>((tie) => {
  const [operand, value, formula, statement] = ["operand", "value", "formula", "statement"].map(
    (rule) => tie(rule),
  );
  const test = seq("(", value, ")");
  const block = seq("{", many(statement, 4), "}");
  const effect = list(fc.oneof(seq(name, one("=", ":=", "+="), value), seq(name, "++")));
  const declarator = seq(name, maybe(seq("[", value, "]")), maybe(seq("=", tie("initialiser"))));
  const declaration = seq(maybe(one("const")), tie("type"), list(declarator), ";");
  return {
    operand: nested(
      fc.oneof(name, one("1", "0xFFu", "'x'", "true", "T", "( ? )", "?{ a }", "g ( )")),
      test,
      seq(one("!", "-", "+", "~", "( int )"), operand),
      seq(one("--", "++"), name),
      seq(name, "[", value, "]", maybe(seq(".", name))),
      seq(one("g (", "? (", "?pick ("), list(value), ")"),
    ),
    value: nested(
      operand,
      seq(value, one("+", "-", "*", "/", "<", "==", "&&", "||", "&"), operand),
      seq(operand, "?", one("a", "1", "?"), ":", value),
    ),
    formula: nested(
      fc.oneof(seq(name, maybe(one("<= 1"))), one("P [ 0 ] @ here", "done ( P )")),
      seq(one("G", "F", "GF", "always", "[]", "<>", "!"), formula),
      seq("(", formula, one("U", "until", "->", "<->", "&&"), formula, ")"),
      seq("( forall ( i in 0 ..", name, ")", formula, ")"),
    ),
    initialiser: nested(
      value,
      seq("{", list(seq(maybe(one(". a =")), tie("initialiser"))), maybe(one(",")), "}"),
    ),
    type: nested(
      one("bool", "int", "unsigned char", "int < 0 .. N - 1 >", "enum Colour"),
      seq("enum {", list(seq(name, maybe(one("= 1")))), maybe(one(",")), "}"),
      one("struct Pair { int a , b ; bool flag ; }"),
    ),
    statement: nested(
      fc.oneof(seq(effect, ";"), one(";", "break ;", "goto here ;", "return ;", "return a ;")),
      block,
      seq("{", declaration, maybe(one("end :")), "}"),
      seq("if", test, statement, maybe(seq("else", statement))),
      seq("while", test, statement),
      seq("do", statement, "while", test, ";"),
      seq("for (", maybe(effect), ";", maybe(value), ";", maybe(effect), ")", statement),
      seq("for ( int i = 0 ; ; )", statement),
      seq("switch", test, "{", many(seq(one("case 1 :", "default :"), many(statement))), "}"),
      seq("here :", statement),
      seq(one("assert", "await"), test, ";"),
      seq(one("atomic", "atomic?"), block),
    ),
    item: fc.oneof(
      declaration,
      seq("typedef", tie("type"), "Name ;"),
      one("extern void write ( int , bool b ) ;", "extern bool busy ( ) ;", "memory m : 2 ;"),
      seq("memory m (", list(value), ") ;"),
      fc.constantFrom(["\n#include <stdint.h>\n"], ["\n#define N (1 /* one */ + 2) // two\n"]),
      seq(one("guarantee", "assume", "guarantee safe :"), formula, ";"),
      seq("minimize 1 +", value, ";"),
      seq(one("int g ( int a [ 2 ] )", "static void g ( void )"), block),
      { arbitrary: seq(one("process P", "process P [ 2 ]"), block), weight: 6 },
    ),
  };
});

const space = fc.oneof(
  { arbitrary: fc.constant(" "), weight: 12 },
  fc.constantFrom("\n", "\n\n\n", "\t"),
  fc.constantFrom(
    " /* # */ ",
    " /* # */\n",
    "\n/* # */ ",
    " // #\n",
    "\n// #\n",
    "\n\n// # */\n\n",
    " /* # */ // #\n",
    " /* #\n   more */ ",
    "\n/**\n * #\n */\n",
  ),
);

export const randomSource = fc
  .tuple(many(item), fc.array(space, { minLength: 1, maxLength: 60, size: "max" }))
  .map(([tokens, spaces]) => {
    let comments = 0;
    return [...tokens, ""]
      .map((token, i) => spaces[i % spaces.length] + token)
      .join("")
      .replace(/#(?=\s)/g, () => `c${comments++}`);
  });
