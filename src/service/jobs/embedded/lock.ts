import { join } from "node:path";
import { open } from "lmdb";
import { StartError } from "../../settings.ts";

/**
 * Keeps other processes out of the folder, until the returned function is called or this one dies.
 * Node has no file locks, but LMDB's table of readers rests on them: the lock is a read that never ends.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const lock = open({ path: join(folder, "owner.mdb"), ...PRIVATE_FILES });
  const refuse = async (): Promise<never> => {
    await lock.close();
    throw new StartError(
      `Another process is using DATA_DIR (${folder}). Stop it, or set another DATA_DIR; instances share jobs through REDIS_URL.`,
    );
  };
  // Beginning the read fails where the other process has our id, as in another container.
  const reading = await Promise.resolve()
    .then(() => lock.useReadTransaction())
    .catch(refuse);
  lock.readerCheck();
  const readers = Array.from(lock.readerList().matchAll(/^\s*(\d+) /gm), ([, pid]) => Number(pid));
  if (readers.some((pid) => pid !== process.pid)) {
    reading.done();
    await refuse();
  }
  return () => {
    reading.done();
    return lock.close();
  };
}

/** An option that lmdb has but does not declare. */
export const PRIVATE_FILES: object = { permissionsMode: 0o600 };
