// What stands above the processes: how to run Spin, the `#define`s and the variables.
import type { Machine } from "../../lower/machine.ts";
import { type Names, PREFIX } from "./names.ts";
import { comment, type PromelaPrinter } from "./printer.ts";
import { lengthOf, type Variable, type Variables } from "./variables.ts";

const DEFAULT_VECTOR_BYTES = 1024;
const BYTES_PER_PROCESS = 8;
const INT_BYTES = 4;

export interface Usage {
  machine: Machine;
  /** An upper bound on the size of the variables. */
  bytes: number;
  claims: string[];
  canFault: boolean;
  /** Whether Spin can merge the statements of each `atomic`. */
  mergeable: boolean;
  /** The claim under which the faults are to be searched for, when something is assumed. */
  faultClaim?: string;
}

/** The commands that check this model, with the options that its size calls for. */
export function usage({
  machine,
  bytes,
  claims,
  canFault,
  faultClaim,
  mergeable,
}: Usage): string[] {
  // The claim counts as a process.
  const processes = machine.processes.length + 1;
  const fairnessBytes = Math.ceil((processes + 2) / 4);
  const vectorBytes = bytes + BYTES_PER_PROCESS * (processes + 2) + fairnessBytes;
  const compile = [
    "cc -O2",
    ...(fairnessBytes > 2 ? [`-DNFAIR=${fairnessBytes}`] : []),
    ...(vectorBytes >= DEFAULT_VECTOR_BYTES ? [`-DVECTORSZ=${2 * vectorBytes}`] : []),
  ].join(" ");
  const search = "./pan -m1000000";
  const checked = faultClaim ? [...claims, faultClaim] : claims;
  const claimless = claims.length === 0 ? !faultClaim : canFault && !faultClaim;
  const lines = [
    "Each step of the program is one d_step or atomic. Saved as model.pml, check it with:",
    "",
    `  spin ${mergeable ? "" : "-o3 "}-a model.pml`,
    ...(checked.length ? [`  ${compile} -o pan pan.c`] : []),
    ...checked.map((claim) => `  ${search} -a -f -N ${claim}`),
    ...(claimless ? [`  ${compile} -DNOCLAIM -o pan pan.c && ${search}`] : []),
    ...(canFault
      ? ["", "Faults are failed assertions. The last command looks for all of them."]
      : []),
  ];
  return ["/*", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export function definitions(names: Names, printer: PromelaPrinter): string[][] {
  const enumerators = [...printer.enumerators.values()].sort((a, b) => a.value - b.value);
  return [
    [
      comment("The prefix keeps these names apart from those in the C code that Spin generates."),
      ...names.prefixed.map((name) => `#define ${name} ${PREFIX}${name}`),
    ],
    enumerators.map(({ name, value }) => `#define ${name} ${printer.value(value)}`),
  ];
}

/** The shared variables, each process's locals, and then `extras` and the temporaries. */
export function declarations(
  machine: Machine,
  variables: Variables,
  printer: PromelaPrinter,
  extras: string[],
): { sections: string[][]; bytes: number } {
  const sections = new Map<string, string[]>();
  const temporaries = printer.temporaries.filter(Boolean);
  let bytes = extras.length + INT_BYTES * temporaries.length;
  for (const variable of variables.all) {
    const heading = comment(headingOf(machine, variable));
    const section = sections.get(heading) ?? [heading];
    section.push(declaration(machine, variable, variables, printer));
    sections.set(heading, section);
    bytes += variables.typeOf(variable).bytes * (lengthOf(variable) + 1);
  }
  const scratch = `int ${temporaries.join(", ")}; ${comment("0 between steps")}`;
  return {
    sections: [...sections.values(), temporaries.length ? [...extras, scratch] : extras],
    bytes,
  };
}

function headingOf(machine: Machine, { slots }: Variable): string {
  const { owner } = machine.slots[slots[0]];
  if (owner === undefined) return "shared";
  const { name, size } = machine.processes[owner].declaration;
  return size === undefined ? `local to ${name}` : `local to ${name}, indexed by its members`;
}

function declaration(
  machine: Machine,
  variable: Variable,
  variables: Variables,
  printer: PromelaPrinter,
): string {
  const { name, dimensions, slots } = variable;
  const values = variables.initialValues(variable);
  const spell = (value: number): string => printer.value(value, machine.slots[slots[0]].type);
  const head = `${variables.typeOf(variable).name} ${name}${dimensions.length ? `[${lengthOf(variable)}]` : ""}`;
  const shape = dimensions.length > 1 ? ` ${comment(`${dimensions.join(" x ")}, row by row`)}` : "";
  if (values.length === 1) return `${head}${values[0] ? ` = ${spell(values[0])}` : ""};${shape}`;
  const list = values.map((value) =>
    value < 0 ? `${value >>> 0} ${comment(spell(value))}` : spell(value),
  );
  const signs = values.some((value) => value < 0)
    ? ` ${comment("a list takes no minus sign, but wraps around")}`
    : "";
  return `${head} = { ${list.join(", ")} };${shape}${signs}`;
}
