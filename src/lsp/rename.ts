// Renaming. The result is analysed again, and refused unless every name still means what it did.
import { lex } from "../../grammar/lexer.ts";
import { is, Name } from "../../grammar/tokens.ts";
import { isHoleName } from "../semantics/holes.ts";
import type { Definition } from "../semantics/scope.ts";
import { error, type Problem } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import type { Span } from "../source/span.ts";
import { descendants } from "../syntax/walk.ts";
import { namesOf, type Snapshot, takeSnapshot } from "./snapshot.ts";

export interface Replacement extends Span {
  text: string;
}

/** Throws `Refusal` if the new name would not do. */
export function rename(snapshot: Snapshot, definition: Definition, newName: string): Replacement[] {
  const refusal = (why: string): Refusal =>
    new Refusal(
      error(
        "bad-rename",
        `cannot rename \`${definition.name.text}\` to \`${newName}\`: ${why}`,
        definition.name,
        "choose another name",
      ),
    );
  if (!snapshot.parses) throw refusal("a syntax error may hide some of its uses");
  const { tokens } = lex(newName);
  if (tokens.length !== 1 || tokens[0].image !== newName || !is(tokens[0], Name)) {
    throw refusal("that is a keyword, or no name at all");
  }
  const replacements = replacementsFor(snapshot, definition, newName);
  const renamed = takeSnapshot(applied(snapshot.text, replacements));
  const clash = firstNewError(snapshot.problems, renamed.problems);
  if (clash) throw refusal(clash.message);
  if (bindingsOf(renamed) !== bindingsOf(snapshot)) {
    throw refusal("that would change what another name means, or what a hole sees");
  }
  return replacements;
}

function replacementsFor(snapshot: Snapshot, definition: Definition, text: string): Replacement[] {
  // `f1(a)` is a hole by its name alone; under any other name it needs its `?`.
  const needsMark = definition.meaning?.kind === "hole" && (!isHoleName(text) || text === "f");
  const calls = needsMark ? descendants(snapshot.tree).filter((node) => node.kind === "Call") : [];
  const callees = new Set(calls.map(({ callee }) => callee));
  return namesOf(definition).map((name) => ({
    start: name.start,
    end: name.end,
    text: callees.has(name) ? `?${text}` : text,
  }));
}

function applied(text: string, replacements: Replacement[]): string {
  const pieces = replacements.map(
    ({ start, text: name }, i) => text.slice(replacements[i - 1]?.end ?? 0, start) + name,
  );
  return pieces.join("") + text.slice(replacements.at(-1)?.end);
}

function firstNewError(before: Problem[], after: Problem[]): Problem | undefined {
  const codes = before.map(({ code }) => code);
  return after.find(({ severity, code }) => {
    const known = codes.indexOf(code);
    if (known >= 0) codes.splice(known, 1);
    return known < 0 && severity === "error";
  });
}

/** Which names go together and how much each hole sees, with no spelling or position in it. */
function bindingsOf({ index }: Snapshot): string {
  const groups = index.definitions.map(namesOf).sort((a, b) => a[0].start - b[0].start);
  const names = groups.flatMap((group, id) => group.map(({ start }) => ({ start, id })));
  return JSON.stringify([
    names.sort((a, b) => a.start - b.start).map(({ id }) => id),
    index.holeUses.map(({ args }) => args.length),
  ]);
}
