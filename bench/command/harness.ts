import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";

/** `heterocheb run`, built, as a user runs it. */
export const RUN = [process.execPath, "dist/cli.js", "run"];

export interface Started {
  child: ChildProcess;
  /** What it printed, or nothing if a signal ended it. Rejects if it failed. */
  ended: Promise<string | undefined>;
}

export function start([program, ...args]: string[], input = ""): Started {
  const child = spawn(program, args);
  child.stdin.end(input);
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]).then(
    ([stdout, stderr, [code]]) => {
      if (code) throw new Error(`${program} exited with code ${code}: ${stderr}`);
      return code === null ? undefined : stdout;
    },
  );
  return { child, ended };
}
