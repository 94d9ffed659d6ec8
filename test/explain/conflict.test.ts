import { expect, test } from "vitest";
import { explained } from "./support.ts";

test("leaves out the guarantees that take no part, however many", async () => {
  const harmless = Array.from({ length: 9 }, (_, i) => `guarantee g${i}: G n != ${i + 1};`);
  const { conflict } = await explained(`bool x; int n;
    guarantee on: F x; ${harmless.join(" ")} guarantee off: G !x;
    process P { x = ?(); }`);
  expect(conflict.guarantees).toEqual(["on", "off"]);
  expect(conflict.message).toBe("`on` and `off` cannot hold at once");
});

test("prefers the real cause to a guarantee that merely lost its premise", async () => {
  const { conflict } = await explained(`bool token, ack, x;
    process B { guarantee acks: F ack; await(token); ack = ?(); }
    process A { guarantee sends: F G token; while (true) token = ?(); }
    process C { guarantee on: F x; guarantee off: G !x; x = ?(); }`);
  expect(conflict).toMatchObject({ guarantees: ["C.on", "C.off"], condition: "together" });
  expect(conflict.underAllPremises).toBeUndefined();
});

test("names the real cause too, where only a lost premise stands the test of editing", async () => {
  const { conflict } = await explained(`bool token, ack;
    process A { guarantee sends: F G token; while (true) token = ?(); }
    process B { guarantee acks: F ack; guarantee calm: G !ack; await(token); ack = ?(); }`);
  expect(conflict).toMatchObject({
    guarantees: ["B.acks"],
    condition: "alone",
    process: "B",
    underAllPremises: ["B.acks", "B.calm"],
  });
  expect(conflict.message).toMatch(/^`B.acks` and `B.calm` cannot hold at once/);
});

test("names both processes whose demands on a shared hole clash", async () => {
  const { conflict } = await explained(
    `bool a, b;
    process A { guarantee up: F a; a = ?both(); }
    process B { guarantee down: G !b; b = ?both(); }`,
    { mode: "competitive" },
  );
  expect(conflict.guarantees).toEqual(["A.up", "B.down"]);
  expect(conflict.conditions.map(({ process }) => process)).toEqual(["A", "B"]);
});

test("shows a fault that no completion avoids", async () => {
  const { conflict } = await explained(`int<0..2> n;
    guarantee F n > 0;
    process P { while (true) { if (?(n)) n++; else n += 2; } }`);
  expect(conflict.guarantees).toEqual([]);
  expect(conflict.message).toMatch(/^no completion avoids every fault; .*P faults in line 3/);
});

test("blames a guarantee whose own evaluation faults", async () => {
  const { conflict } = await explained(`bool a[2], x; int i;
    process P { guarantee reads: G !a[i]; i = 2; }
    process Q { guarantee sets: F x; x = ?(); }`);
  expect(conflict.guarantees).toEqual(["P.reads"]);
});

test("names the `require`s that take part", async () => {
  const sketch = (rest) => `bool a, b;\nprocess P { a = f1(); b = f2(); }\nrequire f2();\n${rest}`;
  const clash = await explained(sketch("require f1();\nrequire !f1();\nguarantee F b;"));
  expect(clash).toMatchObject({ needs: [], memoryHelps: false });
  expect(clash.conflict).toMatchObject({
    guarantees: [],
    message: "no completion meets the `require`s in lines 4 and 5",
  });
  const { conflict } = await explained(sketch("require !f1();\nguarantee up: F a;"));
  expect(conflict.message).toBe("`up` cannot hold under the `require` in line 4");
});

test("says when a guarantee can only be met by defeating the assumptions", async () => {
  const { conflict } = await explained(`bool grant;
    assume G F grant;
    guarantee never: G !grant;
    process Server { while (true) grant = ?(); }`);
  expect(conflict.message).toBe("`never` cannot hold unless the assumptions become unsatisfiable");
});

test("says when the holes see too little to satisfy the assumptions", async () => {
  const { conflict, needs } = await explained(`bool x;
    assume G F x && G F !x;
    guarantee G (x || !x);
    process P { while (true) x = ?flip(); }`);
  expect(conflict.message).toBe("no completion has a fair run that satisfies the assumptions");
  expect(needs).toMatchObject([{ hole: "flip", variables: ["x"] }]);
});
