/** A browser that blocks cookies refuses storage too, and any may be full. The answer is then undefined. */
export function withStorage<T>(kind: "sessionStorage" | "localStorage", use: (storage: Storage) => T): T | undefined {
  try {
    return use(window[kind]);
  } catch {
    return undefined;
  }
}
