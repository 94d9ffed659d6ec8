import { describe, expect, test } from "vitest";
import { emitPromela } from "../../src/print/promela/emit.ts";
import { emit, refusal, sample } from "./emit.ts";

describe("Promela", () => {
  test("has the user's names, a step per line of source and a claim per guarantee", () => {
    const model = emit(emitPromela, sample("peterson-by-hand"));
    expect(model).toContain(
      "  /* line 13: flag2 && turn */\n  :: d_step { P1_pc == 2 -> P1_pc = (flag2 && turn -> 2 : 3) }\n",
    );
    expect(model.match(/^ltl.*/gm)).toEqual([
      "ltl mutex { [] !(cr1 && cr2) }",
      "ltl P1_progress { [] (flag1 -> (<> cr1)) }",
      "ltl P2_progress { [] (flag2 -> (<> cr2)) }",
    ]);
  });

  test("makes the assumptions the premise of each claim", () => {
    const source = "bool a, b; assume G F a; guarantee g: a U b; process P { a = true, b = true; }";
    expect(emit(emitPromela, source)).toContain("ltl g { ([] <> a) -> (a U b) }");
  });

  test("watches only the loops that might not end", () => {
    const watched = (loop: string) =>
      emit(emitPromela, `int i, j; bool a; process P { atomic { ${loop} } }`).includes(
        " - 1)) == 0",
      );
    expect(watched("for (i = 0; i < 3; i++) for (j = 3; j > 0; j--) a = !a;")).toBe(false);
    expect(watched("while (i < 3) if (a) i++;")).toBe(true);
    expect(watched("while (i < 3) a && i++;")).toBe(true);
    expect(watched("while (i < 3) { i++; i--; }")).toBe(true);
    expect(watched("while (i < 3) { i++; if (a) i = 0; }")).toBe(true);
  });

  test.each([
    ["X (next) in `soon`", "bool a; guarantee soon: X a; process P { a = true; }"],
    ["`wide`", "int64_t wide; process P { assert(wide == 0); }"],
    ["`count`", "unsigned count; process P { assert(count == 0); }"],
    ["this arithmetic", "int n; process P { assert((int64_t) n * n >= 0); }"],
    ["`read()`", "int n; extern int read(); process P { n = read(); assert(n); }"],
    ["`read()`", "int n; extern uint16_t read(); process P { n = read(); assert(n); }"],
    ["254 processes", "bool a; process P[255] { a = true; }"],
    [
      "`scheduled` in the assumption `only`",
      "bool a; assume only: G !scheduled(P); process P { assert(a); } process Q {}",
    ],
  ])("refuses by name: %s", (named, source) => {
    const { code, message } = refusal(emitPromela, source);
    expect(code).toBe("not-in-promela");
    expect(message).toContain(named);
  });
});
