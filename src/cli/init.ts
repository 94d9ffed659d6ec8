// `skc init`: a first file to start from.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { wrapList } from "../report/text/columns.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { SAMPLES } from "./package-files.ts";
import { STANDARD_STREAM } from "./read.ts";
import { stderr, stdout } from "./streams.ts";
import { createFile } from "./write.ts";

const STARTER = `// A sketch is a concurrent program with holes. \`skc build\` fills them so that the guarantees hold.
// This one is a lock for two processes, with the waiting condition left open.

// Variables at the top are shared. They start at 0 or false.
bool wants[2];
int<0..1> turn;

// A guarantee is a temporal formula: G is "always", F is "eventually".
// \`P[0]@critical\` says that P[0] is at the label \`critical\`.
guarantee mutex: G !(P[0]@critical && P[1]@critical);

// The environment decides what an extern function returns.
extern bool busy();

// Two processes run this code, with \`self\` 0 and 1. Their statements interleave.
process P[2] {
  guarantee progress: G (wants[self] -> F P[self]@critical);

  while (true) {
    while (busy()) {}
    wants[self] = true;
    turn = 1 - self;
    // The hole: some condition over these two values. Take one away, and skc says what is missing.
    while (?(wants[1 - self], turn == self)) {}
    critical: wants[self] = false;
  }
}
`;

export async function init(sample: string | undefined, flags: { output?: string }): Promise<void> {
  const name = basename(sample ?? "sketch", ".sk");
  const text = sample === undefined ? STARTER : readSample(name);
  const { output = `${name}.sk` } = flags;
  if (output === STANDARD_STREAM) return stdout.write(text);
  await createFile(output, text);
  stderr.writeLines([`Wrote ${output}. Next: skc build ${output}`]);
}

function readSample(name: string): string {
  const names = readdirSync(SAMPLES)
    .filter((file) => file.endsWith(".sk"))
    .map((file) => basename(file, ".sk"))
    .sort();
  if (names.includes(name)) return readFileSync(join(SAMPLES, `${name}.sk`), "utf8");
  const help = [
    "leave the name out for a starter sketch (-o names its file), or choose one of these:",
    ...wrapList(names, stderr.look.width - 4),
  ].join("\n");
  throw new Refusal(error("unknown-sample", `no sample is called \`${name}\``, undefined, help));
}
