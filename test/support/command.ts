import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { Readable } from "node:stream";
import { onTestFinished, vi } from "vitest";
import { main } from "../../src/cli/main.ts";
import { scratchFolder } from "./scratch.ts";

/** Why the tests of the circuit are skipped, if they are. In CI they never are: without ngspice, they fail. */
export const ngspiceMissing = () =>
  process.env.CI !== "true" && spawnSync("ngspice", ["-v"]).status !== 0 && "ngspice is not installed";

/** A folder for the current test, which also gets its unnamed journals and its templates' copies. Gives paths in it. */
export function workspace() {
  const { path, remove } = scratchFolder();
  vi.stubEnv("XDG_STATE_HOME", path);
  vi.stubEnv("TMPDIR", path);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    remove();
  });
  return (name = "") => join(path, name);
}

/** The command, in this process. */
export async function heterocheb(args: string[], { stdin = "", isTTY = false } = {}) {
  const printed = { stdout: "", stderr: "" };
  const status = await main(args, {
    stdin: Readable.from([Buffer.from(stdin)]),
    stdout: { write: (text) => (printed.stdout += text) },
    stderr: { write: (text) => (printed.stderr += text), isTTY },
  });
  return { status, ...printed };
}

/** Whether a process runs. One that has ended and was not yet reaped does not. */
export function isRunning(pid: number) {
  return /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", `${pid}`], { encoding: "utf8" }).stdout);
}
