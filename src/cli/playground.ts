// `skc playground`: serves the static site to this computer only.
import { once } from "node:events";
import { createReadStream, existsSync, readdirSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { pipeline } from "node:stream";
import { badValue } from "../node/validate.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { PLAYGROUND } from "./package-files.ts";
import { stderr, stdout } from "./streams.ts";
import { reasonOf } from "./system-error.ts";

const LOOPBACK = "127.0.0.1";
/** The browser keeps the sketch by address, so the port is the same each time if it can be. */
const USUAL_PORT = 7525;
const ANY_PORT = 0;
const LAST_PORT = 65535;

const CONTENT_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".txt", "text/plain; charset=utf-8"],
  [".md", "text/plain; charset=utf-8"],
  [".json", "application/json"],
  [".wasm", "application/wasm"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".woff", "font/woff"],
  [".woff2", "font/woff2"],
]);

const HEADERS = {
  // Z3's memory is a SharedArrayBuffer, which browsers give only to isolated pages.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

export async function servePlayground({ port }: { port?: number | string }): Promise<void> {
  if (
    typeof port === "string" ||
    (port && (!Number.isInteger(port) || port < 0 || port > LAST_PORT))
  ) {
    throw new Refusal(badValue("--port", `a whole number from 0 to ${LAST_PORT}`, port));
  }
  if (!existsSync(join(PLAYGROUND, "index.html"))) {
    const help = "run `npm run build` in skc's folder";
    throw new Refusal(error("no-playground", "the playground has not been built", undefined, help));
  }
  const files = new Map([["/", join(PLAYGROUND, "index.html")], ...filesUnder(PLAYGROUND, "")]);
  const server = createServer((request, response) => respond(files, request, response));
  if (port !== undefined) await listen(server, port);
  else await listen(server, USUAL_PORT).catch(() => listen(server, ANY_PORT));
  stdout.writeLines([`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`]);
  stderr.writeLines(["Open this address in a browser. Ctrl-C stops the playground."]);
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    const message = `cannot listen on port ${port}: ${reasonOf(cause)}`;
    const help = "choose another with --port, or any free one with --port 0";
    throw new Refusal(error("cannot-listen", message, undefined, help));
  }
}

/** Addresses are only ever looked up in this list, so none can lead to another file. */
function filesUnder(folder: string, prefix: string): [address: string, path: string][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const address = `${prefix}/${encodeURIComponent(entry.name)}`;
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesUnder(path, address);
    return entry.isFile() ? [[address, path]] : [];
  });
}

function respond(
  files: Map<string, string>,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return void response.writeHead(405, { ...HEADERS, Allow: "GET, HEAD" }).end();
  }
  const path = files.get(request.url?.split("?")[0] ?? "");
  const file = path && statSync(path, { throwIfNoEntry: false });
  if (!file) return void response.writeHead(404, HEADERS).end("Not found\n");

  const headers = { ...HEADERS, ETag: `"${file.size}-${file.mtimeMs}"` };
  if (request.headers["if-none-match"] === headers.ETag)
    return void response.writeHead(304, headers).end();
  response.writeHead(200, {
    ...headers,
    "Content-Type": CONTENT_TYPES.get(extname(path)) ?? "application/octet-stream",
    "Content-Length": file.size,
  });
  if (request.method === "HEAD") response.end();
  // A browser that leaves in the middle of a download is no error of ours.
  else pipeline(createReadStream(path), response, () => {});
}
