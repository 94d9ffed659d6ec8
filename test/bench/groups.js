// The workloads and their peers. Each group yields rows of `{ work, ours, peer, ratio, target, met }`.
import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { has, measure, runOnce, scratch } from "./measure.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FILTER_MODEL = join(ROOT, "../shared/peers/filter.pml");
const SOLVER_CAP_SECONDS = 120;

const node = (expect, ...args) => ({ command: [process.execPath, ...args], cwd: ROOT, expect });
const skc = (expect, line) => node(expect, "dist/skc.cjs", ...line.split(" "));
const build = (line, result = "solved") =>
  skc(new RegExp(`"result": ?"${result}"`), `build samples/${line} --json`);
const FLOOR = node(/^sat/, "test/bench/floor.js");

/** Each with the width of memory that its solution needs. */
const PAPER = [
  ...["peterson", "peterson-open", "peterson-read", "peterson-refine", "p2p", "i2c-driver"].map(
    (name) => [`${name}.sk`, 0],
  ),
  ...["peterson-memory", "peterson-memory-inputs", "peterson-memory-read"].map((name) => [
    `${name}.sk`,
    1,
  ]),
  ...[1, 4, 8, 15].map((size) => [`double-buffer.sk -D N=${size}`, 0]),
  ["double-buffer-blind.sk", 0, "unrealizable"],
];

function atMost(limit, work, ours, peer, unit = "seconds") {
  const ratio = ours[unit] / peer[unit];
  return {
    work,
    ours,
    peer,
    ratio: `${ratio.toFixed(2)}×`,
    target: `≤ ${limit}×`,
    met: ratio <= limit,
  };
}

function* beside(peer, limit, jobs, runs) {
  const [base, ...ours] = measure([peer, ...jobs.map(([, job]) => job)], runs);
  for (const [i, [work]] of jobs.entries()) yield atMost(limit, work, ours[i], base);
}

const paperJobs = () => PAPER.map(([line, , result]) => [`build ${line}`, build(line, result)]);

function* paper(runs) {
  yield* beside(FLOOR, 3, paperJobs(), runs);
}

function* method(runs, peerRuns) {
  if (!has("z3", "--version")) return console.error("Skipped: z3 is not on PATH.");
  const ours = measure(
    paperJobs().map(([, job]) => job),
    runs,
  );
  const peers = [];
  for (const [i, [line, bits, result]] of PAPER.entries()) {
    const query = join(scratch, "query.smt2");
    writeFileSync(
      query,
      runOnce(skc(/check-sat/, `build samples/${line} --emit smt2 --max-memory ${bits}`)).stdout,
    );
    const expect = result ? /^(unsat|timeout)/ : /^(sat|timeout)/;
    const [peer] = measure(
      [{ command: ["z3", `-T:${SOLVER_CAP_SECONDS}`, query], expect }],
      peerRuns,
    );
    peers.push(peer);
    const work = `build ${line}${peer.stdout.startsWith("timeout") ? " (z3 capped)" : ""}`;
    yield {
      work,
      ours: ours[i],
      peer,
      ratio: `speed-up ${(peer.seconds / ours[i].seconds).toFixed(2)}×`,
    };
  }
  const speedUp = total(peers).seconds / total(ours).seconds;
  yield {
    work: "in total",
    ours: total(ours),
    peer: total(peers),
    ratio: `speed-up ${speedUp.toFixed(2)}×`,
    target: "≥ 20×",
    met: speedUp >= 20,
  };
}

function* startup(runs) {
  const jobs = [
    ["check hyman.sk", skc(/mutex/, "check samples/hyman.sk")],
    ["fmt peterson.sk", skc(/process/, "fmt samples/peterson.sk")],
    ["--help", skc(/Usage/, "--help")],
  ];
  yield* beside(node(/^$/, "-e", "0"), 5, jobs, 4 * runs);
}

function* spin(runs, peerRuns) {
  if (!has("spin", "-V") || !has("gcc", "--version") || !existsSync(FILTER_MODEL)) {
    return console.error("Skipped: this needs spin, gcc and ../shared/peers/filter.pml.");
  }
  copyFileSync(FILTER_MODEL, join(scratch, "filter.pml"));
  const shell = (line, expect) => ({ command: ["sh", "-c", line], cwd: scratch, expect });
  const [compile, mutex, progress] = measure(
    [
      shell("spin -DN=4 -a filter.pml && gcc -O2 -DNFAIR=3 -o pan pan.c && echo built", /built/),
      shell("./pan -m1000000 -w24 -N mutex", /errors: 0/),
      shell("./pan -m1000000 -w24 -a -f -N progress0", /errors: 0/),
    ],
    peerRuns,
  );
  const [ours] = measure(
    [skc(/"result": ?"verified"/, "check samples/filter.sk -D N=4 --json")],
    runs,
  );
  // By symmetry, one run of progress0 stands for each of the four.
  const row = atMost(
    0.5,
    "check filter.sk -D N=4",
    ours,
    total([compile, mutex, progress, progress, progress, progress]),
  );
  yield { ...row, target: `${row.target}, < 1 GB`, met: row.met && ours.megabytes < 1024 };
}

function* scaling(runs) {
  const [large, small] = measure(
    [150, 47].map((size) => build(`double-buffer.sk -D N=${size}`)),
    runs,
  );
  yield atMost(12, "build double-buffer.sk -D N=150, time", large, small);
  yield atMost(12, "build double-buffer.sk -D N=150, memory", large, small, "megabytes");
}

function* hard(runs) {
  const lines = [
    "barrier.sk -D N=3 --mode cooperative",
    "philosophers.sk -D N=8",
    "mutex3-memory.sk",
  ];
  yield* beside(
    FLOOR,
    20,
    lines.map((line) => [`build ${line}`, { ...build(line), expect: /"optimal": ?true/ }]),
    runs,
  );
}

function* frontEnd(runs) {
  const jobs = [10_000, 1000].map((lines) => {
    const file = join(scratch, `lines-${lines}.sk`);
    const body = Array.from(
      { length: lines },
      (_, i) => `  if (n == ${i % 7} && !flag[${i % 4}]) n = (n + ${i}) % 7; // line ${i}`,
    );
    writeFileSync(
      file,
      `int<0..6> n;\nbool flag[4];\nguarantee G n < 7;\nprocess P {\n${body.join("\n")}\n  flag[0] = ?(n);\n}\n`,
    );
    return node(/flag/, "dist/skc.cjs", "build", file, "--emit", "transitions");
  });
  const [large, small] = measure(jobs, runs);
  yield atMost(10, "10,000 lines to transitions, time", large, small);
  yield atMost(10, "10,000 lines to transitions, memory", large, small, "megabytes");
}

function total(parts) {
  return {
    seconds: parts.reduce((sum, { seconds }) => sum + seconds, 0),
    megabytes: Math.max(...parts.map(({ megabytes }) => megabytes)),
  };
}

export const GROUPS = {
  paper: { beside: "the floor", rows: paper },
  startup: { beside: "node -e 0", rows: startup },
  hard: { beside: "the floor", rows: hard },
  scaling: { beside: "N = 47", rows: scaling },
  "front-end": { beside: "1,000 lines", rows: frontEnd },
  spin: { beside: "Spin", rows: spin },
  method: { beside: "native z3", rows: method },
};
