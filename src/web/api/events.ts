import { call, Refusal } from "./client.ts";
import type { Job, JobApproximation, Progress } from "./types.ts";

const RECONNECT_MS = 1000;

type JobEvent =
  | { name: "progress"; data: Progress }
  | { name: "estimate"; data: JobApproximation }
  | { name: "end"; data: Job }
  | { name: "disconnected" };

/** A job's events up to its end, across restarts of the service. EventSource would not send the API key. */
export async function* jobEvents(id: string, signal: AbortSignal): AsyncGenerator<JobEvent> {
  for (;;) {
    try {
      for await (const event of readEvents(await call(`jobs/${id}/events`, { signal }))) {
        signal.throwIfAborted();
        yield event;
        if (event.name === "end") return;
      }
    } catch (error) {
      if (error instanceof Refusal && !["busy", "rate-limited"].includes(error.problem.code)) throw error;
    }
    signal.throwIfAborted();
    yield { name: "disconnected" };
    await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
  }
}

async function* readEvents({ body }: Response): AsyncGenerator<JobEvent> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const blocks = (unfinished + chunk.value).split("\n\n");
    unfinished = blocks.pop() ?? "";
    for (const lines of blocks.map((block) => block.split("\n"))) {
      const field = (name: string): string | undefined =>
        lines.find((line) => line.startsWith(`${name}: `))?.slice(name.length + 2);
      const data = field("data");
      if (data) yield { name: field("event"), data: JSON.parse(data) } as JobEvent;
    }
  }
}
