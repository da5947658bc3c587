import { type ChildProcess, spawn } from "node:child_process";
import type { Readable } from "node:stream";

/** How long a command has to clean up between SIGTERM and SIGKILL. */
const GRACE_MS = 1000;
/** How long its output may stay open after it has exited: time for a `tee` to pass on the last line. */
const LINGER_MS = 100;
const KEPT_OF_STDOUT = 2 ** 24;
const KEPT_OF_STDERR = 2 ** 12;
/** Reading `process.env` anew would be a sixth of the cost of each start. */
const ENVIRONMENT = { ...process.env };

export interface Exit {
  /** How it went wrong, if it did, in words that complete "The command …". */
  problem?: string;
  timedOut: boolean;
  /** The ends of what it printed. */
  stdout: string;
  stderr: string;
}

interface LaunchOptions {
  signal: AbortSignal;
  timeoutMs?: number;
  /** Its end starts the time-out anew, since a program may wait for that. */
  input?: Readable;
  /** Told standard output as it comes. Returning true starts the time-out anew. */
  onOutput?: (text: string) => boolean;
}

/**
 * Runs a program, with no shell, as a process group of its own, so that a time-out or an abort ends its children too.
 * Rejects with the system's error if it cannot start, and with the signal's reason once an abort has ended it.
 */
export async function launch(
  [program, ...args]: string[],
  { signal, timeoutMs, input, onOutput }: LaunchOptions,
): Promise<Exit> {
  signal.throwIfAborted();
  const child = spawn(program, args, {
    env: ENVIRONMENT,
    detached: process.platform !== "win32",
    stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
  });
  const exit: Exit = { timedOut: false, stdout: "", stderr: "" };

  let grace: NodeJS.Timeout | undefined;
  const stop = (): void => {
    signalGroup(child, "SIGTERM");
    grace ??= setTimeout(() => kill(child), GRACE_MS);
  };
  const timeOut = (): void => {
    exit.timedOut = true;
    stop();
  };
  const deadline = timeoutMs === undefined ? undefined : setTimeout(timeOut, timeoutMs);
  signal.addEventListener("abort", stop);

  // A program that ends without reading its input is judged by its exit and its output.
  if (child.stdin) input?.on("end", () => deadline?.refresh()).pipe(child.stdin.on("error", () => {}));
  child.stdout?.setEncoding("utf8").on("data", (text: string) => {
    exit.stdout = endOf(exit.stdout + text, KEPT_OF_STDOUT);
    // What it prints while being stopped may be half a result.
    if (!grace && onOutput?.(text)) deadline?.refresh();
  });
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    exit.stderr = endOf(exit.stderr + text, KEPT_OF_STDERR);
  });

  // A child that it left in the background may hold the pipes open for hours.
  let linger: NodeJS.Timeout | undefined;
  child.on("exit", () => {
    clearTimeout(deadline);
    // Waiting input is read between a timer and an immediate, so none is lost however busy this process was.
    if (!grace) linger = setTimeout(() => setImmediate(closePipes, child), LINGER_MS);
  });

  try {
    await new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
  } finally {
    signal.removeEventListener("abort", stop);
    clearTimeout(deadline);
    clearTimeout(grace);
    clearTimeout(linger);
    if (grace) kill(child);
  }
  signal.throwIfAborted();
  if (exit.timedOut) exit.problem = `gave no sample within ${timeoutMs} ms`;
  else if (child.signalCode) exit.problem = `was ended by ${child.signalCode}`;
  else if (child.exitCode !== 0) exit.problem = `exited with code ${child.exitCode}`;
  return exit;
}

/** At least the last `length` characters. Cutting copies, so it is done seldom. */
function endOf(text: string, length: number): string {
  return text.length > 2 * length ? text.slice(-length) : text;
}

function kill(child: ChildProcess): void {
  signalGroup(child, "SIGKILL");
  // A daemon that has left the group may hold the pipes open.
  closePipes(child);
}

function closePipes(child: ChildProcess): void {
  for (const stream of child.stdio) stream?.destroy();
}

function signalGroup(child: ChildProcess, signal: NodeJS.Signals): void {
  if (child.pid === undefined) return;
  try {
    process.kill(-child.pid, signal);
  } catch {
    // The group has ended, or the system has no groups.
    child.kill(signal);
  }
}
