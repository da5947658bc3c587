import { answerTasks } from "./answer-tasks.ts";
import { roundTasks } from "./round-tasks.ts";
import { runTasks } from "./run-tasks.ts";

/**
 * What `Pool.run` can be asked to do. A task is a function of one argument; that and its result must survive
 * structured cloning (a Buffer arrives as a Uint8Array). It may throw a `Failure`.
 */
export const tasks = {
  ...runTasks,
  ...answerTasks,
  ...roundTasks,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
