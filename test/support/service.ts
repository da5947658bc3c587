import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import supertest from "supertest";
import { scratchFolder } from "./scratch.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** The command `heterocheb`, from the build that this run of the tests made. */
export const BUILT = [process.execPath, `${process.env.TEST_BUILD}/cli.js`];

/** The same from source, which takes seconds longer to start. */
export const FROM_SOURCE = [process.execPath, "--import", "tsx", "src/cli.ts"];

export type TestService = Awaited<ReturnType<typeof startService>>;

/**
 * `heterocheb serve` as a process of its own, on a free loopback port. If it exits instead of listening, this rejects
 * with what it printed. Without a DATA_DIR it gets a store that goes when it does.
 */
export async function startService(env: Record<string, string> = {}, [program, ...args] = BUILT) {
  const data = scratchFolder();
  const child = spawn(program, [...args, "serve"], {
    cwd: root,
    env: { PATH: process.env.PATH, PORT: "0", WORKERS: "1", DATA_DIR: data.path, ...env },
  });
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  const exited = once(child, "close").then(([code]) => {
    process.off("exit", kill);
    data.remove();
    return code as number | null;
  });

  const logs: string[] = [];
  const url = await new Promise<string>((resolve, reject) => {
    for (const input of [child.stdout, child.stderr])
      createInterface({ input }).on("line", (line) => {
        if (logs.length < 10_000) logs.push(line);
        const port = /listening at http:\S+:(\d+)/.exec(line)?.[1];
        if (port) resolve(`http://127.0.0.1:${port}`);
      });
    exited.then((code) => reject(new Error(`exit code ${code}: ${logs.join("\n")}`)));
  });

  return {
    url,
    logs,
    pid: child.pid as number,
    http: supertest(url),
    /** Resolves to the exit code. */
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}
