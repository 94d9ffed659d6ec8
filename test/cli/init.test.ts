import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, scratchFolder, skc, skcJson } from "../support/cli.ts";

describe("skc init", () => {
  it("writes a tidy starter that builds without a warning", async () => {
    const cwd = scratchFolder();
    expect((await skc(["init"], { cwd })).status).toBe(0);
    expect((await skc(["fmt", "--check", "sketch.sk"], { cwd })).status).toBe(0);
    const { report } = await skcJson(["build", "sketch.sk"], { cwd });
    expect(report).toMatchObject({ result: "solved", diagnostics: [] });
  });

  it("copies a sample", async () => {
    const cwd = scratchFolder();
    await skc(["init", "peterson"], { cwd });
    expect(readFileSync(join(cwd, "peterson.sk"))).toEqual(
      readFileSync(join(ROOT, "samples/peterson.sk")),
    );
  });

  it("never overwrites", async () => {
    const cwd = scratchFolder({ "sketch.sk": "mine" });
    const run = await skc(["init"], { cwd });
    expect(run.status).toBe(2);
    expect(run.stderr).toContain("sketch.sk already exists");
    expect(readFileSync(join(cwd, "sketch.sk"), "utf8")).toBe("mine");
  });

  it("lists the samples when the name is unknown", async () => {
    const run = await skc(["init", "petersen"], { cwd: scratchFolder() });
    expect(run.status).toBe(2);
    expect(run.stderr).toMatch(/no sample is called `petersen`[^]* peterson,/);
  });
});
