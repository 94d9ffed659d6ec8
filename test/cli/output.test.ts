import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { binPath, finished, ROOT, scratchFolder, skc, skcJson, startSkc } from "../support/cli.ts";

const HYMAN = join(ROOT, "samples/hyman.sk");
const PRINT = ["build", HYMAN, "--unchecked"];

/** Runs a shell command in which `"$@"` is skc with these arguments. */
function inShell(script: string, args: string[], cwd = ROOT) {
  return finished(spawn("sh", ["-c", script, "sh", process.execPath, binPath(), ...args], { cwd }));
}

describe("-o", () => {
  it("writes the program there instead, through a link", async () => {
    const cwd = scratchFolder();
    symlinkSync("real.sk", join(cwd, "link.sk"));
    expect(await skc([...PRINT, "-o", "link.sk"], { cwd })).toMatchObject({
      status: 0,
      stdout: "",
    });
    expect(readFileSync(join(cwd, "real.sk"), "utf8")).toBe((await skc(PRINT)).stdout);
    expect(readdirSync(cwd).sort()).toEqual(["link.sk", "real.sk"]);
  });

  it("leaves the old file alone when the answer is no", async () => {
    const cwd = scratchFolder({ "out.sk": "old" });
    expect((await skc(["build", HYMAN, "-o", "out.sk"], { cwd })).status).toBe(1);
    expect(readFileSync(join(cwd, "out.sk"), "utf8")).toBe("old");
  });

  it("leaves the old file alone when the new one does not fit", async () => {
    const cwd = scratchFolder({ "out.sk": "old" });
    const run = await inShell('ulimit -f 0; exec "$@"', [...PRINT, "-o", "out.sk"], cwd);
    expect(run.status).toBe(2);
    expect(run.stderr).toContain("cannot write out.sk: file too large");
    expect(readdirSync(cwd)).toEqual(["out.sk"]);
    expect(readFileSync(join(cwd, "out.sk"), "utf8")).toBe("old");
  });

  it.each(["no/such/folder.sk", ".", ""])("refuses %j", async (path) => {
    const run = await skcJson([...PRINT, "-o", path], { cwd: scratchFolder() });
    expect(run).toMatchObject({ status: 2, report: { diagnostics: [{ code: "cannot-write" }] } });
  });
});

describe("standard output", () => {
  it("may be closed by its reader", async () => {
    const child = startSkc(["fmt", HYMAN]);
    child.stdout.destroy();
    expect(await finished(child)).toMatchObject({ status: 0, stderr: "" });
  });

  it.skipIf(!existsSync("/dev/full")).each([[PRINT], [["check", HYMAN, "--json"]], [["--help"]]])(
    "may be a full disk: %j",
    async (args) => {
      const run = await inShell('exec "$@" >/dev/full', args);
      expect(run.status).toBe(2);
      expect(run.stderr).toContain("cannot write to standard output: no space left on device");
    },
  );
});
