// The C that sketches leave out. Each message names the construct and the way to say it here.
import { error, type Problem } from "../src/source/diagnostic.ts";
import type { Span } from "../src/source/span.ts";
import { quote } from "./invalid-text.ts";
import type { Complaint } from "./tokens.ts";

export function pointer(span: Span): Problem {
  return error(
    "unsupported-pointer",
    "pointers are not supported",
    span,
    "keep the data in an array and use an index where C would use a pointer",
  );
}

export function addressOf(span: Span): Problem {
  return error(
    "unsupported-pointer",
    "taking an address with `&` is not supported, since there are no pointers",
    span,
    "use the variable itself, or pass its index in an array; functions can read and write globals",
  );
}

export function memberThroughPointer(span: Span, field: string): Problem {
  return error(
    "unsupported-pointer",
    "`->` reaches a field through a pointer, and pointers are not supported",
    span,
    `write \`.${field}\` on a struct or an array element; for "a implies b" in code, write \`!a || b\``,
  );
}

export function allocation(span: Span, name: string): Problem {
  return error(
    "unsupported-allocation",
    `\`${name}\` is not supported: there is no dynamic memory`,
    span,
    "declare an array of fixed size as the pool, and hand out its indexes",
  );
}

export function floatingPoint(span: Span, text: string): Problem {
  return error(
    "unsupported-float",
    `${quote(text)} is floating-point, and only integers are supported`,
    span,
    "use an integer in a smaller unit, such as `int<0..100> percent`",
  );
}

export function string(span: Span): Problem {
  return error(
    "unsupported-string",
    "strings are not supported",
    span,
    "use an `enum` for a fixed set of messages, and an `extern void` function for output",
  );
}

export function functionMacro(span: Span, name: string): Problem {
  return error(
    "unsupported-macro",
    `\`${name}\` is a function-like macro, which is not supported`,
    span,
    `write a function, such as \`int ${name}(int x) { return x + 1; }\`: one \`return\` costs no step`,
  );
}

export function directive(span: Span, line: string): Problem {
  const name = /^#[ \t]*(\w{0,20})/.exec(line)?.[1] ?? "";
  return error(
    "unsupported-directive",
    `the directive \`#${name}\` is not supported`,
    span,
    /^(if|el|endif)/.test(name)
      ? "test a constant with an ordinary `if`, and set it with `-D NAME=VALUE`"
      : "the directives are `#define NAME value` and `#include <file>`; a comment starts with `//`",
  );
}

export function bitField(span: Span): Problem {
  return error(
    "unsupported-bit-field",
    "bit-fields are not supported",
    span,
    "give the field a range: `int<0..7> x;` for `unsigned x : 3;`",
  );
}

export function variadic(span: Span): Problem {
  return error(
    "unsupported-variadic",
    "a variable number of arguments (`...`) is not supported",
    span,
    "list the parameters; a range is written with two dots, as in `0..3`",
  );
}

export function indexDesignator(span: Span): Problem {
  return error(
    "unsupported-designator",
    "`[index] = value` is not supported in an initialiser",
    span,
    "list the elements in order, as in `{0, 0, 5}`",
  );
}

export function compoundLiteral(span: Span): Problem {
  return error(
    "unsupported-compound-literal",
    "a compound literal, `(Type) { ... }`, is not supported",
    span,
    "declare a variable with this initialiser and use that, or assign the fields in one comma list",
  );
}

function sizeOf(span: Span): Problem {
  return error(
    "unsupported-sizeof",
    "`sizeof` is not supported: types are ranges and have no size in bytes",
    span,
    "name the length, as in `const int N = 4; int a[N];`, and use `N`",
  );
}

function union(span: Span): Problem {
  return error(
    "unsupported-union",
    "`union` is not supported",
    span,
    "use a `struct`, with an `enum` field that says which member is in use",
  );
}

/** The keywords of C that start something unsupported. */
export const UNSUPPORTED_WORDS = new Map<string, Complaint>([
  ["float", floatingPoint],
  ["double", floatingPoint],
  ["sizeof", sizeOf],
  ["union", union],
]);

export const ALLOCATORS = new Set(["malloc", "calloc", "realloc", "alloca", "free"]);
