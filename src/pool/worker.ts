import { type Outcome, toOutcome } from "./outcome.ts";
import { type TaskName, tasks } from "./tasks.ts";

/** The entry point of every thread of the pool. */
export default function perform({ name, input }: { name: TaskName; input: never }): Promise<Outcome<unknown>> {
  const task: (input: never) => unknown = tasks[name];
  return toOutcome(() => task(input));
}
