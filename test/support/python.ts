import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { scratchFolder } from "./scratch.ts";

export const CLIENT = fileURLToPath(new URL("../../clients/python", import.meta.url));

/** The first interpreter that has all of `modules`. The system's packages are only in its own. */
export function pythonWith(...modules: string[]): string | undefined {
  return ["/usr/bin/python3", "python3"].find((path) => spawnSync(path, ["-c", `import ${modules}`]).status === 0);
}

/** Runs Python with the client on its path, against the service at `url` or on its engine. Resolves to what it printed. */
export async function runPython(
  python: string,
  args: string[],
  url = "local",
  path = `${CLIENT}/src`,
): Promise<string> {
  const state = scratchFolder();
  const env = {
    PATH: process.env.PATH,
    PYTHONPATH: path,
    PYTHONDONTWRITEBYTECODE: "1",
    HETEROCHEB_URL: url,
    XDG_STATE_HOME: state.path,
  };
  return (await promisify(execFile)(python, args, { env }).finally(state.remove)).stdout;
}
