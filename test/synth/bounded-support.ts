import { execFileSync } from "node:child_process";
import { expect } from "vitest";
import { build } from "../../src/commands/build.ts";
import { host } from "../support/host.ts";

/** What the engines have to agree on. */
export async function verdict(text, options) {
  const { result, reason, cost } = await build(text, { explain: false, ...options }, host);
  return { result, reason, cost };
}

export async function agreedVerdict(text, options = {}) {
  const bounded = await verdict(text, { ...options, engine: "bounded" });
  expect(bounded).toEqual(await verdict(text, { ...options, engine: "lazy" }));
  return bounded;
}

export async function query(text, options = {}) {
  const { program, diagnostics } = await build(text, { ...options, emit: "smt2" }, host);
  expect(diagnostics.filter(({ severity }) => severity !== "warning")).toEqual([]);
  return program;
}

/** All that native z3 prints, errors included. */
export function z3(script) {
  return execFileSync("z3", ["-in"], { input: script, encoding: "utf8" }).trim();
}
