// `skc fmt`. Formatting takes no time to speak of, so it needs no worker.
import { encode } from "../source/decode.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { EXIT } from "./exit.ts";
import { presentDiagnostics } from "./present.ts";
import { assertOneStandardInput, readSource, STANDARD_STREAM } from "./read.ts";
import { stdout } from "./streams.ts";
import { replaceFile } from "./write.ts";

interface Flags {
  write?: boolean;
  check?: boolean;
}

/** A bad file does not stop the others. The exit code is the worst of them all. */
export async function fmt(paths: string[], flags: Flags): Promise<number> {
  assertOneStandardInput(paths);
  if (flags.write && paths.includes(STANDARD_STREAM)) {
    const help = "leave out --write, and the result is printed";
    throw new Refusal(error("bad-usage", "standard input cannot be rewritten", undefined, help));
  }
  let worst: number = EXIT.yes;
  for (const path of paths) {
    try {
      worst = Math.max(worst, await formatFile(path, flags));
    } catch (cause) {
      if (!(cause instanceof Refusal)) throw cause;
      presentDiagnostics([cause.problem]);
      worst = EXIT.error;
    }
  }
  return worst;
}

async function formatFile(path: string, { write, check }: Flags): Promise<number> {
  const source = readSource(path);
  const { format } = await import("../commands/format.ts");
  const { program, diagnostics } = await format(source.lines.text);
  presentDiagnostics(diagnostics, { first: source });
  if (program === undefined) return EXIT.error;
  if (!write && !check) {
    stdout.write(program);
  } else if (program !== source.lines.text) {
    if (write) await replaceFile(path, encode(program, source.format));
    stdout.writeLines([source.name]);
    if (check) return EXIT.no;
  }
  return EXIT.yes;
}
