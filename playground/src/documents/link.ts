// A link's fragment is `#v1=` and the stored sketch as zlib data in base64url. Browsers never send
// a fragment to the server, and zlib's checksum tells a damaged link from a whole one.
import {
  damaged,
  deserialise,
  FORMAT_VERSION,
  newerVersion,
  serialise,
  type Sketch,
  Unreadable,
} from "./sketch.ts";

const MOST_MEGABYTES = 16;

export async function toFragment(sketch: Sketch): Promise<string> {
  const packed = new Blob([serialise(sketch)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v${FORMAT_VERSION}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Throws `Unreadable`. */
export async function fromFragment(fragment: string): Promise<Sketch> {
  const match = /^#v(\d+)(?:=|%3D)(.*)$/i.exec(fragment);
  if (!match) throw damaged();
  if (Number(match[1]) > FORMAT_VERSION) throw newerVersion();
  const json = await unpack(match[2]).catch((failure: unknown) => {
    throw failure instanceof Unreadable ? failure : damaged();
  });
  return deserialise(json);
}

async function unpack(base64url: string): Promise<string> {
  const binary = atob(base64url.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let json = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    json += chunk.value;
    if (json.length > MOST_MEGABYTES * 2 ** 20) {
      await reader.cancel();
      throw new Unreadable(`it holds more than ${MOST_MEGABYTES} MB of text`);
    }
  }
  return json;
}
