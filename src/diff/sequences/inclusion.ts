// Whether one program can show a sequence of values that another cannot. There are three kinds:
// a finite beginning, a fair run that stops changing, and a fair run that changes for ever.
import type { Budget } from "../../explore/budget.ts";
import { type Digraph, fairComponents, restrict } from "../../explore/components.ts";
import { SHRINK_HELP } from "../../explore/int-list.ts";
import { fairCycle, pathTo } from "../../explore/paths.ts";
import { LimitReached } from "../../source/failure.ts";
import { Follower } from "./follower.ts";
import { Followed, type Observed } from "./observed.ts";

/** Edges of the leading program's graph. */
export interface Lasso {
  stem: number[];
  loop: number[];
}

const NODES_BETWEEN_TICKS = 1024;
const NOTHING_POSTPONED: number[] = [];
/** The sets of states live on the JavaScript heap. */
const MOST_FOLLOWED = 5_000_000;

export class Inclusion {
  /** Set when a fair run was met that the other program was neither shown to have nor to lack. */
  undecided = false;
  private plain?: { follower: Follower; product: Followed };
  private work = 0;

  constructor(
    private readonly leader: Observed,
    private readonly other: Observed,
    private readonly budget: Budget,
  ) {}

  /** A shortest run whose last step the other program cannot match. */
  beginning(): Lasso | undefined {
    if (this.leader.views[0] !== this.other.views[0]) return { stem: [], loop: [] };
    const { product } = (this.plain ??= this.follow(false));
    if (!product.stuck) return undefined;
    return { stem: [...stemTo(product, product.stuck.node), product.stuck.origin], loop: [] };
  }

  /** A fair run that keeps its last values for ever, where the other program must go on. */
  rest(): Lasso | undefined {
    const { follower, product } = (this.plain ??= this.follow(false));
    const itself = new Followed(this.other, () => 0, "drop", this.spender());
    const resting = new Set(
      restingComponents(itself).flatMap((nodes) => [...nodes].map((node) => itself.stateOf(node))),
    );
    const canRest = follower.phases.map(({ counts }) =>
      [...counts.keys()].some((s) => resting.has(s)),
    );
    const nodes = restingComponents(product).find(([node]) => !canRest[product.phaseOf(node)]);
    return (
      nodes && lassoThrough(product, atRest(product), nodes, (edge) => !product.isChange(edge))
    );
  }

  /** A fair run that changes for ever, in a way that no fair run of the other program does. */
  endless(): Lasso | undefined {
    const { follower, product } = this.follow(true);
    const avoidsBreakpoint = (edge: number): boolean =>
      !product.isChange(edge) ||
      !follower.phases[product.phaseOf(product.targets[edge])].isBreakpoint;
    for (const nodes of fairComponents(
      restrict(product, product, allNodes(product), avoidsBreakpoint),
    )) {
      const lasso = lassoThrough(product, product, nodes, avoidsBreakpoint);
      if (!this.otherShows(lasso)) return lasso;
      this.undecided = true;
    }
    return undefined;
  }

  private otherShows({ stem, loop }: Lasso): boolean {
    const { views, graph } = this.leader;
    const sequence = (edges: number[]): number[] =>
      [views[0], ...edges.map((edge) => views[graph.targets.data[edge]])].filter(
        (view, i, all) => i > 0 && view !== all[i - 1],
      );
    const changes = sequence([...stem, ...loop]);
    const loopStart = sequence(stem).length;
    const follow = (at: number, view: number): number | undefined =>
      view !== changes[at] ? undefined : at + 1 < changes.length ? at + 1 : loopStart;
    return fairComponents(new Followed(this.other, follow, "drop", this.spender())).length > 0;
  }

  private follow(countsMoves: boolean): { follower: Follower; product: Followed } {
    const follower = new Follower(this.other, countsMoves);
    const after = (phase: number, view: number): number | undefined => follower.after(phase, view);
    return { follower, product: new Followed(this.leader, after, "stop", this.spender(follower)) };
  }

  private spender(follower?: Follower): (nodes: number) => void {
    const { budget } = this;
    return (nodes) => {
      if (++this.work % NODES_BETWEEN_TICKS === 0) budget.tick();
      const weight = follower?.weight ?? 0;
      if (nodes <= budget.maxStates && weight <= Math.min(budget.maxStates, MOST_FOLLOWED)) return;
      const message = `comparing the sequences of values takes more than ${Math.max(nodes, weight) - 1} states`;
      throw new LimitReached("state-limit", message, SHRINK_HELP);
    };
  }
}

function allNodes({ size }: Digraph): Int32Array {
  return Int32Array.from({ length: size }, (_, node) => node);
}

/** `product` with no duty to change the variables. */
function atRest(product: Followed): Digraph {
  const { size, offsets, targets, processCount } = product;
  const processOf = (edge: number): number => product.processOf(edge);
  return { size, offsets, targets, processCount, processOf, postponedOn: () => NOTHING_POSTPONED };
}

/** Where every process can go on moving while the variables keep their values. */
function restingComponents(product: Followed): Int32Array[] {
  const whole = atRest(product);
  return fairComponents(restrict(whole, whole, allNodes(whole), (edge) => !product.isChange(edge)));
}

function stemTo(product: Followed, node: number): number[] {
  return (pathTo(product, node) as number[]).map((edge) => product.origins[edge]);
}

/** `fairness` is `product`, with what a fair cycle has to do. */
function lassoThrough(
  product: Followed,
  fairness: Digraph,
  nodes: Int32Array,
  keep: (edge: number) => boolean,
): Lasso {
  const component = restrict(fairness, fairness, nodes, keep);
  const loop = fairCycle(component).map((edge) => product.origins[component.edges[edge]]);
  return { stem: stemTo(product, nodes[0]), loop };
}
