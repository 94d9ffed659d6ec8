import type { Progress, Report } from "../../../src/report/report.ts";
import type { tasks } from "./tasks.ts";

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type Input<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type Answer<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export interface Request {
  id: number;
  task: TaskName;
  input: unknown;
}

/** What a task says before it ends. */
export type Update =
  | { kind: "progress"; progress: Progress }
  | { kind: "interim"; report: Report }
  | { kind: "solver"; ready: boolean };

export type Reply = { id: number } & (
  Update | { kind: "answer"; answer: unknown } | { kind: "failure"; message: string }
);
