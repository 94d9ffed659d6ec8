// Declaring names and looking them up. A top-level name is declared before anything is checked,
// and its declaration is checked when it is first needed, so it may be used above it.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import type { Analysis } from "./analysis.ts";
import type { Context } from "./context.ts";
import type { Definition, Meaning } from "./scope.ts";

/** Enters a name into the symbol index only. */
export function record(analysis: Analysis, name: ast.Name, meaning?: Meaning): Definition {
  const definition = { name, references: [], meaning };
  analysis.index.definitions.push(definition);
  return definition;
}

/** Enters a name into the scope, as yet without a meaning. Of two that clash, the first stays. */
export function declare(context: Context, name: ast.Name, key = name.text): Definition {
  const { analysis, scope, body } = context;
  const earlier = scope.definitions.get(key);
  if (earlier?.name === name) return earlier;
  const definition = record(analysis, name);
  if (earlier) {
    reportDuplicate(analysis, name, earlier.name);
    return definition;
  }
  checkAvailable(context, name, key);
  scope.definitions.set(key, definition);
  if (body && context.place === "code" && key === name.text) {
    if (!body.named.has(key)) body.named.set(key, []);
    body.named.get(key)?.push(definition);
    const owners = analysis.localOwners;
    if (body.process) owners.set(key, (owners.get(key) ?? new Set()).add(body));
  }
  return definition;
}

export function reportDuplicate(analysis: Analysis, name: ast.Name, earlier: ast.Name): void {
  analysis.report(
    error(
      "duplicate-name",
      `\`${name.text}\` is already declared on line ${analysis.lineOf(earlier)}`,
      name,
      "rename or remove one of the two",
    ),
  );
}

function checkAvailable({ analysis, scope, place }: Context, name: ast.Name, key: string): void {
  if (key === "self") {
    const message = "`self` is the index of a family's member and cannot be declared";
    analysis.report(error("reserved-name", message, name, "choose another name"));
  } else if (place === "code" && scope.find(key)?.meaning?.kind === "memory") {
    analysis.report(
      error(
        "shadowed-memory",
        `\`${key}\` would hide the memory of that name, which any step may update`,
        name,
        "choose another name",
      ),
    );
  }
}

/** What a use of `definition` means. Nothing, with an error, if it leads back to itself. */
export function resolve(
  analysis: Analysis,
  definition: Definition,
  use: ast.Name,
): Meaning | undefined {
  definition.references.push(use);
  const check = definition.meaning ? undefined : analysis.unchecked.get(definition);
  if (check) analysis.nested(use, check);
  if (!definition.meaning) {
    analysis.report(
      error(
        "circular-definition",
        `\`${use.text}\` is used in its own definition`,
        use,
        "define it in terms of something that does not depend on it",
      ),
    );
  }
  return definition.meaning;
}
