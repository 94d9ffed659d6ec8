// The playground in Chromium, below a sub-path of a server that sends no special headers.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { toFragment } from "../../playground/src/documents/link.ts";
import { newSketch } from "../../playground/src/documents/sketch.ts";
import { ensureBuilt, ROOT, startSkc } from "../support/cli.ts";
import { lacks } from "../support/tools.ts";
import { launchChromium, serveStatically } from "./site.ts";
import { VERSION_1_FRAGMENT, VERSION_1_SKETCH } from "./version-1.ts";
import { Visitor } from "./visitor.ts";

const sample = (name: string) => readFileSync(join(ROOT, "samples", name), "utf8");
const soon = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 30_000 });

describe.skipIf(lacks("chromium"))("the playground", () => {
  let browser: Browser;
  let site: Awaited<ReturnType<typeof serveStatically>>;

  beforeAll(async () => {
    ensureBuilt("playground");
    site = await serveStatically(join(ROOT, "dist", "playground"));
    browser = await launchChromium();
  });

  afterAll(async () => {
    await browser?.close();
    site?.close();
  });

  /** A first visit. The test fails on any console error, and on any request that leaves the site. */
  async function visit(fragment = "", options: BrowserContextOptions = {}, home = site.url) {
    const context = await browser.newContext({
      viewport: { width: 1400, height: 1000 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    context.setDefaultTimeout(40_000);
    const complaints: string[] = [];
    context.on(
      "console",
      (message) => message.type() === "error" && complaints.push(message.text()),
    );
    context.on("weberror", (failure) => complaints.push(String(failure.error())));
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(home) && !/^(blob|data):/.test(url))
        complaints.push(`request for ${url}`);
    });
    onTestFinished(async () => {
      await context.close();
      expect(complaints).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(home + fragment);
    return new Visitor(page);
  }

  test("Build turns the first sketch into Peterson's protocol, in every form", async () => {
    const user = await visit();
    expect(await user.page.evaluate(() => crossOriginIsolated)).toBe(false);
    expect(await user.press("Build")).toBe("Solved");
    const holes = user.editor("Completed program").locator(".mark-hole");
    expect(await holes.allTextContents()).toEqual([
      "turn && flag2",
      "false",
      "!turn && flag1",
      "false",
    ]);

    await holes.first().hover();
    const table = user.page.locator(".cm-tooltip table");
    expect(await table.innerText()).toMatch(/^turn\s+flag2\s+answer[^]*true\s+true\s+true$/);

    const forms = {
      Result: ["peterson-solved.sk", "while (turn && flag2) {}"],
      Listing: ["peterson-listing.txt", "flag1:=T;"],
      C: ["peterson.c", "#include <stdatomic.h>"],
      Promela: ["peterson.pml", "proctype"],
      Transitions: ["peterson-transitions.txt", "f11("],
      Graph: ["peterson.dot", "digraph"],
    };
    for (const [tab, [name, part]] of Object.entries(forms)) {
      await user.openTab(tab);
      const file = await user.download();
      expect(file).toEqual({ name, text: expect.stringContaining(part) });
      await user.button("Copy").click();
      await soon(() => user.clipboard()).toBe(file.text);
    }

    const graph = user.panel.getByRole("img");
    const fitted = (await graph.boundingBox())!;
    await user.panel.locator(".pan-zoom").hover();
    await user.page.mouse.wheel(0, -200);
    await soon(async () => (await graph.boundingBox())!.width).toBeGreaterThan(fitted.width);
    await user.button("Fit").click();
    await user.page.mouse.move(1000, 500);
    await user.page.mouse.down();
    await user.page.mouse.move(1050, 500);
    await user.page.mouse.up();
    expect((await graph.boundingBox())!.x).toBeCloseTo(fitted.x + 50);

    await user.openTab("Simulator");
    for (const process of ["P1", "P2", "P1", "P2", "P1", "P2"]) await user.step(process);
    await soon(() => user.panel.getByRole("status").textContent()).toBe("Step 6 of 6");
    expect(await user.markers()).toEqual({ P1: 14, P2: 28 });
  });

  test("served by `skc playground`, it builds a new sketch and formats it", async () => {
    const server = startSkc(["playground", "--port", "0"]);
    onTestFinished(() => void server.kill());
    const [printed] = await once(server.stdout, "data");
    const user = await visit("", {}, /http:\S+/.exec(String(printed))![0]);
    await user.button("Samples").click();
    await user.button("New").click();
    expect(await user.press("Build")).toBe("Solved");
    await user.type("bool   b;process P{b=true;}");
    await user.button("Format").click();
    await soon(() => user.textOf("Sketch")).toContain("process P {\n  b = true;\n}");
  });

  test("memory, its updates and atomic blocks are marked", async () => {
    const user = await visit();
    const result = user.editor("Completed program");
    await user.openSample("peterson-memory");
    expect(await user.press("Build")).toBe("Solved");
    expect(await result.locator(".mark-memory").textContent()).toContain("bool m");
    expect(await result.locator(".mark-update").textContent()).toMatch(/^m = /);
    await user.openSample("i2c-driver");
    expect(await user.press("Build")).toBe("Solved");
    expect(await result.locator(".band", { hasText: "atomic {" }).count()).toBe(2);
  });

  test("Hyman's counterexample can be stepped through by keyboard alone", async () => {
    const user = await visit();
    const { keyboard } = user.page;
    await keyboard.press("ControlOrMeta+o");
    await keyboard.type("hyman");
    await keyboard.press("Enter");
    await soon(() => user.page.getByRole("dialog").count()).toBe(0);
    await keyboard.press("ControlOrMeta+Shift+Enter");
    expect(await user.verdict()).toBe("Violated");
    expect(await user.panel.getByRole("columnheader").allTextContents()).toEqual([
      "Step",
      "P[0]",
      "P[1]",
    ]);
    await soon(() => user.markers()).toEqual({ "P[0]": 9, "P[1]": 9 });

    await user.tabTo("Steps of the run");
    await keyboard.press("ArrowDown");
    expect(await user.markers()).toEqual({ "P[0]": 9, "P[1]": 10 });
    expect(await user.variables()).toEqual({
      "blocked[0]": "false",
      "blocked[1]": "true",
      turn: "0",
    });
    await keyboard.press("End");
    expect(await user.markers()).toEqual({ "P[0]": 14, "P[1]": 14 });
    expect(await user.variables()).toEqual({
      "blocked[0]": "true",
      "blocked[1]": "true",
      turn: "1",
    });
  });

  test("a long job shows progress, leaves the page alive, and can be cancelled", async () => {
    const user = await visit();
    // With a large N every one of millions of steps is slow, however fast the machine.
    await user.type(`const int N = 1;
int n, k;
guarantee positive: G n >= 0;
process P {
  while (true) atomic { for (k = 0; k < N; k++) assert(k >= 0); n++; }
}`);
    await user.page.getByLabel("N", { exact: true }).fill("300");
    await user.button("Build").click();
    await user.page.locator(".status.busy", { hasText: /[\d,]+ states/ }).waitFor();
    await user.type(sample("peterson.sk").replace("f11(turn, flag2)", "f11(turn, flag3)"));
    await user.page.getByRole("list", { name: "Problems" }).getByText("flag3").waitFor();
    expect(await user.press("Cancel")).toBe("Cancelled");

    await user.type(sample("peterson.sk"));
    expect(await user.press("Build")).toBe("Solved");
    expect(await user.textOf("Completed program")).toContain("while (!turn && flag1) {}");
    await user.page.getByLabel("Mode").selectOption("Competitive");
    await user.page.getByText("The sketch has changed").waitFor();
    expect(await user.press("Build")).toBe("No solution");
  });

  test("one click applies what an unrealizable sketch needs", async () => {
    const user = await visit();
    await user.type(`bool a, b;
extern bool coin();
guarantee copied: G (P@copied -> a == b);
process P {
  a = coin();
  b = ?copy();
  copied: a = false;
}`);
    expect(await user.press("Build")).toBe("No solution");
    await user.panel.getByText("What conflicts").waitFor();
    expect(await user.press("Apply and build")).toBe("Solved");
    expect(await user.textOf("Sketch")).toContain("b = ?copy(a);");
  });

  test("Diff compares with a second program, and marks a counterexample's loop", async () => {
    const user = await visit();
    expect(await user.press("Diff")).toBe("Equivalent");
    expect(await user.panel.getByText("same for all values").count()).toBe(2);
    await user.page.getByLabel("Load a sample").selectOption("peterson-fragile");
    expect(await user.press("Diff")).toBe("Different");
    await user.button(/^Second breaks P2.progress/).click();
    await user.panel.getByText("P2 starves").waitFor();
    await user.panel.locator(".loop .step").last().click();
    await soon(() => user.markers()).toEqual({ P1: 16, P2: 28 });

    await user.type("// written by hand", "Second program");
    await user.button("Close the second program").click();
    await user.openSample("peterson-second");
    expect(await user.textOf("Sketch")).toBe("// written by hand");
  });

  test("the simulator takes the environment's answers, ends at a fault, and goes back", async () => {
    const text =
      "extern int<0..9> die();\nextern bool coin();\nint<0..5> n;\nbool b;\nprocess A { n = die(); }\nprocess B { b = coin(); }\n";
    const user = await visit(await toFragment(newSketch("dice.sk", text)));
    await soon(() => user.textOf("Sketch")).toBe(text);
    await user.openTab("Simulator");
    await user.button(/^coin.* gives true/).click();
    await soon(() => user.variables()).toEqual({ n: "0", b: "true" });
    await user.panel.getByLabel("Answer").selectOption({ index: 9 });
    await user.step("A");
    await user.panel.getByText("outside 0..5").waitFor();
    await user.button("Previous step").click();
    await user.panel.getByLabel("Answer").selectOption({ index: 4 });
    await user.step("A");
    await soon(() => user.variables()).toEqual({ n: "4", b: "true" });
    await user.button("First step").click();
    expect(await user.variables()).toEqual({ n: "0", b: "false" });
  });

  test("a shared link opens with its mode, constants and second program", async () => {
    const sender = await visit(VERSION_1_FRAGMENT);
    await soon(() => sender.textOf("Sketch")).toBe(VERSION_1_SKETCH.text);
    await sender.button("Share").click();
    await sender.page.getByText("Link copied").waitFor();
    const link = await sender.clipboard();
    expect(link.startsWith(`${site.url}#v1=`)).toBe(true);

    const user = await visit(new URL(link).hash);
    await soon(() => user.textOf("Sketch")).toBe(VERSION_1_SKETCH.text);
    expect(await user.textOf("Second program")).toBe(VERSION_1_SKETCH.second);
    expect(await user.page.getByLabel("Mode").inputValue()).toBe("Cooperative");
    expect(await user.page.getByLabel("N", { exact: true }).inputValue()).toBe("4");
    expect(await user.press("Build")).toBe("Solved");
    expect(await user.textOf("Completed program")).toContain("const int N = 4;");
  });

  test("the user's sketch survives a reload, a link, a damaged link and a sample", async () => {
    const user = await visit();
    const mine = "// My own work.\nbool b;";
    await user.type(mine);
    await user.page.reload();
    expect(await user.textOf("Sketch")).toBe(mine);

    await user.page.goto(site.url + VERSION_1_FRAGMENT.slice(0, 80));
    await user.page.getByText("This link cannot be opened: it is damaged").waitFor();
    expect(await user.textOf("Sketch")).toBe(mine);

    await user.page.goto(site.url + VERSION_1_FRAGMENT);
    await soon(() => user.textOf("Sketch")).toBe(VERSION_1_SKETCH.text);
    await user.type("// The link, edited.");
    await user.page.reload();
    expect(await user.textOf("Sketch")).toBe("// The link, edited.");

    await user.openSample("hyman");
    await user.button("Samples").click();
    await user.button(/My own work/).click();
    expect(await user.textOf("Sketch")).toBe(mine);
  });

  test("a file opens however it was saved, and a binary one gets a message", async () => {
    const user = await visit();
    await user.openFile(
      "mine.sk",
      Buffer.from("\uFEFFbool b;\r\nprocess P { c = true; }", "utf16le"),
    );
    await user.button("line 2").waitFor();
    await user.openFile("picture.sk", readFileSync(join(ROOT, "docs", "playground.png")));
    await user.page.getByText("picture.sk cannot be opened").waitFor();
    expect(await user.textOf("Sketch")).toBe("bool b;\nprocess P { c = true; }");
  });

  test("text that looks like markup is shown as text", async () => {
    const markup = '"><img class=injected src=x onerror=console.error(1)></textarea>';
    const text = `// ${markup}\nconst int __proto__ = 1;\nint<0..1> constructor;\nprocess P { constructor = /* ${markup} */ __proto__ + 1; }\n`;
    const constants = new Map([["__proto__", markup]]);
    const user = await visit(
      await toFragment({ ...newSketch(markup, text), constants, second: markup }),
    );
    const injected = user.page.locator(".injected");
    await soon(() => user.textOf("Sketch")).toBe(text);
    expect(await user.page.getByLabel("File name").inputValue()).toBe(markup);
    await user.page
      .getByRole("list", { name: "Problems" })
      .getByText("<img class")
      .first()
      .waitFor();
    expect(await injected.count()).toBe(0);

    await user.page.getByLabel("__proto__").fill("3");
    expect(await user.press("Check")).toBe("Violated");
    await user.panel.getByText("would be 4").first().waitFor();
    for (const tab of ["Listing", "C", "Transitions", "Graph"]) {
      await user.openTab(tab);
      await user.button("Copy").waitFor();
      expect(await injected.count()).toBe(0);
    }
    await user.button("Samples").click();
    expect(await user.page.getByRole("dialog").textContent()).toContain(markup);
    expect(await injected.count()).toBe(0);
  });

  test("it fits a narrow screen, and follows or overrides a dark system", async () => {
    const user = await visit("", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    await user.openSample("hyman");
    expect(await user.press("Check")).toBe("Violated");
    const verdict = (await user.page.locator(".status").boundingBox())!;
    expect(verdict.y).toBeLessThan(100);
    expect(await user.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await soon(() => user.panel.locator(".marker:visible").count()).toBe(2);

    const brightness = () =>
      user.page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await brightness()).toBeLessThan(50);
    await user.button("Switch between light and dark").click();
    await user.page.reload();
    expect(await brightness()).toBeGreaterThan(200);
  });
});
