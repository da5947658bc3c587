import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Logger } from "pino";
import { StartError } from "../../settings.ts";
import type { Backend } from "../backend.ts";
import { lockFolder } from "./lock.ts";
import { EmbeddedQueue } from "./queue.ts";
import { EmbeddedStore } from "./store.ts";
import { syncFolder } from "./sync-folder.ts";

export async function openEmbedded(dataDir: string, log: Logger): Promise<Backend> {
  const folder = resolve(dataDir);
  try {
    const firstMade = mkdirSync(folder, { recursive: true, mode: 0o700 });
    checkRoom(folder);
    const unlock = await lockFolder(folder);
    const store = new EmbeddedStore(folder, log);
    await syncFolder(folder);
    for (let made = folder; firstMade && made.length >= firstMade.length; made = dirname(made))
      await syncFolder(dirname(made));
    const queue = new EmbeddedQueue(store.active(), log);
    const close = async (): Promise<void> => {
      await store.close();
      await unlock();
    };
    return { store, queue, close };
  } catch (error) {
    if (error instanceof StartError) throw error;
    throw new StartError(
      `Cannot keep jobs in DATA_DIR (${(error as Error).message}). Name a folder that can be written and has room.`,
    );
  }
}

/** LMDB maps its lock files into memory, where a full disk would kill the process without a word. */
function checkRoom(folder: string): void {
  const probe = join(folder, `probe-${process.pid}`);
  try {
    writeFileSync(probe, new Uint8Array(64 * 1024), { mode: 0o600 });
  } finally {
    rmSync(probe, { force: true });
  }
}
