// The C name of everything that the user named. It is the user's own unless C, its library or the
// emitted helpers have taken that; then it gets an underscore at the end, where none of those has one.
import type { Variable } from "../../../semantics/program.ts";
import type { Definition } from "../../../semantics/scope.ts";
import { DECLARED, MACROS, MATHEMATICAL } from "./library-names.ts";
import type { Symbols } from "./symbols.ts";

/** Those of C23 and of the GNU dialects too. */
const KEYWORDS = new Set(
  `alignas alignof asm auto bool break case char const constexpr continue default defined do double
  else enum extern false float for goto if inline int long nullptr register restrict return short
  signed sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual
  union unsigned void volatile while`.split(/\s+/),
);

/** The families of names that ISO C and POSIX set aside for the included headers, and the helpers'. */
const FAMILIES =
  /^(skc_|SKC_|pthread_|PTHREAD_|sched_|SCHED_|atomic_|ATOMIC_|memory_order|CLOCK_|u?int\w*_t$|U?INT\w*_(C|MIN|MAX|WIDTH)$)/;

function isTakenEverywhere(name: string): boolean {
  return (
    KEYWORDS.has(name) ||
    MACROS.has(name) ||
    name === "size_t" ||
    (FAMILIES.test(name) && !name.endsWith("_"))
  );
}

function isTakenAtFileScope(name: string): boolean {
  const stems = [name, name.replace(/[fl]$/, ""), name.replace(/[fd]\d+x?$/, "")];
  return (
    isTakenEverywhere(name) ||
    name === "main" ||
    DECLARED.has(name) ||
    stems.some((stem) => MATHEMATICAL.has(stem))
  );
}

export class Names {
  /** The user's names and all that were handed out: a changed name is none of them. */
  private readonly used: Set<string>;
  private readonly fileScope = new Set<string>();
  /** The names that are macros, at least in the self-test. */
  private readonly macros = new Set<string>();
  private readonly tags = new Set<string>();
  private readonly given = new Map<Definition | Variable, string>();
  private readonly changed = new Map<string, string>();

  /** `exposed` has the locals that move to file scope, each with the name of its process. */
  constructor(
    private readonly symbols: Symbols,
    exposed: Map<Variable, string>,
    tags: Set<Definition>,
  ) {
    this.used = new Set(symbols.all.map(({ name }) => name.text));
    const hoisted = symbols.all.filter(
      ({ meaning }) => meaning?.kind === "constant" || meaning?.kind === "type",
    );
    const topLevel = symbols.topLevel;
    for (const definition of new Set([...topLevel, ...hoisted])) {
      if (tags.has(definition)) continue;
      const name = this.claim(definition.name.text);
      this.given.set(definition, name);
      if (["constant", "variable", "memory"].includes(definition.meaning?.kind ?? ""))
        this.macros.add(name);
    }
    const variables = symbols.all.flatMap(({ meaning }) =>
      meaning?.kind === "variable" ? meaning.variable : [],
    );
    for (const [variable, process] of exposed) {
      const isUnique = variables.every(
        (other) => other === variable || other.name !== variable.name,
      );
      const name = this.claim(
        isUnique && !isTakenAtFileScope(variable.name)
          ? variable.name
          : `${process}_${variable.name}`,
        !isUnique,
      );
      this.given.set(variable, name);
      this.macros.add(name);
    }
    for (const definition of tags) this.given.set(definition, this.tag(definition.name.text));
  }

  /** A constant, a type, a function, a process or a shared variable. */
  of(definition: Definition | undefined): string {
    const name = definition && this.given.get(definition);
    if (name === undefined)
      throw new Error(`\`${definition?.name.text}\` has no name at file scope`);
    return name;
  }

  declaredBy({ name }: { name: { start: number; end: number } }): string {
    return this.of(this.symbols.at(name));
  }

  variable(variable: Variable): string {
    if (variable.scope === "global" && variable.node.name)
      return this.of(this.symbols.at(variable.node.name));
    return this.given.get(variable) ?? this.local(variable.name);
  }

  local(name: string): string {
    return this.fileScope.has(name) ? this.change(name) : this.member(name);
  }

  /** A field or a label. */
  member(name: string): string {
    return isTakenEverywhere(name) || this.macros.has(name) || name !== spelled(name)
      ? this.change(name)
      : name;
  }

  tag(wanted: string): string {
    let name = spelled(wanted);
    while (isTakenAtFileScope(name) || this.macros.has(name) || this.tags.has(name)) name += "_";
    this.tags.add(name);
    return name;
  }

  /** Names variables that are declared at the top of one function, apart from each other and from `others`. */
  separate(variables: Variable[], others: Variable[]): void {
    const taken = new Set(others.map((each) => this.variable(each)));
    for (const variable of variables) {
      const stem = this.local(variable.name);
      let name = stem;
      for (
        let count = 2;
        taken.has(name) || this.fileScope.has(name) || (count > 2 && this.used.has(name));
        count++
      )
        name = `${stem}${count}`;
      taken.add(name);
      this.given.set(variable, name);
    }
  }

  private claim(wanted: string, isNew = false): string {
    const isFree =
      wanted === spelled(wanted) &&
      !isTakenAtFileScope(wanted) &&
      !this.fileScope.has(wanted) &&
      !(isNew && this.used.has(wanted));
    const name = isFree ? wanted : this.unused(wanted);
    this.fileScope.add(name);
    this.used.add(name);
    return name;
  }

  private change(name: string): string {
    const changed = this.changed.get(name) ?? this.unused(name);
    this.changed.set(name, changed);
    return changed;
  }

  private unused(wanted: string): string {
    let name = spelled(wanted);
    while (name === wanted || this.used.has(name) || isTakenAtFileScope(name)) name += "_";
    this.used.add(name);
    return name;
  }
}

/** C reserves the names that start with an underscore, and promises only ASCII. */
function spelled(name: string): string {
  return name
    .replace(/[^\w]/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`)
    .replace(/^_/, "u_");
}
