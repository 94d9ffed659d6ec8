// Looks for the nearest reachable state in which a pair of steps differs.
import type { Budget } from "../../explore/budget.ts";
import type { StateGraph } from "../../explore/graph.ts";
import type { Outcome, State } from "../../explore/interpreter.ts";
import { pathTo } from "../../explore/paths.ts";
import type { DiffRun, Side } from "../../report/report.ts";
import { LimitReached } from "../../source/failure.ts";
import { samplingLimit } from "../../verify/verify.ts";
import type { Both, Explorer, Setting } from "../conditions.ts";
import type { StepPair } from "./step-pair.ts";

export interface Witness {
  /** In the frame. */
  state: State;
  outcomes: Both<Outcome>;
  run: DiffRun;
}

/** A pair of steps that may differ while their process is closed, or opened, or both. */
export interface Suspect {
  pair: StepPair;
  closed: boolean;
  opened: boolean;
  witness?: Witness;
  /** Why finding no witness proves nothing. */
  limit?: LimitReached;
}

const FIRST_PAUSE = 1024;
const STATES_BETWEEN_TICKS = 1024;
const MOST_REMEMBERED = 2 ** 20;

/** Sets `witness` or `limit` where this program, in this setting, gives cause. */
export function searchSetting(
  explorer: Explorer,
  side: Side,
  setting: Setting,
  all: Suspect[],
  budget: Budget,
): void {
  const isOpened = ({ pair }: Suspect): boolean => setting.opened.has(pair.processes.first.name);
  const suspects = all.filter((suspect) => (isOpened(suspect) ? suspect.opened : suspect.closed));
  if (suspects.length === 0) return;
  const graph = explorer.graph(setting, budget);
  const watches = new Set(suspects.map((s) => new Watch(s, isOpened(s), side, graph)));
  let limit: LimitReached | undefined;
  for (let number = 0; watches.size > 0; number++) {
    // States are numbered breadth first, so the graph need only grow as far as the search gets.
    if (number === graph.states.size && !limit) limit = graph.explore(2 * number + FIRST_PAUSE);
    if (number === graph.states.size) break;
    if (number % STATES_BETWEEN_TICKS === 0) budget.tick();
    const state = graph.state(number);
    for (const watch of watches) {
      const found = watch.differenceIn(state);
      if (!found) continue;
      watches.delete(watch);
      const { suspect } = watch;
      const stem = pathTo(edgesOf(graph), number) as number[];
      if (stem.length >= (suspect.witness?.run.trace.stem.length ?? Infinity)) continue;
      suspect.witness = { ...found, run: explorer.run(graph, setting, stem) };
    }
  }
  for (const { suspect } of watches) {
    suspect.limit ??= limit ?? samplingLimit(graph) ?? tooManyAnswers(suspect.pair);
  }
}

/** Compares one pair of steps wherever its process is about to take it. */
class Watch {
  private readonly places: number[];
  private readonly counter: number;
  /** The graph's slots that the steps touch, and the values that they have been tried on. */
  private readonly touched: number[];
  private readonly tried = new Set<string>();

  constructor(
    readonly suspect: Suspect,
    private readonly opened: boolean,
    private readonly side: Side,
    graph: StateGraph,
  ) {
    const { frame, touched, processes } = suspect.pair;
    const { machine } = graph.stepper;
    const wanted = new Set(touched);
    this.places = frame.placesOf(machine);
    this.counter = this.places.indexOf(frame.places[side][processes[side].pc]);
    this.touched = this.places.flatMap((place, slot) => (wanted.has(place) ? slot : []));
  }

  differenceIn(own: State): Omit<Witness, "run"> | undefined {
    const { pair } = this.suspect;
    if (own[this.counter] !== pair.steps[this.side].pc) return undefined;
    const key = this.touched.map((slot) => own[slot]).join();
    if (this.tried.has(key)) return undefined;
    if (this.tried.size < MOST_REMEMBERED) this.tried.add(key);
    const state = pair.frame.initial();
    own.forEach((value, slot) => (state[this.places[slot]] = value));
    const outcomes = pair.differenceAt(state, this.opened);
    return outcomes && { state, outcomes };
  }
}

/** The edges so far. States that are not expanded yet have none. */
function edgesOf({ states, offsets, targets }: StateGraph): Parameters<typeof pathTo>[0] {
  const padded = new Int32Array(states.size + 1).fill(targets.length);
  padded.set(offsets.data.subarray(0, offsets.length));
  return { size: states.size, offsets: padded, targets: targets.data };
}

function tooManyAnswers(pair: StepPair): LimitReached | undefined {
  if (pair.triesAllAnswers) return undefined;
  return new LimitReached(
    "state-limit",
    "an extern function has too many possible results to try them all; the few that were tried show no difference",
    "give its result the same range in both programs, as in `extern int<0..3> read();`",
  );
}
