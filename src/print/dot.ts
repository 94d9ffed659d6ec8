// `--emit dot`: every reachable state of the completed program, and who steps from one to the next.
import { initialState, type State, successors } from "../explore/interpreter.ts";
import type { Compiled } from "../lower/compile.ts";
import { termOf } from "../lower/instructions.ts";
import type { Machine } from "../lower/machine.ts";
import { eachTerm } from "../lower/terms.ts";
import { showValue } from "../semantics/types.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import type { LineIndex } from "../source/span.ts";
import type { EmitContext, Emitted } from "./emitter.ts";

export const MAX_DRAWN_STATES = 400;
const MAX_DRAWN_EDGES = 1500;
const LABEL_WIDTH = 28;
const CAPTION_WIDTH = 100;
/** Told apart with any kind of colour vision. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

interface RunGraph {
  states: State[];
  /** For each state, the fewest steps that lead to it. */
  distances: number[];
  /** The message of each fault that some step runs into. */
  faults: string[];
  /** From `tail -> head` to the processes whose step that is. */
  edges: Map<string, Set<number>>;
}

export function emitDot({ machine, lines }: Compiled, context: EmitContext): Emitted {
  refuseSampledInputs(machine);
  const { states, distances, faults, edges } = explore(machine, context);
  const counters = new Set(machine.processes.map((process) => process.pc));
  const variables = [...machine.slots.keys()].filter((slot) => !counters.has(slot));
  const changing = variables.filter((slot) => states.some((s) => s[slot] !== states[0][slot]));
  const names = shortNames(machine);

  const nodes = states.map((state, id) => {
    const values = changing.flatMap((slot) => {
      const { type } = machine.slots[slot];
      if (type.kind === "bool") return state[slot] ? [names[slot]] : [];
      return [`${names[slot]}=${showValue(type, state[slot])}`];
    });
    const label = [positions(machine, state, lines), values].flatMap((w) => fill(w, LABEL_WIDTH));
    return `s${id} [label=${quote(label)}${id === 0 ? ', penwidth=2.5, fillcolor="#fff3c4"' : ""}];`;
  });
  const faultNodes = faults.map((message, id) => {
    const label = quote(fill(`fault: ${message}`.split(" "), LABEL_WIDTH));
    return `f${id} [label=${label}, shape=octagon, style=filled, fillcolor="#ffd6d6"];`;
  });
  const arrows = [...edges].map(([ends, movers]) => {
    const [first] = movers;
    const colour = movers.size === 1 ? COLOURS[first % COLOURS.length] : "#555555";
    const label = quote([[...movers].map((mover) => machine.processes[mover].name).join(", ")]);
    return `${ends} [label=${label}, color="${colour}", fontcolor="${colour}"];`;
  });
  const rows: string[][] = [];
  for (const [id, distance] of distances.entries()) (rows[distance] ??= []).push(`s${id};`);
  const caption =
    "A state shows the line of each process's next step, the booleans that are true and the " +
    "other values; variables that never change are left out. An edge names the process that " +
    "steps. The initial state is yellow, and each row is one step further from it.";
  const body = [
    `graph [label=${quote(fill(caption.split(" "), CAPTION_WIDTH))}, labelloc=t, fontname=Helvetica, fontsize=11, ranksep=0.3];`,
    'node [shape=box, style="rounded,filled", fillcolor="#f6f6f6", fontname=Helvetica, fontsize=11];',
    "edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];",
    ...nodes,
    ...faultNodes,
    ...rows.map((row) => `{ rank=same; ${row.join(" ")} }`),
    ...arrows,
  ];
  return { text: `digraph runs {\n${body.map((line) => `  ${line}\n`).join("")}}\n`, problems: [] };
}

function explore(machine: Machine, { budget }: EmitContext): RunGraph {
  const states = [initialState(machine)];
  const distances = [0];
  const stateIds = new Map([[states[0].join(), 0]]);
  const faultIds = new Map<string, number>();
  const edges = new Map<string, Set<number>>();
  const idOf = (ids: Map<string, number>, key: string): number => {
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key) ?? 0;
  };
  for (const [from, state] of states.entries()) {
    budget.tick();
    for (const process of machine.processes.keys()) {
      for (const { state: next, fault } of successors(machine, state, process)) {
        const to = fault ? `f${idOf(faultIds, fault.message)}` : `s${idOf(stateIds, next.join())}`;
        if (stateIds.size > states.length) {
          states.push(next);
          distances.push(distances[from] + 1);
        }
        const ends = `s${from} -> ${to}`;
        edges.set(ends, (edges.get(ends) ?? new Set<number>()).add(process));
        if (states.length > MAX_DRAWN_STATES) throw tooLarge(`${MAX_DRAWN_STATES} states`);
        if (edges.size > MAX_DRAWN_EDGES) throw tooLarge(`${MAX_DRAWN_EDGES} edges`);
      }
    }
  }
  return { states, distances, faults: [...faultIds.keys()], edges };
}

/** A drawing of a few of an extern's answers would pass for the whole graph. */
function refuseSampledInputs({ processes }: Machine): void {
  for (const term of processes.flatMap(({ code }) => code.flatMap((one) => termOf(one) ?? []))) {
    eachTerm(term, (inner) => {
      if (inner.kind !== "input" || inner.exact) return;
      const message = `\`${inner.name}\` has too many answers to draw a state for each`;
      const help = "give the extern a smaller return type, such as int<0..3>";
      throw new Refusal(error("graph-too-large", message, inner.span, help));
    });
  }
}

function tooLarge(limit: string): Refusal {
  return new Refusal(
    error(
      "graph-too-large",
      `the run graph has more than ${limit}, too many to read in a drawing`,
      undefined,
      "shrink the constants with -D, or read the steps themselves with --emit transitions",
    ),
  );
}

/** A local goes without its process's name when no other variable is called the same. */
function shortNames({ slots, processes }: Machine): string[] {
  const bare = slots.map(({ name, owner }) =>
    owner === undefined ? name : name.slice(processes[owner].name.length + 1),
  );
  const uses = new Map<string, number>();
  for (const name of bare) uses.set(name, (uses.get(name) ?? 0) + 1);
  return bare.map((name, slot) => (uses.get(name) === 1 ? name : slots[slot].name));
}

/** `P1@12`; where a line has several steps, `P1@12.2` is its second. */
function positions(machine: Machine, state: State, lines: LineIndex): string[] {
  return machine.processes.map(({ name, pc, locations }) => {
    const here = locations[state[pc]];
    if (here.kind === "done") return `${name}@done`;
    const { line } = lines.position(here.span.start);
    const inLine = locations
      .filter(({ kind, span }) => kind !== "done" && lines.position(span.start).line === line)
      .sort((a, b) => a.span.start - b.span.start);
    return `${name}@${line}${inLine.length > 1 ? `.${inLine.indexOf(here) + 1}` : ""}`;
  });
}

/** Puts as many words on each line as fit. */
function fill(words: string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function quote(lines: string[]): string {
  const escaped = lines.map((line) => line.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;"));
  return `"${escaped.join("\\n")}"`;
}
