// Installs the tarball outside the checkout, as a stranger would.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { ensureBuilt, ROOT } from "../support/cli.ts";

const CONSUMER = `
import { build, type Report } from "skc";
import * as plugin from "skc/prettier";

const report: Report = await build("bool x; process P { x = ?(); assert(x); }", { mode: "ags" });
console.log(report.result, plugin.languages.length);

// @ts-expect-error The types know the modes.
export const misspelt = () => build("", { mode: "coop" });
`;

describe("the installed package", () => {
  let cwd: string;
  const bin = (name: string) => join(cwd, "node_modules/.bin", name);
  const run = (program: string, args: string[], folder = cwd) =>
    execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });

  beforeAll(() => {
    for (const target of ["bundles", "types", "playground"] as const) ensureBuilt(target);
    cwd = mkdtempSync(join(tmpdir(), "skc install "));
    const tarball = run(
      "npm",
      ["pack", "--ignore-scripts", "--pack-destination", cwd],
      ROOT,
    ).trim();
    writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
    run("npm", ["install", "--prefer-offline", "--no-audit", "--loglevel=error", `./${tarball}`]);
  });
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));

  it("brings only what the command needs, and the notices for what it bundles", () => {
    const installed = readdirSync(join(cwd, "node_modules")).filter(
      (name) => !name.startsWith("."),
    );
    expect(installed.sort()).toEqual(["async-mutex", "prettier", "skc", "tslib", "z3-solver"]);
    const notices = readFileSync(
      join(cwd, "node_modules/skc/dist/THIRD-PARTY-NOTICES.txt"),
      "utf8",
    );
    expect(notices).toMatch(/^chevrotain [^]*Apache License[^]*^commander /m);
  });

  it("builds one of its samples", () => {
    run(bin("skc"), ["init", "peterson"]);
    expect(run(bin("skc"), ["build", "peterson.sk"])).toContain("while (turn && flag2) {}");
  });

  it("serves the playground", async () => {
    const server = spawn(bin("skc"), ["playground", "--port", "0"], { cwd });
    onTestFinished(() => void server.kill());
    const url = String(await once(server.stdout, "data")).trim();
    expect(await (await fetch(url)).text()).toMatch(/<!doctype html>/i);
    expect((await fetch(`${url}assets/z3-built.wasm`, { method: "HEAD" })).status).toBe(200);
  });

  it("can be imported, with its types", () => {
    writeFileSync(join(cwd, "use.ts"), CONSUMER);
    const flags = [
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "--skipDefaultLibCheck",
    ];
    run(join(ROOT, "node_modules/.bin/tsc"), [...flags, "use.ts"]);
    expect(run(process.execPath, ["use.js"])).toBe("solved 1\n");
  });

  it("is a plugin for Prettier", () => {
    writeFileSync(join(cwd, "untidy.sk"), "bool   a ;");
    expect(run(bin("prettier"), ["--plugin", "skc/prettier", "untidy.sk"])).toBe("bool a;\n");
  });
});

it("locks no registry host", () => {
  expect(readFileSync(join(ROOT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});
