/**
 * The engine that the Python package runs as its child. It reads a call from each line of its input, `{id, path, body}`, and
 * answers with a line, `{id, reply}` or `{id, problem}`. Paths, bodies and replies follow those of the service.
 */
import { createInterface } from "node:readline";
import { Worker } from "node:worker_threads";
import { problemOf } from "./problem.ts";
import { Routes } from "./routes.ts";

/** Time enough to store the samples that were told last. */
const GRACE_MS = 1000;

// The end of the input is not seen during a long fit, nor at all if the parent has forked. A new parent shows both.
new Worker(
  `const parent = ${process.ppid};
  setInterval(() => process.ppid === parent || setTimeout(() => process.kill(process.pid, "SIGKILL"), ${GRACE_MS}), 200);`,
  { eval: true },
).unref();
// A parent that has died cannot read, and its samples are still to be stored.
process.stdout.on("error", () => {});

const routes = new Routes();
const lines = createInterface({ input: process.stdin })
  .on("line", answer)
  .on("close", () => routes.close().then(() => process.exit(0)));

async function answer(line: string): Promise<void> {
  const call = callIn(line);
  if (!call) return;
  if (call.path === "/close") return lines.close();
  const outcome = await routes.answer(call.path, call.body ?? {}).then(
    (reply) => ({ reply }),
    (error) => ({ problem: problemOf(error) }),
  );
  process.stdout.write(`${JSON.stringify({ id: call.id, ...outcome })}\n`);
}

/** Ctrl-C can leave a line half written. Its call is made again, or is no longer wanted. */
function callIn(line: string): { id: number; path: string; body?: object } | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
