import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { decode, encode } from "../../src/source/decode.ts";
import { formula, parseCleanly, problemsIn, shapeOf } from "./support.ts";

const TEXT = "// Könighofer’s “€”\r\nbool a;\r\n";

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0)!).buffer);

describe("encodings", () => {
  const wide = `${TEXT}// 😀 □`;
  it.each([
    ["utf-8", false, wide, Buffer.from(wide)],
    ["utf-8", true, wide, Buffer.from(`\uFEFF${wide}`)],
    ["utf-16le", false, wide, utf16(wide)],
    ["utf-16le", true, wide, utf16(`\uFEFF${wide}`)],
    ["utf-16be", false, wide, utf16(wide).swap16()],
    ["utf-16be", true, wide, utf16(`\uFEFF${wide}`).swap16()],
    ["utf-32le", true, wide, utf32(`\uFEFF${wide}`)],
    ["utf-32be", true, wide, utf32(`\uFEFF${wide}`).swap32()],
    [
      "windows-1252",
      false,
      TEXT,
      Buffer.from("// K\xF6nighofer\x92s \x93\x80\x94\r\nbool a;\r\n", "latin1"),
    ],
    ["utf-8", false, "", Buffer.from("")],
  ])("reads and writes %s, mark: %s", (encoding, byteOrderMark, text, bytes) => {
    const decoded = decode(bytes);
    expect(decoded).toEqual({ text, encoding, byteOrderMark });
    expect(Buffer.from(encode(text, decoded))).toEqual(bytes);
  });

  it("gives back every byte of an 8-bit file", () => {
    const bytes = Uint8Array.from({ length: 224 }, (_, index) => 32 + index);
    const decoded = decode(bytes);
    expect(encode(decoded.text, decoded)).toEqual(bytes);
  });

  it("loses no character that the old encoding lacks", () => {
    expect(decode(encode("□", { encoding: "windows-1252", byteOrderMark: false })).text).toBe("□");
  });

  it.each([
    ["an archive", gzipSync(TEXT)],
    ["an executable", Buffer.from("7f454c46020101000000000000000000", "hex")],
    ["zeros", Buffer.alloc(64)],
    ["control characters", Buffer.from([1, 2, 3, 4, 5, 6, 7, 8])],
    ["cut-off UTF-16", utf16(`\uFEFF${TEXT}`).subarray(0, 9)],
  ])("refuses %s", (_, bytes) => expect(() => decode(bytes)).toThrow(/binary/));
});

describe("white space", () => {
  const clean = "#define N 1\nbool a; // c\nprocess P {\n  a = N - 1;\n}\n";
  const broken = "bool a;\n/* c\n*/ bool b = $;";
  const items = (text: string) => parseCleanly(text).items.map(shapeOf);
  it.each<[string, (text: string) => string]>([
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["tabs", (text) => text.replaceAll(" ", "\t")],
    ["form feeds", (text) => text.replaceAll(" ", "\f")],
    ["non-breaking spaces", (text) => text.replaceAll(" ", "\u00A0")],
    ["thin spaces", (text) => text.replaceAll(" ", "\u2009")],
    ["zero-width spaces", (text) => text.replaceAll("\n", "\u200B\n")],
    ["no final newline", (text) => text.trimEnd()],
    ["a final Ctrl-Z", (text) => `${text}\x1A`],
  ])("%s change neither the tree nor positions", (_, save) => {
    expect(items(save(clean))).toEqual(items(clean));
    expect(problemsIn(save(broken))).toEqual(["3:13 stray-character"]);
  });
});

describe("text from a PDF", () => {
  it.each([
    ["□◇¬a ∧ ○b ∨ c → d ↔ e", "[]<>!a && X b || c -> d <-> e"],
    ["a ≠ b ∧ c ≤ −1 ∧ d ≥ 2 ∗ e − f", "a != b && c <= -1 && d >= 2 * e - f"],
    ["a −> b ⇒ ⊤", "a -> b -> true"],
    ["∀(i ∈ 0..1) ∃(j ∈ 0..1) c == ‘a’", "forall (i in 0..1) exists (j in 0..1) c == 'a'"],
    ["ﬂag ∧ buﬀer ∧ tu\u00ADr\u200Bn", "flag && buffer && turn"],
  ])("%s", (pasted, ascii) => expect(formula(pasted)).toBe(formula(ascii)));

  it("counts columns in the text as it was saved, and leaves comments alone", () => {
    expect(problemsIn("bool ﬂag = ¬a ∧ ;")).toEqual(["1:17 unexpected-token"]);
    expect(parseCleanly("// ‘a’ − ﬂ").comments[0].text).toBe("// ‘a’ − ﬂ");
  });
});
