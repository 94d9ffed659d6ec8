import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder, skc } from "../support/cli.ts";

const UNTIDY = "// café\nbool   a ;\n";
const TIDY = "// café\nbool a;\n";

describe("skc fmt", () => {
  it("prints standard input laid out", async () => {
    expect(await skc(["fmt", "-"], { input: UNTIDY })).toMatchObject({
      status: 0,
      stdout: TIDY,
      stderr: "",
    });
  });

  it("--check lists the files that would change, and changes none", async () => {
    const cwd = scratchFolder({ "a b.sk": UNTIDY, "tidy.sk": TIDY });
    expect(await skc(["fmt", "--check", "a b.sk", "tidy.sk"], { cwd })).toMatchObject({
      status: 1,
      stdout: "a b.sk\n",
    });
    expect(await skc(["fmt", "--check", "tidy.sk"], { cwd })).toMatchObject({
      status: 0,
      stdout: "",
    });
    expect(readFileSync(join(cwd, "a b.sk"), "utf8")).toBe(UNTIDY);
  });

  it("--write keeps each file's encoding and line endings", async () => {
    const saveAs = Object.entries({
      "crlf.sk": (text: string) => Buffer.from(text.replaceAll("\n", "\r\n")),
      "cr.sk": (text: string) => Buffer.from(text.replaceAll("\n", "\r")),
      "bom.sk": (text: string) => Buffer.from(`\ufeff${text}`),
      "utf16.sk": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
      "latin1.sk": (text: string) => Buffer.from(text, "latin1"),
    });
    const cwd = scratchFolder(
      Object.fromEntries(saveAs.map(([name, save]) => [name, save(UNTIDY)])),
    );
    expect((await skc(["fmt", "--write", ...readdirSync(cwd)], { cwd })).status).toBe(0);
    for (const [name, save] of saveAs)
      expect(readFileSync(join(cwd, name)), name).toEqual(save(TIDY));
    expect(readdirSync(cwd)).toHaveLength(saveAs.length);
  });

  it("--write keeps permissions and symbolic links", async () => {
    const cwd = scratchFolder({ "real.sk": UNTIDY });
    chmodSync(join(cwd, "real.sk"), 0o660);
    symlinkSync("real.sk", join(cwd, "link.sk"));
    await skc(["fmt", "--write", "link.sk"], { cwd });
    expect(lstatSync(join(cwd, "link.sk")).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, "real.sk")).mode & 0o777).toBe(0o660);
    expect(readFileSync(join(cwd, "real.sk"), "utf8")).toBe(TIDY);
  });

  it("--write leaves a file with errors alone, and goes on to the next", async () => {
    const cwd = scratchFolder({ "bad.sk": "bool   a = ;", "good.sk": UNTIDY });
    const run = await skc(["fmt", "--write", "bad.sk", "missing.sk", "good.sk"], { cwd });
    expect(run.status).toBe(2);
    expect(run.stderr).toMatch(/bad\.sk:1:\d+[^]*cannot read missing\.sk/);
    expect(readFileSync(join(cwd, "bad.sk"), "utf8")).toBe("bool   a = ;");
    expect(readFileSync(join(cwd, "good.sk"), "utf8")).toBe(TIDY);
  });

  it.each([[["--write", "--check", "x.sk"]], [["--write", "-"]]])("refuses %j", async (args) => {
    const run = await skc(["fmt", ...args]);
    expect(run.status).toBe(2);
    expect(run.stderr).toContain("error[bad-usage]");
  });
});
