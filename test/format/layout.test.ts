import { readdirSync, readFileSync } from "node:fs";
import * as prettier from "prettier";
import { describe, expect, it } from "vitest";
import { parse } from "../../grammar/parse.ts";
import { format } from "../../src/commands/format.ts";
import { formatSource } from "../../src/print/prettier/format.ts";
import plugin from "../../src/print/prettier/plugin.ts";
import { printInline } from "../../src/print/prettier/print.ts";
import { Refusal } from "../../src/source/failure.ts";

const SAMPLES = new URL("../../samples/", import.meta.url);
const LONG = "a_rather_long_name_of_forty_characters__";

async function formatBody(body: string) {
  const text = await formatSource(`process P {\n${body}\n}`);
  return text.split("\n").slice(1, -2).join("\n").replace(/^ {2}/gm, "");
}

describe("layout", () => {
  it.each(readdirSync(SAMPLES).filter((name) => name.endsWith(".sk")))(
    "%s has it already, but for lines that are too long",
    async (name) => {
      const text = readFileSync(new URL(name, SAMPLES), "utf8");
      const kept = new Set((await formatSource(text)).split("\n"));
      expect(text.split("\n").filter((line) => line.length <= 100 && !kept.has(line))).toEqual([]);
    },
  );

  it.each([
    ["while(x){ }// wait", "while (x) {} // wait"],
    ["while(x) ;", "while (x);"],
    ["here:\nx:=T,y++;", "here: x := T, y++;"],
    ["if(a)\nx=((1));", "if (a) x = ((1));"],
    ["x=- -y+ + +z- --w;", "x = - -y + + +z - --w;"],
    ["x=a? ? : ?;", "x = a ? ? : ?;"],
    ["x=(int<0..N-1>)?pick(a,b)+?{ 0xFFu };", "x = (int<0..N - 1>) ?pick(a, b) + ?{0xFFu};"],
    ["a;\n\n\n\nb;\nc;\n\n", "a;\n\nb;\nc;"],
    ["if(a)if(b)x++;else y++;", "if (a)\n  if (b) x++;\n  else y++;"],
    ["if(a){x;}else if(b)y;else{z;}", "if (a) {\n  x;\n} else if (b) y;\nelse {\n  z;\n}"],
    ["do{x;}while(T)", "do {\n  x;\n} while (T);"],
    ["for(;;){}for(int i=0;i<2;i++)x;", "for (;;) {}\nfor (int i = 0; i < 2; i++) x;"],
    [
      "switch(x){case 1:default:y;break;}",
      "switch (x) {\n  case 1:\n  default:\n    y;\n    break;\n}",
    ],
    [`if(${LONG}&&${LONG}&&${LONG})x;`, `if (${LONG} &&\n    ${LONG} &&\n    ${LONG})\n  x;`],
  ])("of %j", async (body, expected) => {
    expect(await formatBody(body)).toBe(expected);
  });

  it.each([
    ["guarantee g:GF(a)&&[]<>b until!c;", "guarantee g: G F (a) && [] <> b until !c;"],
    ["guarantee G ¬(a∧b);", "guarantee G !(a && b);"],
    ["enum C{A,B=2,};int t[][2]={{1,2}};", "enum C { A, B = 2 };\nint t[][2] = {{1, 2}};"],
    [`#define N ${LONG}+\\\n${LONG}+${LONG}`, `#define N ${LONG} + ${LONG} + ${LONG}`],
    ["// prettier-ignore\nint  a ,b;\nint  c;", "// prettier-ignore\nint  a ,b;\nint c;"],
    ["// only this", "// only this"],
  ])("of %j", async (text, expected) => {
    expect(await formatSource(text)).toBe(`${expected}\n`);
  });
});

describe("comments", () => {
  it.each([
    "if (a && // why\n    b)\n  x = 1;",
    "if (a) x++; // one\nelse y++; // two",
    "if (a) {\n  x;\n} // one\nelse {\n  y;\n}",
    "while (a) { /* spin */ }",
    "while (a) { // spin\n  x;\n\n  // nothing more\n}",
    "g(/* first */ a, b /* second */);",
    "g(\n  a, // first\n  b // second\n);",
    "/**\n * Stars.\n */\nx;",
    "here: // why\nx;",
  ])("stay in place in %j", async (body) => {
    expect(await formatBody(body)).toBe(body);
  });

  it("move behind an opening brace that is pulled up", async () => {
    expect(await formatBody("if (a) // why\n{ x; }")).toBe("if (a) { // why\n  x;\n}");
  });
});

describe("the format command", () => {
  it.each(["\n", "\r\n", "\r"])("keeps the line ending %j and a byte-order mark", async (end) => {
    const report = await format(`\uFEFFbool  a; /* x${end}y */${end}bool b;`);
    expect(report.program).toBe(`\uFEFFbool a; /* x${end}y */${end}bool b;${end}`);
  });

  it("reports every syntax error and gives no text", async () => {
    const report = await format("bool a\r\nbool b;\r\nbool c\r\n");
    expect(report.result).toBe("error");
    expect(report.program).toBeUndefined();
    expect(report.diagnostics.map(({ line }) => line)).toEqual([1, 3]);
    await expect(formatSource("bool a")).rejects.toBeInstanceOf(Refusal);
  });
});

describe("the Prettier plugin", () => {
  const options = { filepath: "x.sk", plugins: [plugin] };
  const line = `bool ${LONG}1, ${LONG}2;\n`;

  it("is chosen by the file's name, and fills 100 columns unless told otherwise", async () => {
    expect(await prettier.format(line, options)).toBe(line);
    expect(await prettier.format(line, { ...options, printWidth: 80, useTabs: true })).toBe(
      line.replace(", ", ",\n\t"),
    );
  });

  it("says where a syntax error is", async () => {
    await expect(prettier.format("bool a;\nbool b c;", options)).rejects.toMatchObject({
      loc: { start: { line: 2 } },
    });
  });
});

it("prints any node on one line", () => {
  const [process] = parse("process P { atomic { // c\n await(a);\n\n x = 1; } }").tree.items;
  expect(printInline(process)).toBe("process P { atomic { await(a); x = 1; } }");
});
