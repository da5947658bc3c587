import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { Failure } from "../../failure.ts";

/**
 * Keeps other runs off a journal until the returned function is called or this process dies. Node has no file locks,
 * so each run first leaves a file with its own name and only then looks for others': of two, at least one sees the other.
 */
export function lock(path: string): () => void {
  const folder = dirname(path);
  const prefix = `${basename(path)}.lock.`;
  const here = encodeURIComponent(hostname());
  const own = `${prefix}${process.pid}@${here}`;
  const unlock = (): void => rmSync(join(folder, own), { force: true });
  writeFileSync(join(folder, own), "");

  for (const name of readdirSync(folder)) {
    const [, pid, host] = (name.startsWith(prefix) && /^(\d+)@(.*)$/.exec(name.slice(prefix.length))) || [];
    if (!pid || name === own) continue;
    if (host !== here || isAlive(Number(pid))) {
      unlock();
      throw new Failure(
        "conflict",
        `Another run is using the journal ${path}: process ${pid} on ${host}. Wait for it or stop it. ` +
          `If it has ended, remove ${join(folder, name)}`,
      );
    }
    rmSync(join(folder, name), { force: true });
  }
  return unlock;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
