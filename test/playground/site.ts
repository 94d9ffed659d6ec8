// The built site on a plain static server, and a real browser to visit it with.
import { once } from "node:events";
import { createReadStream, readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { toolPath } from "../support/tools.ts";

const SUB_PATH = "/some/deep%20path/";

/** WebAssembly is left out on purpose: not every host knows its type. */
const TYPES = new Map([
  [".html", "text/html"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".svg", "image/svg+xml"],
]);

/** Serves `folder` below a sub-path on loopback, with no header but the content type. */
export async function serveStatically(folder: string) {
  const files = new Set(readdirSync(folder, { recursive: true, encoding: "utf8" }));
  const server = createServer(({ url = "" }, response) => {
    const file = url.startsWith(SUB_PATH) && (url.slice(SUB_PATH.length) || "index.html");
    if (!file || !files.has(file)) return void response.writeHead(404).end();
    response.setHeader("Content-Type", TYPES.get(extname(file)) ?? "application/octet-stream");
    createReadStream(join(folder, file)).pipe(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: toolPath("chromium"),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
}
