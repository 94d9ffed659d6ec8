import { once } from "node:events";
import { readdirSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ensureBuilt, ROOT, skc, startSkc } from "../support/cli.ts";

describe("skc playground", () => {
  let server: ReturnType<typeof startSkc>;
  let url: URL;

  beforeAll(async () => {
    ensureBuilt("playground");
    server = startSkc(["playground", "--port", "0"]);
    url = new URL(String(await once(server.stdout, "data")));
  });
  afterAll(() => void server.kill());

  /** Unlike `fetch`, this sends the path as it is. */
  async function ask(path: string, method = "HEAD", headers = {}): Promise<IncomingMessage> {
    const [response] = await once(request(url, { path, method, headers }).end(), "response");
    return response.resume();
  }

  it("serves an isolated page on the loopback address", async () => {
    expect(url.hostname).toBe("127.0.0.1");
    const page = await fetch(`${url}?query`);
    expect(await page.text()).toMatch(/<!doctype html>/i);
    expect(page.headers.get("cross-origin-opener-policy")).toBe("same-origin");
    expect(page.headers.get("cross-origin-embedder-policy")).toBe("require-corp");
    const again = await ask("/", "GET", { "if-none-match": page.headers.get("etag") });
    expect(again.statusCode).toBe(304);
  });

  it("knows the type of every file of the site", async () => {
    for (const name of readdirSync(join(ROOT, "dist/playground/assets"))) {
      const type = (await ask(`/assets/${name}`)).headers["content-type"];
      expect(type, name).toMatch(
        name.endsWith(".wasm") ? /^application\/wasm$/ : /^(text|font|image)\//,
      );
    }
  });

  it.each(["/../skc.cjs", "/%2e%2e/skc.cjs", "/assets/..%2f..%2fskc.cjs", "/assets", "/%", "/%00"])(
    "has nothing at %s",
    async (path) => expect((await ask(path, "GET")).statusCode).toBe(404),
  );

  it("only reads", async () => {
    expect((await ask("/index.html", "PUT")).statusCode).toBe(405);
  });

  it("refuses a port that is taken, or is none", async () => {
    const taken = await skc(["playground", "--port", url.port]);
    expect(taken.status).toBe(2);
    expect(taken.stderr).toContain("address already in use");
    expect((await skc(["playground", "--port", "70000"])).status).toBe(2);
  });
});
