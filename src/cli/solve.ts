// `skc build`, `skc check` and `skc diff`: read the files, run the job in a worker, show its answer.
import type { Job } from "../node/protocol.ts";
import { runJob } from "../node/run.ts";
import type { Report } from "../report/report.ts";
import { renderPrograms } from "../report/text/report.ts";
import { PLAIN } from "../report/text/style.ts";
import { EXIT_CODES } from "./exit.ts";
import { type OptionFlags, optionsFrom } from "./flags.ts";
import { Presenter, presentJson } from "./present.ts";
import { ProgressLine } from "./progress.ts";
import { assertOneStandardInput, readSource, STANDARD_STREAM } from "./read.ts";
import { assertWritable, replaceFile } from "./write.ts";

interface Flags extends OptionFlags {
  json?: boolean;
  output?: string;
  sketch?: string;
}

export async function solve(
  command: "build" | "check" | "diff",
  paths: string[],
  { json, output, sketch: sketchPath, ...flags }: Flags,
): Promise<number> {
  const options = optionsFrom(command, flags);
  const outputFile = output === STANDARD_STREAM ? undefined : output;
  assertOneStandardInput([...paths, sketchPath]);
  const inputs = paths.map(readSource);
  const sketch = sketchPath === undefined ? undefined : readSource(sketchPath);
  if (outputFile !== undefined) assertWritable(outputFile);

  const presenter = json
    ? undefined
    : new Presenter(command, { first: inputs[0], second: inputs[1], sketch });
  const texts = inputs.map(({ lines }) => lines.text);
  const job = { command, texts, options: { ...options, sketch: sketch?.lines.text } } as Job;
  const report = await runWithProgress(job, presenter);

  if (command === "build" && report.program !== undefined) {
    if (outputFile === undefined) presenter?.program(report);
    else await replaceFile(outputFile, renderPrograms(report, PLAIN));
  }
  if (presenter) presenter.final(report);
  else presentJson(report);
  return EXIT_CODES[report.result];
}

async function runWithProgress(job: Job, presenter?: Presenter): Promise<Report> {
  const line = ProgressLine.ifOnTerminal();
  try {
    return await runJob(job, {
      onProgress: (progress) => line?.update(progress),
      onInterim(report) {
        line?.erase();
        presenter?.interim(report);
      },
    });
  } finally {
    await line?.close();
  }
}
