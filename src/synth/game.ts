// A game of two sides on a graph, in which the attacker must collect every mark again and again
// (a generalised Büchi game).

/** The attacker picks a move, and the defender then picks one of its targets. */
export interface Move {
  from: number;
  /** With none, the attacker wins on the spot. */
  targets: number[];
  has(mark: number): boolean;
}

/** The nodes from which the attacker wins. */
export function winningRegion(
  size: number,
  moves: Move[],
  marks: number[],
  tick: () => void,
): Set<number> {
  const into = Array.from({ length: size }, (): number[] => []);
  moves.forEach(({ targets }, move) => targets.forEach((target) => into[target].push(move)));
  let region = new Set(into.keys());

  /** The nodes from which the attacker can force a move with `mark`, and stay in the region. */
  const attractor = (mark: number): Set<number> => {
    const escapes = moves.map(({ targets }) => targets.length);
    const attracted = new Set<number>();
    for (const { from, targets, has } of moves) {
      const scores = targets.length === 0 || has(mark);
      if (scores && region.has(from) && targets.every((target) => region.has(target)))
        attracted.add(from);
    }
    for (const node of attracted) {
      for (const move of into[node])
        if (--escapes[move] === 0 && region.has(moves[move].from)) attracted.add(moves[move].from);
    }
    return attracted;
  };

  for (let before = Infinity; region.size < before;) {
    before = region.size;
    for (const mark of marks) {
      tick();
      region = attractor(mark);
    }
  }
  return region;
}
