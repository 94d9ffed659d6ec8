// An `atomic` block that synthesis writes would end the scope of what is declared in it. So what
// is needed beyond the block is declared in front of it, and initialisers become assignments.
import { unlabelled } from "../lower/glue.ts";
import { printInline } from "../print/prettier/print.ts";
import type { Statement } from "../semantics/program.ts";
import { cellsOf, defaultValue } from "../semantics/types.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import type { Span } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";
import { descendants } from "../syntax/walk.ts";
import type { Draft } from "./draft.ts";

type Declare = Statement & { kind: "declare" };
type Declaring = ast.Declaration | ast.Typedef;

/** The declarations of one list of statements, some runs of which become `blocks`. */
export class Hoisting {
  private readonly declares: Declare[];
  /** The part of the text that each declarator takes, once it is an assignment. */
  private readonly segments = new Map<Statement, Span>();
  /** In the order of the text, each with the statements that it has to be in front of. */
  private readonly hoisted = new Map<Declaring, Statement[]>();

  constructor(
    private readonly draft: Draft,
    list: Statement[],
    blocks: Statement[][],
  ) {
    this.declares = list.flatMap(ungrouped).filter((statement) => statement.kind === "declare");
    const declarations = blocks.length ? this.declarationsBeside(blocks[0][0]) : [];
    for (const block of blocks) {
      const { start, end } = this.spanOf(block);
      const inside = declarations.filter((node) => node.start < end && node.end > start);
      const leaving = inside.filter((declaration) => this.reachesBeyond(declaration, block));
      if (leaving.length === 0) continue;
      // Types and constants go along, since the others may be declared in terms of them.
      for (const declaration of inside) {
        const isVariable = this.partsOf(declaration).length > 0 && !definesType(declaration);
        if (leaving.includes(declaration) || !isVariable) this.hoist(declaration, block);
      }
    }
  }

  /** Where `run` is in the text, without the labels in front of it. */
  spanOf(run: Statement[]): Span {
    const parts = run.flatMap(ungrouped);
    const [first, last] = [parts[0], parts[parts.length - 1]].map(
      (part) => this.segments.get(part) ?? (part.kind === "declare" ? part.declaration : part.node),
    );
    return { start: first.start, end: last.end };
  }

  /** Comes after the blocks are written, so that the declarations go outside them. */
  declareAhead(): void {
    for (const [declaration, run] of [...this.hoisted].reverse()) {
      const span = this.spanOf(run);
      this.refuseHiding(declaration, span.start);
      this.draft.edits.wrap(span, [this.withoutSteps(declaration)], []);
    }
  }

  private declarationsBeside(statement: Statement): Declaring[] {
    const scope = this.listAround(unlabelled(statement).node);
    return descendants(scope).filter(
      (node): node is Declaring =>
        (node.kind === "Declaration" || node.kind === "Typedef") &&
        this.draft.isInList(node) &&
        this.listAround(node) === scope,
    );
  }

  private listAround(node: ast.Node): ast.Node {
    return this.draft
      .ancestorsOf(node)
      .find(({ kind }) => kind === "Block" || kind === "Switch") as ast.Node;
  }

  private partsOf(declaration: Declaring): Declare[] {
    return this.declares.filter((declare) => declare.declaration === declaration);
  }

  private reachesBeyond(declaration: Declaring, block: Statement[]): boolean {
    const isSplit = this.partsOf(declaration).some((part) => !holds(block, part));
    const rest = { start: this.spanOf(block).end, end: this.listAround(declaration).end };
    return isSplit || declaredBy(declaration).some(({ text }) => this.draft.uses(text, rest));
  }

  private hoist(declaration: Declaring, block: Statement[]): void {
    if (this.hoisted.has(declaration)) return;
    const parts = this.partsOf(declaration);
    this.hoisted.set(declaration, !parts.length || holds(block, parts[0]) ? block : [parts[0]]);
    if (parts.length === 0) this.draft.edits.remove(declaration);
    parts.forEach((part, i) => {
      const segment = {
        start: i ? part.node.start : declaration.start,
        end: parts[i + 1]?.node.start ?? declaration.end,
      };
      this.segments.set(part, segment);
      rewriteAsAssignment(this.draft, part, segment);
    });
  }

  /** In front of its block, a declaration would hide an outer name that the block uses before it. */
  private refuseHiding(declaration: Declaring, start: number): void {
    const earlier = { start, end: declaration.start };
    const name = declaredBy(declaration).find(({ text }) => this.draft.uses(text, earlier));
    if (!name) return;
    const message = `this \`${name.text}\` has to be declared in front of the \`atomic\` block that was found, where it would hide another \`${name.text}\``;
    throw new Refusal(error("hidden-by-block", message, name, "give one of the two another name"));
  }

  /** The declaration without the initialisers that take a step. */
  private withoutSteps(declaration: Declaring): string {
    const parts = this.partsOf(declaration);
    if (declaration.kind === "Typedef" || parts.length === 0) return `${printInline(declaration)} `;
    const constants = declaration.declarators.filter(
      (declarator) => !parts.some(({ node }) => node === declarator),
    );
    const variables = parts.map(({ variable: { name, type }, node }) => {
      const length = type.kind === "array" ? type.length : "";
      const sizes = (node as ast.Declarator).dimensions.map((size) => size && printInline(size));
      return name + sizes.map((size) => `[${size ?? length}]`).join("");
    });
    const before = constants.length ? printInline({ ...declaration, declarators: constants }) : "";
    return `${before} ${printInline(declaration.type)} ${variables.join(", ")}; `;
  }
}

function holds(block: Statement[], part: Declare): boolean {
  return block.flatMap(ungrouped).includes(part);
}

/** After a label, the declarators of a declaration are grouped, though in no scope of their own. */
function ungrouped(statement: Statement): Statement[] {
  const inner = unlabelled(statement);
  return inner.kind === "block" && inner.node.kind === "Declaration" ? inner.body : [inner];
}

function definesType(declaration: Declaring): boolean {
  return declaredBy(declaration).length > declaration.declarators.length;
}

/** The names that a declaration brings into scope: its declarators, tags and enumerators. */
export function declaredBy({ type, declarators }: Declaring): ast.Name[] {
  const inType = descendants(type).flatMap((node) => {
    if (node.kind === "Enumerator") return node.name;
    const defines =
      (node.kind === "EnumType" && node.members) || (node.kind === "StructType" && node.fields);
    return defines ? (node.tag ?? []) : [];
  });
  return [...inType, ...declarators.map(({ name }) => name)];
}

function rewriteAsAssignment({ edits }: Draft, { variable, values }: Declare, segment: Span): void {
  const cells = cellsOf(variable.type);
  if (!values) return edits.replace(segment, []);
  if (values.length === 0) {
    // `= {}` is a step all the same. The declaration in front has reset every cell.
    const [{ path, type }] = cells;
    return edits.replace(segment, [`${variable.name}${path} = ${defaultValue(type)};`]);
  }
  const inOrder = values.toSorted((a, b) => a.value.node.start - b.value.node.start);
  let from = segment.start;
  for (const { cell, value } of inOrder) {
    const { path } = cells[cell];
    const target = path.slice(0, path.length - cellsOf(value.type)[0].path.length);
    edits.replace({ start: from, end: value.node.start }, [
      `${from === segment.start ? "" : ", "}${variable.name}${target} = `,
    ]);
    if (value.kind === "comma") edits.wrap(value.node, ["("], [")"]);
    from = value.node.end;
  }
  edits.replace({ start: from, end: segment.end }, [";"]);
}
