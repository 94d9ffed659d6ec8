// The model of the emitted C: each step is split into its single shared accesses, and some steps
// run under a lock. An access that conflicts with no other process can be moved next to its
// neighbour, so it needs no step of its own (Lipton's reduction). Within a locked step, that goes
// for every access that conflicts with locked steps only.
import type { Machine, Process } from "../../../lower/machine.ts";
import { slotsOf } from "../../../lower/terms.ts";
import type { CheckedProgram } from "../../../semantics/program.ts";
import { expressionsIn } from "../../../semantics/traverse.ts";
import type { Span } from "../../../source/span.ts";
import { codeOf } from "../order/nodes.ts";
import { type Access, type Site, sitesOf, touches, Traffic, watchedSlots } from "./accesses.ts";
import { Cutter } from "./cut.ts";
import { FlatStep, Temporaries } from "./flatten.ts";
import { Published, Queue } from "./lock.ts";
import type { Step, Steps } from "./steps.ts";

/** Which accesses of an unlocked step are steps of their own. */
export type Grain = (access: Access, site: Site) => boolean;

export class Splitter {
  readonly sites: Site[];
  private readonly traffic: Traffic;
  private readonly watched: Set<number>;
  private readonly updates: Set<string>;

  constructor(
    readonly machine: Machine,
    program: CheckedProgram,
    readonly steps: Steps,
  ) {
    this.sites = sitesOf(machine);
    this.traffic = new Traffic(this.sites);
    this.watched = watchedSlots(machine, [...machine.guarantees, ...machine.assumptions]);
    const expressions = expressionsIn(codeOf(program));
    this.updates = new Set(
      expressions.flatMap((each) =>
        each.kind === "assign" && each.operator ? keyOf(each.node) : [],
      ),
    );
  }

  /** What another process or a formula can notice. */
  readonly noticeable: Grain = (access, { process }) =>
    this.traffic.conflictsWith(access, process) ||
    (access.kind === "store" &&
      this.machine.slots[access.place.base].owner === undefined &&
      touches(access, this.watched));

  /** The sites that `grain` divides; with `first`, after an access of that kind. */
  divided(grain: Grain = this.noticeable, first?: Access["kind"]): Site[] {
    const temporaries = new Temporaries(this.machine.slots, this.machine.temporaries);
    return this.sites.filter((site) =>
      this.flatten(site, (access) => grain(access, site), temporaries).hasSecondAccess(first),
    );
  }

  /** The steps of `sites`, in the order of the text. */
  stepsOf(sites: Site[]): Step[] {
    const found = new Set(sites.map(({ location }) => this.steps.at(location)));
    return this.steps.all.filter((step) => found.has(step));
  }

  sitesIn(steps: Set<Step | undefined>): Site[] {
    return this.sites.filter(({ location }) => steps.has(this.steps.at(location)));
  }

  split(locked: Set<Step>, grain: Grain = this.noticeable): Machine {
    const { machine } = this;
    const slots = [...machine.slots];
    const temporaries = new Temporaries(slots, machine.temporaries);
    const guarded = new Set(this.sitesIn(locked));
    const unguarded = new Traffic(this.sites.filter((site) => !guarded.has(site)));
    const flat = this.sites.map((site) => {
      const matters = (access: Access): boolean =>
        guarded.has(site) ? unguarded.conflictsWith(access, site.process) : grain(access, site);
      const step = this.flatten(site, matters, temporaries);
      return { site, step, isDivided: step.hasSecondAccess() };
    });

    // If no locked step can be interrupted, nobody ever finds the lock taken.
    const interrupted = flat.filter(({ site, isDivided }) => isDivided && guarded.has(site));
    const queue = interrupted.length
      ? new Queue([...new Set([...guarded].map(({ process }) => process))], slots)
      : undefined;
    const written = interrupted.flatMap(({ site }) =>
      site.accesses.flatMap(({ kind, place }) => (kind === "store" ? slotsOf(place) : [])),
    );
    const published = new Published(
      new Set(written.filter((slot) => this.watched.has(slot))),
      slots,
      temporaries,
    );

    const cutters = new Map<Process, Cutter>(
      machine.processes.map((process) => [
        process,
        new Cutter(process, slots, temporaries, published),
      ]),
    );
    for (const { site, step, isDivided } of flat) {
      const lock = guarded.has(site) ? queue : undefined;
      if (isDivided || lock) cutters.get(site.process)?.cut(site.location, step, lock);
    }
    const atoms = machine.atoms.map((atom) => {
      if (atom.kind !== "state") return atom;
      return {
        ...atom,
        test: [...cutters.values()].reduce(
          (test, cutter) => cutter.view(test),
          published.view(atom.test),
        ),
      };
    });
    const processes = [...cutters.values()].map(({ result }) => result);
    return { ...machine, slots, processes, atoms, premises: [], temporaries: temporaries.count };
  }

  private flatten(
    { process, location }: Site,
    matters: (access: Access) => boolean,
    temporaries: Temporaries,
  ): FlatStep {
    return new FlatStep(
      process.code,
      location.entry,
      matters,
      (span) => this.updates.has(keyOf(span)),
      temporaries,
    );
  }
}

function keyOf({ start, end }: Span): string {
  return `${start}-${end}`;
}
