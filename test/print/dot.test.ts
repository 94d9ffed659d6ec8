import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { build } from "../../src/commands/build.ts";
import { emitDot, MAX_DRAWN_STATES } from "../../src/print/dot.ts";
import { host } from "../support/host.ts";
import { lacks } from "../support/tools.ts";
import { emit, reachableStates, refusal, sample } from "./emit.ts";

/** Each edge as `state --process--> state`. */
function edges(source: string): string[] {
  const text = emit(emitDot, source).replaceAll("\\n", " ");
  const labels = new Map(
    [...text.matchAll(/^ {2}(\w+) \[label="(.*?)"/gm)].map((m) => [m[1], m[2]]),
  );
  return [...text.matchAll(/(\w+) -> (\w+) \[label="(.*?)"/g)].map(
    ([, from, to, mover]) => `${labels.get(from)} --${mover}--> ${labels.get(to)}`,
  );
}

describe("the run graph", { timeout: 60_000 }, () => {
  test("has the values that change as states, and the processes as edges", () => {
    const source =
      "bool go, never; int n;\nprocess P { go = true; }\nprocess Q { await(go); n = 7; }";
    expect(edges(source)).toEqual([
      "P@2 Q@3.1 n=0 --P--> P@done Q@3.1 go n=0",
      "P@2 Q@3.1 n=0 --Q--> P@2 Q@3.1 n=0",
      "P@done Q@3.1 go n=0 --P--> P@done Q@3.1 go n=0",
      "P@done Q@3.1 go n=0 --Q--> P@done Q@3.2 go n=0",
      "P@done Q@3.2 go n=0 --P--> P@done Q@3.2 go n=0",
      "P@done Q@3.2 go n=0 --Q--> P@done Q@done go n=7",
      "P@done Q@done go n=7 --P, Q--> P@done Q@done go n=7",
    ]);
  });

  test("shows a fault as the end of a run", () => {
    expect(edges("bool a; process P { assert(a); }")).toEqual([
      "P@1 --P--> fault: this assertion fails",
    ]);
  });

  test("is refused past the limit, even where it has no end", () => {
    const counter = (states: number) =>
      `int n; process P { while (true) n = (n + 1) % ${states}; }`;
    expect(edges(counter(MAX_DRAWN_STATES))).toHaveLength(MAX_DRAWN_STATES);
    expect(refusal(emitDot, counter(MAX_DRAWN_STATES + 1)).code).toBe("graph-too-large");
    expect(refusal(emitDot, "int n; process P { while (true) n++; }").code).toBe("graph-too-large");
  });

  test("is refused where only some answers of an extern would be drawn", () => {
    const source = "int n; extern int read(); process P { n = read(); assert(n != 9); }";
    expect(refusal(emitDot, source).message).toContain("`read()`");
  });

  describe.skipIf(lacks("dot"))("is accepted by Graphviz", () => {
    const drawnStates = (graph: string) =>
      execFileSync("dot", ["-Tplain"], { input: graph, encoding: "utf8" }).match(/^node s/gm)
        ?.length;

    test("for the paper's solution with memory", async () => {
      const options = { alsoEmit: ["dot" as const] };
      const { program = "", outputs } = await build(
        sample("peterson-memory-inputs"),
        options,
        host,
      );
      expect(drawnStates(outputs?.dot?.text ?? "")).toBe(reachableStates(program));
    });

    test("whatever the names are", () => {
      const source =
        "bool node, edge, __proto__; process graph { node = true; __proto__ = true; edge = 1 / edge; }";
      expect(drawnStates(emit(emitDot, source))).toBe(3);
    });
  });
});
