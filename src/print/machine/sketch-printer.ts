// Terms in the notation of sketches, with the checks that the machine makes spelled out.
import type { Machine, Place, Process, Term } from "../../lower/machine.ts";
import { BOOL, type ScalarType, showValue } from "../../semantics/types.ts";
import { pathOfPlace } from "./places.ts";
import { type Printed, TermPrinter, tighterThan } from "./term-printer.ts";

export class SketchPrinter extends TermPrinter {
  private readonly temporaries: number[] = [];
  private readonly shared: Set<string | undefined>;

  /** Inside `process`, its own locals go without its name. */
  constructor(
    machine: Machine,
    private readonly process?: Process,
  ) {
    super(machine);
    const shared = machine.slots.filter(({ owner }) => owner === undefined);
    this.shared = new Set(shared.map(({ variable }) => variable?.name));
  }

  /** The term as a statement, without the semicolon. */
  statement(term: Term): string {
    if (term.kind !== "within" || term.fault !== "assert") return this.print(term).text;
    return `assert(${this.print(term.value, BOOL).text})`;
  }

  local(name: string): string {
    const prefix = `${this.process?.name}.`;
    if (!this.process || !name.startsWith(prefix)) return name;
    const bare = name.slice(prefix.length);
    return this.shared.has(/^\w*/.exec(bare)?.[0]) ? name : bare;
  }

  protected value(value: number, type?: ScalarType): string {
    return type && value >= type.min && value <= type.max ? showValue(type, value) : String(value);
  }

  protected place(place: Place): string {
    const counted = this.machine.processes.find(({ pc }) => pc === place.base);
    if (counted) return `pc(${counted.name})`;
    const { words, indexes } = pathOfPlace(this.machine, place);
    const pieces = indexes.map((index, i) => `[${this.print(index).text}]${words[i + 1]}`);
    return this.local(words[0] + pieces.join(""));
  }

  protected temporary(id: number): string {
    if (!this.temporaries.includes(id)) this.temporaries.push(id);
    return `$${this.temporaries.indexOf(id)}`;
  }

  protected choice(test: Printed, then: Printed, otherwise: Printed): Printed {
    const [a, b, c] = [test, then, otherwise].map((part) => tighterThan("?", part));
    return { text: `${a} ? ${b} : ${c}`, binding: "?" };
  }

  protected other(term: Term, type?: ScalarType): Printed {
    switch (term.kind) {
      case "store":
        return this.assignment(
          this.place(term.place),
          this.print(term.value, this.machine.slots[term.place.base].type),
        );
      case "bind":
        this.noteTemporary(term.id, term.value);
        return this.assignment(this.temporary(term.id), this.print(term.value, type));
      case "sequence": {
        const last = term.parts.length - 1;
        const parts = term.parts.map((part, i) =>
          i === last ? this.print(part, type).text : this.statement(part),
        );
        return { text: parts.join(", "), binding: "," };
      }
      case "within":
        if (term.fault === "assert") return { text: this.statement(term), binding: "primary" };
        return this.call(`check<${term.min}..${term.max}>`, [this.print(term.value, type)]);
      case "wrap":
        return this.call(`wrap<${term.min}..${term.max}>`, [this.print(term.value)]);
      case "input":
        return { text: term.name, binding: "primary" };
      case "lookup":
        return this.call(
          tableName(term.table.name),
          term.args.map((arg, i) => this.print(arg, term.table.parameters[i])),
        );
      case "filled":
        return { text: `?{${this.print(term.value, term.type).text}}`, binding: "primary" };
      default:
        return this.print(term, type);
    }
  }

  private assignment(target: string, value: Printed): Printed {
    return { text: `${target} = ${tighterThan(",", value)}`, binding: "=" };
  }

  private call(name: string, args: Printed[]): Printed {
    const list = args.map((arg) => tighterThan(",", arg)).join(", ");
    return { text: `${name}(${list})`, binding: "primary" };
  }
}

/** Every unknown starts with `?`, which tells it from an extern. */
export function tableName(name: string): string {
  return name.startsWith("?") ? name : `?${name}`;
}

export function typeName(type: ScalarType): string {
  if (type.kind === "bool") return "bool";
  if (type.kind === "int") return type.name ?? `int<${type.min}..${type.max}>`;
  return type.name ?? `enum { ${type.members.map((member) => member.name).join(", ")} }`;
}
