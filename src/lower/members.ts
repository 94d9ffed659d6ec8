// References to processes, such as `P[i]@critical`. An index that is no constant picks among the
// members of the family at run time.
import type * as checked from "../semantics/program.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import type { Expressions } from "./expressions.ts";
import type { Process, Term } from "./machine.ts";
import type { Storage } from "./storage.ts";
import { balanced, binary, constant, FALSE, load, or, pick, sequence } from "./terms.ts";

export class Members {
  constructor(
    private readonly expressions: Expressions,
    private readonly storage: Storage,
    private readonly process?: Process,
  ) {}

  /** The members that `reference` can mean, each with the test for meaning it. */
  meant({ process, index }: checked.ProcessReference): { index: Term; members: Process[] } {
    const members = this.storage.membersOf(process);
    if (!index)
      return {
        index: FALSE,
        members: this.process?.declaration === process ? [this.process] : [members[0]],
      };
    const value = this.expressions.value(index);
    if (value.kind !== "constant") {
      const subject = `the index of ${process.name}`;
      return {
        index: this.storage.conversions.within(
          value,
          { min: 0, max: members.length - 1 },
          subject,
          index.node,
          "index",
        ),
        members,
      };
    }
    if (members[value.value]) return { index: FALSE, members: [members[value.value]] };
    const help = `the members are ${process.name}[0] to ${process.name}[${members.length - 1}]`;
    throw new Refusal(
      error(
        "no-such-member",
        `there is no process ${process.name}[${value.value}]`,
        index.node,
        help,
      ),
    );
  }

  /** `term` of whichever member `reference` means. */
  forMember(reference: checked.ProcessReference, term: (member: Process) => Term): Term {
    const { index, members } = this.meant(reference);
    const { set, get } = this.storage.bind(index);
    return sequence([
      set,
      pick(
        get,
        members.map((member) => [member.self, term(member)]),
        reference.process.node,
      ),
    ]);
  }
}

export function isAt(
  member: Process,
  atom: checked.Expression & { kind: "at" | "done" | "scheduled" },
): Term {
  const tests = member.locations.flatMap((location, pc) => {
    const here =
      atom.kind === "at" ? location.labels.includes(atom.label) : location.kind === "done";
    return here ? binary("==", load(member.pc), constant(pc), false, atom.node) : [];
  });
  return balanced(tests, FALSE, or);
}
