import { expect, it } from "vitest";
import { diff } from "../../src/commands/diff.ts";
import { renderDiff } from "../../src/report/text/diff.ts";
import { PLAIN } from "../../src/report/text/style.ts";
import { host } from "../support/host.ts";

async function rendered(first: string, second: string) {
  const program = (body: string) => `bool x, y;\nguarantee calm: G !y;\nprocess P {\n${body}\n}`;
  const report = await diff(program(first), program(second), {}, host);
  return renderDiff(report, { first: "a.sk", second: "b.sk" }, PLAIN).join("\n");
}

it("shows both versions of a place, the values, and each side's verdicts", async () => {
  const text = await rendered("x = true;\ny = false;", "x = !false;\ny = x;");
  expect(text).toContain(`P: same for all values
  a.sk  line 4  x = true;
  b.sk  line 4  x = !false;

P: differs
  a.sk  line 5  y = false;
  b.sk  line 5  y = x;

  With x = true, y = false
  a.sk  ends
  b.sk  sets y = true and ends

  A shortest run of a.sk to there:`);
  expect(text).toContain(`         a.sk      b.sk
calm     holds     violated
verdict  verified  violated
cost     none      none

b.sk: calm is broken`);
});

it("shows a text diff and a run for programs of different shape", async () => {
  const text = await rendered("x = true;", "x = true; x = false;");
  expect(text).toContain(`--- a.sk
+++ b.sk
@@ -3,3 +3,4 @@
 process P {
   x = true;
+  x = false;
 }

The sequences of values of x and y differ.
b.sk has this run, and a.sk has none like it:`);
});
