// util-linux's `script` gives the command a terminal.
import { spawn } from "node:child_process";
import { describe, expect, it } from "vitest";
import { binPath, finished, ROOT } from "../support/cli.ts";
import { withScriptedBuild } from "../support/scripted.ts";
import { lacks } from "../support/tools.ts";

function onTerminal(args: string, { bin = binPath(), cwd = ROOT, NO_COLOR = "" } = {}) {
  const env = { ...process.env, TERM: "xterm", NO_COLOR, NODE: process.execPath, BIN: bin };
  return spawn("script", ["-qec", `exec "$NODE" "$BIN" ${args}`, "/dev/null"], { cwd, env });
}

describe.skipIf(process.platform !== "linux" || lacks("script"))("on a terminal", () => {
  const RED = "\x1b[1;31m";
  const GREEN = "\x1b[1;32m";

  it("colours the verdict, unless NO_COLOR is set", async () => {
    const coloured = await finished(onTerminal("check samples/hyman.sk"));
    expect(coloured.stdout).toContain(`${RED}violated`);
    const plain = await finished(onTerminal("check samples/hyman.sk", { NO_COLOR: "1" }));
    expect(plain.stdout).toContain("violated: ");
    expect(plain.stdout).not.toContain("\x1b");
  });

  it("colours the synthesised parts of a listing", async () => {
    const { stdout } = await finished(onTerminal("build samples/peterson.sk --emit listing"));
    expect(stdout.slice(0, stdout.indexOf("solved"))).toContain(GREEN);
  });

  it("shows progress, and takes it away on Ctrl-C", async () => {
    const cwd = withScriptedBuild((_text, _options, host) => {
      host.onProgress?.({ phase: "solving", states: 1200, rounds: 7 });
      for (;;);
    });
    const child = onTerminal("build x.sk", { bin: "skc.cjs", cwd });
    const run = finished(child);
    await new Promise<void>((resolve) =>
      child.stdout.on(
        "data",
        (text) => text.includes("solving: 1,200 states, 7 rounds") && resolve(),
      ),
    );
    child.stdin.write("\x03");
    const { status, stdout } = await run;
    expect(status).toBe(130);
    expect(stdout.slice(stdout.lastIndexOf("rounds"))).toMatch(/\r {30,}\r/);
  });
});
