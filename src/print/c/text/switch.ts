// A `switch`, in a form that draws no warning: its enum is covered, and falling through is marked.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type { Statement, StatementOf } from "../order/nodes.ts";
import { type Comments, Lines } from "./comments.ts";
import type { Expressions } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import { braced, header } from "./layout.ts";
import { endsInJump } from "./shapes.ts";
import { cast } from "./printed.ts";

const { hardline, indent } = builders;

export function printSwitch(
  { test, cases, node }: StatementOf<"switch">,
  scope: Scope,
  expressions: Expressions,
  comments: Comments,
  list: (body: Statement[], lines: Lines) => void,
): Doc {
  const sources = node.kind === "Switch" ? node.cases : [];
  const members = test.type.kind === "enum" ? test.type.members.map(({ value }) => value) : [];
  const values = cases.map(({ value }) => value);
  const suitsEnum = values.every((value) => value === undefined || members.includes(value));
  const isComplete = values.includes(undefined) || members.every((value) => values.includes(value));
  const printed =
    test.type.kind === "enum" && suitsEnum ? expressions.print(test) : expressions.signed(test);
  const lines = new Lines();
  cases.forEach(({ value, body }, i) => {
    const source = sources[i];
    comments.lead(source.start, source.start, lines);
    const label =
      value === undefined ? "default:" : `case ${scope.definitions.written(value, source.value)}:`;
    const trailing = comments.trailing(source.value?.end ?? source.start + "default".length);
    const inner = new Lines();
    list(body, inner);
    const isLast = i === cases.length - 1;
    if (isLast && !endsInJump(body)) inner.add("break;");
    if (!isLast && !inner.isEmpty && !endsInJump(body)) {
      comments.flush(sources[i + 1].start, inner);
      inner.add("// fall through");
    }
    const isBlock = !trailing && inner.count === 1 && body[0]?.node.kind === "Block";
    lines.add([
      label,
      trailing,
      isBlock ? [" ", inner.doc] : inner.isEmpty ? "" : indent([hardline, inner.doc]),
    ]);
  });
  if (suitsEnum && !isComplete) lines.add("default:", "  break;");
  comments.flush(node.end, lines);
  return [
    header("switch", test.type.kind === "bool" ? cast("int", printed, "int").doc : printed.doc),
    " ",
    braced(lines),
  ];
}
