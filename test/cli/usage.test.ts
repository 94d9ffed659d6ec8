import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, scratchFolder, skc, skcJson } from "../support/cli.ts";

const HYMAN = "samples/hyman.sk";

describe("usage", () => {
  it("prints help and the version as results", async () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    expect(await skc(["--version"])).toMatchObject({
      status: 0,
      stdout: `${version}\n`,
      stderr: "",
    });
    const help = await skc(["build", "--help"]);
    expect(help).toMatchObject({ status: 0, stderr: "" });
    expect(help.stdout).toContain("--keep-holes");
  });

  it("lists the commands when none is given", async () => {
    const run = await skc([]);
    expect(run).toMatchObject({ status: 2, stdout: "" });
    expect(run.stderr).toContain("Commands:");
  });

  it.each([
    [["biuld"], "Did you mean build?"],
    [["build"], "missing required argument 'file'"],
    [["check", HYMAN, HYMAN], "too many arguments"],
    [["check", HYMAN, "--emit", "c"], "unknown option '--emit'"],
    [["check", HYMAN, "--mode", "coop"], '`--mode` cannot be "coop"'],
    [["check", HYMAN, "--timeout", "5s"], '`--timeout` cannot be "5s"'],
    [["check", HYMAN, "--max-states", "1.5"], "`--max-states` cannot be 1.5"],
    [["check", HYMAN, "--without", "care"], '`--without` cannot be ["care"]'],
    [["build", HYMAN, "--max-memory", "-1"], "`--max-memory` cannot be -1"],
    [["check", HYMAN, "-DN"], "`-D N` does not give a name and a value"],
    [["diff", "-", "-"], "standard input can be read only once"],
  ])("refuses %j, in JSON too", async (args, message) => {
    const { status, report } = await skcJson(args);
    expect(status).toBe(2);
    expect(report).toMatchObject({ result: "error", diagnostics: [{ code: "bad-usage" }] });
    expect(report.diagnostics[0].message).toContain(message);
  });
});

describe("an input that is no sketch", () => {
  it.each([
    ["missing.sk", "error[cannot-read]: cannot read missing.sk: no such file or directory"],
    [".", "error[cannot-read]: cannot read .: it is a directory"],
    ["empty.sk", "error[empty-file]: empty.sk: "],
    ["-", "error[empty-file]: <stdin>: "],
    ["binary.sk", "error[binary-file]: binary.sk: "],
    ["/dev/zero", "error[file-too-large]: /dev/zero: "],
    ["letter.sk", "┌─ letter.sk:1:"],
  ])("gets a message: %s", async (path, message) => {
    const cwd = scratchFolder({
      "empty.sk": "\ufeff \n",
      "binary.sk": Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0),
      "letter.sk": "Dear Sir, I write to complain.\n",
    });
    const run = await skc(["build", path], { cwd });
    expect(run).toMatchObject({ status: 2, stdout: "" });
    expect(run.stderr).toContain(message);
  });
});
