import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { build } from "../../src/commands/build.ts";
import { compile } from "../../src/lower/compile.ts";
import { host } from "../support/host.ts";

/** So long that a busy machine changes no answer. */
export const AMPLE = 3600;

export function sample(name) {
  return readFileSync(new URL(`../../samples/${name}.sk`, import.meta.url), "utf8");
}

export async function verdictOf(text, options = {}) {
  return (await build(text, { ...options, explain: false }, host)).result;
}

/** The explanation, once each of its claims has stood the test of editing the file and building again. */
export async function explained(text, options = {}) {
  const { result, explanation } = await build(text, { explainTimeout: AMPLE, ...options }, host);
  expect(result).toBe("unrealizable");
  await confirm(text, explanation, options);
  return explanation;
}

export async function confirm(text, explanation, options) {
  const { conflict, weakerMode, needs, needsApplied, memoryHelps, memoryApplied } = explanation;
  if (conflict) await confirmConflict(text, conflict.guarantees, options);
  if (weakerMode) {
    const verdict = await verdictOf(text, { ...options, mode: "cooperative" });
    expect(verdict).toBe(weakerMode.solvable ? "solved" : "unrealizable");
  }
  if (needs?.length) expect(await verdictOf(needsApplied, options)).toBe("solved");
  if (memoryHelps) expect(await verdictOf(memoryApplied, options)).toBe("solved");
}

async function confirmConflict(text, names, options) {
  const { guarantees } = compile(text, options).compiled.machine;
  const declarationsOf = (some) => [...new Set(some.map(({ declaration }) => declaration.node))];
  const named = declarationsOf(guarantees.filter(({ name }) => names.includes(name)));
  const withOnly = (kept) =>
    declarationsOf(guarantees)
      .filter((node) => !kept.includes(node))
      .reduce(
        (edited, { start, end }) =>
          edited.slice(0, start) + " ".repeat(end - start) + edited.slice(end),
        text,
      );
  expect(await verdictOf(withOnly(named), options)).toBe("unrealizable");
  for (const one of named) {
    const rest = named.filter((other) => other !== one);
    expect(await verdictOf(withOnly(rest), options)).toBe("solved");
  }
}
