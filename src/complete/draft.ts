// One attempt at writing a solution into its sketch: what the parts that do so share.
import type { Compiled } from "../lower/compile.ts";
import type { Span } from "../source/span.ts";
import type { Completed } from "../synth/synthesise.ts";
import type * as ast from "../syntax/ast.ts";
import { childrenOf, descendants } from "../syntax/walk.ts";
import { Edits } from "./edits.ts";
import { Phrasing } from "./phrase.ts";

export class Draft {
  readonly edits: Edits;
  readonly nodes: ast.Node[];
  readonly phrasing: Phrasing;
  /** For a hole, the names under which it finds memories that its step has already updated. */
  readonly renamed = new Map<ast.Node, Map<string, string>>();
  /** Every name that synthesis has written. */
  readonly mentioned = new Set<string>();
  /** What each open hole has been filled with. */
  readonly fillings = new Map<ast.Node, ast.Expression>();
  private occurrences?: Map<string, number[]>;
  private readonly parents = new Map<ast.Node, ast.Node>();

  constructor(
    readonly sketch: Compiled,
    /** Absent for a program without open holes. */
    readonly solution: Completed | undefined,
  ) {
    this.edits = new Edits(sketch.lines.text, sketch.tree.comments);
    this.nodes = descendants(sketch.tree);
    for (const node of this.nodes)
      for (const child of childrenOf(node)) this.parents.set(child, node);
    const locals = this.nodes.flatMap((node) => {
      const declares = node.kind === "Declarator" || node.kind === "Parameter";
      return declares && node.name && this.bodyAround(node) ? node.name.text : [];
    });
    this.phrasing = new Phrasing(sketch.program.constants, new Set(locals));
  }

  parentOf(node: ast.Node): ast.Node | undefined {
    return this.parents.get(node);
  }

  ancestorsOf(node: ast.Node): ast.Node[] {
    const parent = this.parents.get(node);
    return parent ? [parent, ...this.ancestorsOf(parent)] : [];
  }

  /** The body of the process or function that `node` is part of. */
  bodyAround(node: ast.Node): ast.Block | undefined {
    return this.ancestorsOf(node).find(
      (outer) => outer.kind === "Process" || outer.kind === "Function",
    )?.body;
  }

  /** `node` with the parentheses around it. */
  parenthesised(node: ast.Node): ast.Node {
    const parent = this.parents.get(node);
    return parent?.kind === "Parenthesised" ? this.parenthesised(parent) : node;
  }

  /** Whether more statements can be put beside `statement`. */
  isInList(statement: ast.Node): boolean {
    const parent = this.parents.get(statement);
    if (parent?.kind === "Labelled") return this.isInList(parent);
    return parent?.kind === "Block" || parent?.kind === "Case";
  }

  /** Whether `name` occurs in `span`, be it in a filling. Ask only once the holes are filled. */
  uses(name: string, { start, end }: Span): boolean {
    this.occurrences ??= this.findOccurrences();
    return (this.occurrences.get(name) ?? []).some((at) => start <= at && at < end);
  }

  /** `base`, or the like of it, that the program does not use. */
  unusedName(base: string): string {
    const taken = new Set(this.nodes.flatMap((node) => (node.kind === "Name" ? node.text : [])));
    let name = base;
    for (let suffix = 2; taken.has(name); suffix++) name = `${base}${suffix}`;
    return name;
  }

  private findOccurrences(): Map<string, number[]> {
    const occurrences = new Map<string, number[]>();
    for (const node of this.nodes) {
      const filling = this.fillings.get(node);
      for (const part of filling ? descendants(filling) : [node]) {
        const name = this.nameIn(part);
        if (name === undefined) continue;
        if (!occurrences.has(name)) occurrences.set(name, []);
        occurrences.get(name)?.push(node.start);
      }
    }
    return occurrences;
  }

  /** What `node` looks up in its scope, which a field is not. */
  private nameIn(node: ast.Node): string | undefined {
    if (node.kind === "NamedType") return node.name;
    const parent = this.parents.get(node);
    if (node.kind !== "Name" || (parent?.kind === "Member" && parent.name === node))
      return undefined;
    // A filling spells a cell, such as `a[0].f`, as one name.
    return node.text.replace(/[[.].*/, "");
  }
}
