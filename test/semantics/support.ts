import { expect } from "vitest";
import { parse } from "../../grammar/parse.ts";
import type { CommonOptions } from "../../src/report/options.ts";
import { analyse } from "../../src/semantics/analyse.ts";

type Defines = CommonOptions["defines"];

export function analysed(text: string, defines?: Defines) {
  const { tree, problems } = parse(text);
  expect(problems).toEqual([]);
  return analyse(tree, text, { defines });
}

/** Most tests are too small to have a guarantee, so that warning is left out. */
export function problemsOf(text: string, defines?: Defines) {
  return analysed(text, defines).problems.filter(({ code }) => code !== "no-specification");
}

export function codesOf(text: string, defines?: Defines) {
  return problemsOf(text, defines).map(({ code }) => code);
}

export function programOf(text: string, defines?: Defines) {
  const { program, problems } = analysed(text, defines);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return program!;
}
