// Bytes to text and back, for files as editors save them.
import { error } from "./diagnostic.ts";
import { Refusal } from "./failure.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "windows-1252";

/** How a file was saved. */
export interface FileFormat {
  encoding: Encoding;
  byteOrderMark: boolean;
}

export interface Decoded extends FileFormat {
  /** Without the byte-order mark, and with its line endings as they were. */
  text: string;
}

/** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
const MARKS = new Map<Encoding, number[]>([
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
]);

/** Bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Some Node versions ignore that. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

/** How much of a file is looked at to guess what it is. */
const SAMPLE_LENGTH = 4096;

/** Throws a Refusal for a file that is not text. */
export function decode(bytes: Uint8Array): Decoded {
  const decoded = decodeMarked(bytes) ?? decodeUnmarked(bytes);
  if (!decoded || isBinary(decoded.text)) throw notText();
  return decoded;
}

/** The inverse of `decode`. Text that Windows-1252 cannot hold is written as UTF-8. */
export function encode(text: string, { encoding, byteOrderMark }: FileFormat): Uint8Array {
  const marked = byteOrderMark ? `\uFEFF${text}` : text;
  if (encoding === "utf-8") return new TextEncoder().encode(marked);
  if (encoding === "windows-1252") return toWindows1252(text) ?? new TextEncoder().encode(text);
  const width = unitWidth(encoding);
  const units = width === 2 ? marked.split("") : [...marked];
  const view = new DataView(new ArrayBuffer(units.length * width));
  units.forEach((unit, index) => {
    const code = unit.codePointAt(0) ?? 0;
    if (width === 2) view.setUint16(index * 2, code, encoding.endsWith("le"));
    else view.setUint32(index * 4, code, encoding.endsWith("le"));
  });
  return new Uint8Array(view.buffer);
}

function decodeMarked(bytes: Uint8Array): Decoded | undefined {
  for (const [encoding, mark] of MARKS) {
    if (!mark.every((byte, index) => bytes[index] === byte)) continue;
    const body = bytes.subarray(mark.length);
    // Latin-1 comments are sometimes added to a file that starts with UTF-8's mark.
    if (encoding === "utf-8") return fromBytes(body, true);
    const text = fromWideUnits(body, encoding);
    if (text === undefined) throw notText();
    return { text, encoding, byteOrderMark: true };
  }
  return undefined;
}

/** A sketch is mostly ASCII, so in UTF-16 nearly every other byte is zero. */
function decodeUnmarked(bytes: Uint8Array): Decoded | undefined {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 8) return fromBytes(bytes, false);
  const encoding = zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
  const text = fromWideUnits(bytes, encoding);
  return text === undefined ? undefined : { text, encoding, byteOrderMark: false };
}

function fromBytes(bytes: Uint8Array, byteOrderMark: boolean): Decoded {
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    return { text, encoding: "utf-8", byteOrderMark };
  } catch {
    const characters = Array.from(
      bytes,
      (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte),
    );
    return { text: characters.join(""), encoding: "windows-1252", byteOrderMark: false };
  }
}

function fromWideUnits(bytes: Uint8Array, encoding: Encoding): string | undefined {
  const width = unitWidth(encoding);
  if (bytes.length % width !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = encoding.endsWith("le");
  let text = "";
  for (let at = 0; at < bytes.length; at += width) {
    const code = width === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
    if (code > 0x10ffff) return undefined;
    text += String.fromCodePoint(code);
  }
  return text;
}

function toWindows1252(text: string): Uint8Array | undefined {
  const codes = Array.from(text, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    return index < 0 ? character.charCodeAt(0) : 0x80 + index;
  });
  return codes.every((code) => code <= 0xff) ? Uint8Array.from(codes) : undefined;
}

function unitWidth(encoding: Encoding): number {
  return encoding.startsWith("utf-32") ? 4 : 2;
}

/** Text has no NUL, and few control characters other than white space and Ctrl-Z. */
function isBinary(text: string): boolean {
  if (text.includes("\0")) return true;
  const sample = [...text.slice(0, SAMPLE_LENGTH)];
  const controls = sample.filter(
    (character) => character < " " && !"\t\n\v\f\r\x1A".includes(character),
  );
  return controls.length > Math.max(2, sample.length / 20);
}

function notText(): Refusal {
  return new Refusal(
    error(
      "binary-file",
      "this is a binary file, not the text of a sketch",
      undefined,
      "give the path of a `.sk` file, saved as plain text in UTF-8",
    ),
  );
}
