// A statement that goes wrong because its first word was meant as a keyword.
import { error, type Problem } from "../src/source/diagnostic.ts";
import { nearestNames } from "../src/source/spelling.ts";
import { quote } from "./invalid-text.ts";
import type { Mistake } from "./mistake.ts";
import * as t from "./tokens.ts";

const STATEMENT_WORDS =
  "process memory guarantee assume minimize require atomic extern typedef struct enum const while switch return".split(
    " ",
  );

/** What Promela and other languages call them. */
const FOREIGN_WORDS = new Map(
  Object.entries({
    process: "active proctype init thread",
    guarantee: "ltl invariant property",
    atomic: "d_step synchronized",
    "else if": "elif elsif elseif",
    "while (true)": "loop forever",
    "minimize -(...)": "maximize maximise",
  }).flatMap(([keyword, words]) => words.split(" ").map((word) => [word, keyword] as const)),
);

export function explainKeyword(mistake: Mistake): Problem | undefined {
  return misspeltKeyword(mistake) ?? keywordAsName(mistake);
}

function misspeltKeyword({ read, found, next, expected, rules }: Mistake): Problem | undefined {
  const [first, second] = [...read.slice(0, 2), found, next];
  const startsStatement = ["`;`", "a declaration"].includes(expected) || t.is(second, t.Name);
  const isVariable = t.is(second, t.Assigning, t.Step, t.Dot, t.LBracket, t.Infix);
  if (!t.is(first, t.Name) || !startsStatement || isVariable || rules.includes("structType"))
    return undefined;
  const keyword =
    FOREIGN_WORDS.get(first.image) ?? nearestNames(first.image, STATEMENT_WORDS).at(0);
  // `Process p = 1 2;` declares a variable of the user's own type.
  const isDeclaration =
    read.some((token) => t.is(token, t.Assign, t.Comma)) && t.is(second, t.Name);
  if (!keyword || keyword === first.image || isDeclaration) return undefined;
  return error(
    "unknown-keyword",
    `${quote(first.image)} is not a keyword`,
    t.spanOf(first),
    `did you mean \`${keyword}\`?`,
  );
}

function keywordAsName({ found, next, expected }: Mistake): Problem | undefined {
  const isDeclared = t.is(next, t.Semicolon, t.Comma, t.Assign, t.LBracket, t.LBrace, t.LParen);
  if (expected !== "a name" || !t.KEYWORDS.has(found.image) || !isDeclared) return undefined;
  return error(
    "reserved-word",
    `\`${found.image}\` is a keyword, so it cannot be a name`,
    t.spanOf(found),
    "choose another name",
  );
}
