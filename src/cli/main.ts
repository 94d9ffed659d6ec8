#!/usr/bin/env node
// The `skc` command.
import { warmUp } from "../node/pool.ts";

const args = process.argv.slice(2);
const [command] = args;

// The worker loads the command while this thread reads the arguments and the files.
if (command === "build" || command === "check" || command === "diff") warmUp(command);

void import("./program.ts").then(async ({ runProgram }) => {
  process.exitCode = await runProgram(args);
});
