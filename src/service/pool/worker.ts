import { type Outcome, toOutcome } from "./outcome.ts";
import { type TaskName, tasks } from "./tasks.ts";

/** The entry point of the `Pool`'s threads. */
export default function perform({ name, input }: { name: TaskName; input: never }): Promise<Outcome<unknown>> {
  const task: (input: never) => unknown = tasks[name];
  return toOutcome(() => task(input));
}

export function ping(): void {}
