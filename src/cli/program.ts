// The commands and their flags. Each command's code is loaded only when it is chosen.
import { Command, CommanderError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { bugReport, errorReport } from "../node/answers.ts";
import {
  DEFAULT_EXPLAIN_TIMEOUT,
  DEFAULT_MAX_MEMORY,
  DEFAULT_MAX_STATES,
  EMIT_KINDS,
  ENGINES,
  MODES,
  REDUCTIONS,
} from "../report/options.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { listOf } from "../source/words.ts";
import { EXIT } from "./exit.ts";
import { collect, numeric } from "./flags.ts";
import { presentFailure } from "./present.ts";
import { stderr, stdout } from "./streams.ts";

const HELP_FOOTER = `
Examples:
  skc init peterson && skc build peterson.sk
  skc check lock.sk -D N=4 --mode cooperative

A file named - is standard input.
Exit codes: 0 yes, 1 a proven no, 2 bad usage or input, 3 unknown, 70 a bug in skc.`;

/** Runs the command line, and returns the exit code. */
export async function runProgram(args: string[]): Promise<number> {
  let exitCode: number = EXIT.yes;
  const program = defineProgram((code) => (exitCode = code));
  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (cause) {
    if (cause instanceof CommanderError && cause.exitCode === 0) return EXIT.yes;
    // The arguments may not have parsed, so they are searched as they are.
    const json = args
      .slice(0, args.includes("--") ? args.indexOf("--") : undefined)
      .includes("--json");
    const refusal = cause instanceof CommanderError ? usageRefusal(cause, program, args) : cause;
    const isRefusal = refusal instanceof Refusal;
    presentFailure(isRefusal ? errorReport([refusal.problem]) : bugReport(cause), json);
    return isRefusal ? EXIT.error : EXIT.bug;
  }
}

function usageRefusal(cause: CommanderError, program: Command, [name]: string[]): Refusal {
  const commands = program.commands.map((command) => command.name());
  const topic = commands.includes(name) ? `skc ${name}` : "skc";
  const message =
    cause.code === "commander.help"
      ? `skc needs a command: ${listOf(commands, "or")}`
      : cause.message.replace(/^error: /, "").replaceAll("\n", " ");
  return new Refusal(error("bad-usage", message, undefined, `see \`${topic} --help\``));
}

function defineProgram(exitWith: (code: number) => void): Command {
  const program = new Command("skc")
    .description("Completes concurrent programs with holes, and verifies them.")
    .version(manifest.version)
    .addHelpText("after", HELP_FOOTER)
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(`${text}\n`),
      // Usage errors are shown like all the others.
      outputError: () => {},
    })
    .exitOverride();

  const build = program
    .command("build")
    .description("fill the holes of a sketch and print the program")
    .argument("<file>", "the sketch")
    .option("-o, --output <file>", "write the program to this file")
    .option("--emit <kind>", `what to print: ${choices(EMIT_KINDS)}`)
    .option("--keep-holes", "print each filled hole as ?{expression}")
    .option("--unchecked", "print a program without open holes, without verifying it")
    .option("--solutions <n>", "print up to n solutions that behave differently", numeric)
    .option("--no-explain", "do not look for the reason when there is no solution")
    .option(
      "--explain-timeout <seconds>",
      `time to look for it (default: ${DEFAULT_EXPLAIN_TIMEOUT})`,
      numeric,
    );
  withCommonFlags(withSynthesisFlags(build)).action(async (file, flags) => {
    exitWith(await (await import("./solve.ts")).solve("build", [file], flags));
  });

  const check = program
    .command("check")
    .description("verify a program without open holes")
    .argument("<file>", "the program")
    .option("--sketch <file>", "judge the program as a completion of this sketch");
  withCommonFlags(check).action(async (file, flags) => {
    exitWith(await (await import("./solve.ts")).solve("check", [file], flags));
  });

  const diff = program
    .command("diff")
    .description("compare two programs by what they do")
    .argument("<a>", "a program, or a sketch to build first")
    .argument("<b>", "the same")
    .option("--sketch <file>", "the sketch that both programs complete");
  withCommonFlags(withSynthesisFlags(diff)).action(async (a, b, flags) => {
    exitWith(await (await import("./solve.ts")).solve("diff", [a, b], flags));
  });

  program
    .command("fmt")
    .description("lay out source files")
    .argument("<files...>", "the files, which are printed unless a flag says otherwise")
    .addOption(new Option("--write", "rewrite the files in place").conflicts("check"))
    .option("--check", "list the files that would change, and exit with 1 if there are any")
    .action(async (files, flags) => exitWith(await (await import("./fmt.ts")).fmt(files, flags)));

  program
    .command("init")
    .description("write a commented starter sketch, or a copy of a sample")
    .argument("[sample]", "the sample's name, such as peterson")
    .option("-o, --output <file>", "the file to create")
    .action(async (sample, flags) => (await import("./init.ts")).init(sample, flags));

  program
    .command("playground")
    .description("serve the playground to a browser on this computer")
    .option("--port <n>", "the port to listen on; 0 takes any free one", numeric)
    .action(async (flags) => (await import("./playground.ts")).servePlayground(flags));

  program
    .command("lsp")
    .description("run the language server for an editor")
    .option("--stdio", "talk over standard input and output (the only way)")
    // Editors' clients add this one, and the server's library reads it.
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => (await import("../lsp/server.ts")).startLanguageServer());

  return program;
}

function withSynthesisFlags(command: Command): Command {
  return command
    .option("--engine <name>", `how to search: ${choices(ENGINES)}`)
    .option(
      "--max-memory <bits>",
      `the widest memory to try (default: ${DEFAULT_MAX_MEMORY})`,
      numeric,
    );
}

function withCommonFlags(command: Command): Command {
  return command
    .option("--mode <mode>", `what must hold: ${choices(MODES)}`)
    .option("-D, --define <name=value>", "set a constant; may be repeated", collect)
    .option("--timeout <seconds>", "stop after this long", numeric)
    .option(
      "--max-states <n>",
      `stop at this many states (default: ${DEFAULT_MAX_STATES})`,
      numeric,
    )
    .option(
      "--max-megabytes <n>",
      "stop when the states take this much (default: 70% of memory)",
      numeric,
    )
    .option(
      "--without <reduction>",
      `switch off ${listOf(REDUCTIONS, "or")}; may be repeated`,
      collect,
    )
    .option("--json", "print one JSON object, whatever the outcome");
}

function choices([usual, ...others]: readonly string[]): string {
  return listOf([`${usual} (default)`, ...others], "or");
}
