// npm run bench -- [GROUP...] [--runs N] [--peer-runs N]
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { GROUPS } from "./groups.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "5" },
    // Spin and native z3 take minutes.
    "peer-runs": { type: "string", default: "3" },
  },
});
const unknown = positionals.filter((name) => !Object.hasOwn(GROUPS, name));
if (unknown.length) {
  console.error(
    `There is no group ${unknown[0]}. The groups are ${Object.keys(GROUPS).join(", ")}.`,
  );
  process.exit(2);
}

const figures = ({ seconds, megabytes }) =>
  `${seconds.toFixed(seconds < 1 ? 3 : 2)} s, ${Math.round(megabytes)} MB`;
const line = (...cells) => console.log(`| ${cells.join(" | ")} |`);

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
for (const name of positionals.length ? positionals : Object.keys(GROUPS)) {
  console.log(`\n### ${name}\n`);
  line("Work", "skc", GROUPS[name].beside, "Ratio", "Target");
  line(...Array(5).fill("---"));
  for (const { work, ours, peer, ratio, target, met } of GROUPS[name].rows(
    Number(values.runs),
    Number(values["peer-runs"]),
  )) {
    line(
      work,
      figures(ours),
      figures(peer),
      ratio,
      target ? `${target}: ${met ? "met" : "MISSED"}` : "",
    );
  }
}
