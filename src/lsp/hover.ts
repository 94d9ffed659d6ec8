// What a name is, and what a hole may see.
import type { Argument, HoleUse } from "../semantics/program.ts";
import type { Definition } from "../semantics/scope.ts";
import { showType } from "../semantics/type-relations.ts";
import type { Span } from "../source/span.ts";
import { signatureOf } from "./describe.ts";
import { bodyAt, occurrenceAt, type Snapshot, touches } from "./snapshot.ts";

const MOST_LISTED = 40;

export interface Explanation {
  span: Span;
  markdown: string;
}

export function hover(snapshot: Snapshot, offset: number): Explanation | undefined {
  const occurrence = occurrenceAt(snapshot, offset);
  const use = snapshot.index.holeUses.find(({ node }) => touches(node, offset));
  if (use && (!occurrence || occurrence.definition.meaning?.kind === "hole")) {
    const signature = `${showType(use.type)} ?${use.hole.named ? use.hole.name : ""}`;
    return { span: use.node, markdown: card(signature, aboutHole(use)) };
  }
  if (!occurrence) return undefined;
  const { name, definition } = occurrence;
  return { span: name, markdown: card(signatureOf(definition), remark(snapshot, definition)) };
}

function card(signature: string, remark: string): string {
  return ["```sk", signature, "```", remark].join("\n").trim();
}

function listed(args: Argument[]): string {
  const shown = args.slice(0, MOST_LISTED).map(({ text }) => `\`${text}\``);
  if (args.length > shown.length) shown.push(`and ${args.length - shown.length} more`);
  return shown.join(", ");
}

function aboutHole({ hole, args, seesAll }: HoleUse): string {
  const sight = args.length
    ? `A hole that may see ${seesAll ? "everything in scope: " : ""}${listed(args)}.`
    : "A hole that sees nothing, so it is a constant.";
  const { length } = hole.uses;
  return length > 1 ? `${sight} It is one function in all of its ${length} places.` : sight;
}

function remark(snapshot: Snapshot, { name, meaning }: Definition): string {
  const owner = `\`${bodyAt(snapshot, name.start)?.name}\``;
  switch (meaning?.kind) {
    case "variable": {
      const { scope } = meaning.variable;
      if (scope === "global") return "Shared by all processes.";
      return scope === "parameter" ? `A parameter of ${owner}.` : `Local to ${owner}.`;
    }
    case "memory": {
      const { process, dependencies } = meaning.memory;
      const others = dependencies.length ? ` and ${listed(dependencies)}` : "";
      return `${process ? "Local" : "Shared"} state that the synthesiser invents. An update may see its old value${others}.`;
    }
    case "function":
      return meaning.definition.expression
        ? "One `return`, so a call costs no step."
        : "Inlined at each call, with its statements as steps.";
    case "extern":
      return meaning.extern.returns.kind === "void"
        ? "An output to the environment."
        : "The environment: each call may return any value of its type.";
    case "process":
      return meaning.process.size
        ? `A family: \`self\` goes from 0 to ${meaning.process.size - 1}.`
        : "";
    case "hole":
      return meaning.hole.uses.length ? aboutHole(meaning.hole.uses[0]) : "";
    case "label":
      return `A label in ${owner}.`;
    default:
      return "";
  }
}
