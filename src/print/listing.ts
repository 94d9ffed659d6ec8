// `--emit listing`: the program as the assume-guarantee synthesis paper prints it. Line 0 holds the
// shared initial values, and each process starts one past a multiple of 20.
import type { Compiled } from "../lower/compile.ts";
import type { Mark } from "../report/report.ts";
import type * as ast from "../syntax/ast.ts";
import type { EmitContext, Emitted } from "./emitter.ts";
import { join, Notation, type Text } from "./listing/notation.ts";
import { CLOSE_MARK, type Column, OPEN_MARK, Page } from "./listing/page.ts";
import { StatementPrinter } from "./listing/statements.ts";

const LINES_PER_BLOCK = 20;

const MARK_MEANINGS: [Mark["kind"], string][] = [
  ["hole", "filled holes"],
  ["memory", "invented memory"],
  ["update", "its updates"],
  ["atomic", "atomic sections"],
];

export function emitListing({ tree, program, lines }: Compiled, { marks }: EmitContext): Emitted {
  const notation = new Notation(lines.text, tree, marks);
  const printer = new StatementPrinter(notation, lines.text, tree, program);
  const columns = numberColumns([
    ...program.processes.map(({ node, size }) => ({
      title: `process ${node.name.text}${size === undefined ? "" : `[self], self in 0..${size - 1}`}`,
      lines: processLines(node, printer),
    })),
    ...program.functions.map(({ node }) => ({
      title: `function ${node.name.text}(${parameterNames(node).join(", ")})`,
      lines: printer.list(node.body?.body ?? []),
    })),
  ]);
  const last = columns[columns.length - 1];
  const page = new Page(String(last.firstNumber + last.lines.length).length);

  for (const line of tree.items.flatMap((item) => definitions(item, notation, printer)))
    page.line(line);
  const shared = printer.initialValues(tree.items);
  page.line(shared.length ? shared : join("// no shared variables"), 0);
  page.columns(columns);
  page.gap();
  for (const { node, process } of program.properties) {
    page.line(join(process ? `${process.name}: ` : "", notation.of(node)));
  }
  page.gap();
  for (const line of legend(marks)) page.line(join(line));
  return { ...page.render(), problems: [] };
}

/** What stands above line 0: constants, types and externs. */
function definitions(item: ast.Item, notation: Notation, printer: StatementPrinter): Text[] {
  if (item.kind === "Define") {
    return [join(`const ${item.name.text}:=`, notation.of(item.value), ";")];
  }
  if (item.kind === "Typedef" || item.kind === "Extern") return [notation.of(item)];
  return item.kind === "Declaration" ? printer.declaration(item) : [];
}

function processLines({ body: { body } }: ast.Process, printer: StatementPrinter): Text[] {
  const locals = printer.initialValues(body);
  return [...(locals.length ? [locals] : []), ...printer.list(body)];
}

function parameterNames({ parameters }: ast.FunctionDefinition): string[] {
  return parameters.flatMap(({ name }) => (name ? [name.text] : []));
}

function numberColumns(columns: Omit<Column, "firstNumber">[]): Column[] {
  let used = 0;
  return columns.map((column) => {
    const firstNumber = used + 1;
    used += Math.max(1, Math.ceil(column.lines.length / LINES_PER_BLOCK)) * LINES_PER_BLOCK;
    return { ...column, firstNumber };
  });
}

function legend(marks: Mark[]): string[] {
  const present = MARK_MEANINGS.filter(([kind]) => marks.some((mark) => mark.kind === kind));
  const meanings = present.map(([, meaning]) => meaning).join(", ");
  return [
    "Assignments on one line are one step.",
    ...(meanings ? [`${OPEN_MARK}...${CLOSE_MARK} was synthesised: ${meanings}.`] : []),
  ];
}
