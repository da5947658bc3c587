import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const CLIENT = fileURLToPath(new URL("../../clients/python", import.meta.url));

/** The first interpreter that has all of `modules`. The system's packages are only in its own. */
export function pythonWith(...modules: string[]): string | undefined {
  return ["/usr/bin/python3", "python3"].find((path) => spawnSync(path, ["-c", `import ${modules}`]).status === 0);
}

/** Runs Python with the client on its path, and pointed at the service. Resolves to what it printed. */
export async function runPython(python: string, args: string[], url: string, path = `${CLIENT}/src`): Promise<string> {
  const env = { PATH: process.env.PATH, PYTHONPATH: path, PYTHONDONTWRITEBYTECODE: "1", HETEROCHEB_URL: url };
  return (await promisify(execFile)(python, args, { env })).stdout;
}
