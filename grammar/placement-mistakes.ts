// Things that are well written but stand in the wrong place.
import type { IToken } from "chevrotain";
import { error, type Problem } from "../src/source/diagnostic.ts";
import type { Mistake } from "./mistake.ts";
import * as t from "./tokens.ts";

export function explainPlacement(mistake: Mistake): Problem | undefined {
  const { expected, rules, previous, found } = mistake;
  if (expected === "a declaration") return atTopLevel(mistake);
  if (expected === "a statement") return inBlock(found);
  const inBody = rules.includes("block") || rules.includes("structType");
  if (inBody && rules.at(-1) === "declarators" && found.image === "(" && t.is(previous, t.Name)) {
    return topLevelOnly(previous, "a function");
  }
  return undefined;
}

function topLevelOnly(token: IToken, what: string): Problem {
  return error(
    "top-level-only",
    `${what} can only stand at top level`,
    t.spanOf(token),
    "move it out of the braces around it",
  );
}

function atTopLevel({ found }: Mistake): Problem | undefined {
  if (
    !t.is(
      found,
      t.Name,
      t.Step,
      t.If,
      t.While,
      t.Do,
      t.For,
      t.Switch,
      t.Jump,
      t.Goto,
      t.Return,
      t.Check,
      t.Atomic,
      t.LBrace,
    )
  )
    return undefined;
  return error(
    "statement-outside-process",
    "this statement is outside any process",
    t.spanOf(found),
    "put it in `process P { ... }`; a declaration starts with a type, as in `int x = 1;` or `void f() { ... }`",
  );
}

function inBlock(found: IToken): Problem | undefined {
  const span = t.spanOf(found);
  if (t.is(found, t.Process)) return topLevelOnly(found, "a process");
  if (t.is(found, t.Extern, t.Objective, t.Define))
    return topLevelOnly(found, `\`${found.image}\``);
  if (t.is(found, t.Include)) return topLevelOnly(found, "`#include`");
  if (t.is(found, t.Else)) {
    return error(
      "else-without-if",
      "this `else` follows no `if`",
      span,
      "put the statements between `if` and `else` in braces, with no `;` after the test or the `}`",
    );
  }
  if (!t.is(found, t.Case, t.Default)) return undefined;
  return error(
    "case-outside-switch",
    `this \`${found.image}\` is not directly inside a \`switch\``,
    span,
    "end the block or statement before it, or move it into a `switch`",
  );
}
