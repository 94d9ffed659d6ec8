// One step of a process as Promela statements, which end by setting the program counter.
import { flowOrder } from "../../lower/instructions.ts";
import type { Location, Machine, Process, Term } from "../../lower/machine.ts";
import { constant, load } from "../../lower/terms.ts";
import { type Part, structure } from "../machine/structure.ts";
import { assign, choose, type Code, ifElse, verbatim } from "./code.ts";
import { leadingTo, spinCheck, storedSlots } from "./loops.ts";
import type { Names } from "./names.ts";
import { Translator } from "./translator.ts";

export function translateStep(
  machine: Machine,
  process: Process,
  pc: number,
  names: Names,
): Code[] {
  const { entry, span }: Location = process.locations[pc];
  const translator = new Translator(machine, span);
  const counter = load(process.pc);
  const labelName = (label: number | "out"): string => names.reusable(`L${pc}_${label}`);
  let leavesEarly = false;

  // A step that waits is undone, so what it may store before it knows is saved first.
  const order = flowOrder(process.code, entry);
  const waits = order.filter((at) => process.code[at].kind === "wait");
  const undone = storedSlots(process.code, leadingTo(process.code, waits, order)).map(load);
  const saved = undone.map(() => translator.temporary());

  function ending(code: Code[], last: boolean): Code[] {
    leavesEarly ||= !last;
    return last ? code : [...code, verbatim(`goto ${labelName("out")}`)];
  }

  /** `last` says that nothing of the step comes after `parts`. */
  function sequence(parts: Part[], last: boolean): Code[] {
    return parts.flatMap((part, i) => translate(part, last && i === parts.length - 1));
  }

  function translate(part: Part, last: boolean): Code[] {
    const code: Code[] = [];
    switch (part.kind) {
      case "do":
        translator.effect(part.effect, code);
        return code;
      case "if":
        return branch(part, last);
      case "repeat":
        return spinCheck(process.code, entry, part.at, translator);
      case "label":
        return [{ kind: "label", name: labelName(part.label) }];
      case "goto":
        return [verbatim(`goto ${labelName(part.label)}`)];
      case "stop":
        return ending(part.pc === pc ? [] : [assign(counter, constant(part.pc))], last);
      case "wait":
        return ending(
          undone.map((slot, i) => assign(slot, saved[i])),
          last,
        );
    }
  }

  function branch(part: Part & { kind: "if" }, last: boolean): Code[] {
    const arms = (): Code[][] => [sequence(part.then, last), sequence(part.else, last)];
    if (isCoinToss(part.test)) return [{ kind: "if", options: arms().map((body) => ({ body })) }];
    const code: Code[] = [];
    const test = translator.value(part.test, code);
    const [[a], [b]] = [part.then, part.else];
    if (a?.kind === "stop" && b?.kind === "stop") {
      const next = a.pc === b.pc ? constant(a.pc) : choose(test, constant(a.pc), constant(b.pc));
      code.push(assign(counter, next));
      return ending(code, last);
    }
    const [then, otherwise] = arms();
    return [...code, ifElse(test, then, otherwise)];
  }

  const body = sequence(structure(process.code, entry), true);
  if (leavesEarly) body.push({ kind: "label", name: labelName("out") });
  const save = undone.map((slot, i) => assign(saved[i], slot));
  return [...save, ...body, ...translator.clearTemporaries()];
}

function isCoinToss(test: Term): boolean {
  if (test.kind === "not") return isCoinToss(test.operand);
  return test.kind === "input" && test.type.kind === "bool";
}
