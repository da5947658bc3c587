import { startService, type TestService } from "../../test/support/service.ts";

/** The built service, as a user runs it, with a thread for each core unless `env` says otherwise. */
export function startBuilt(env: Record<string, string>): Promise<TestService> {
  return startService({ WORKERS: "", ...env }, [process.execPath, "dist/cli.js"]);
}

export function times<T>(count: number, make: (i: number) => Promise<T>): Promise<T[]> {
  return Promise.all(Array.from({ length: count }, (_, i) => make(i)));
}

export async function metric({ http }: TestService, name: string): Promise<number> {
  const { text } = await http.get("/metrics").expect(200);
  return Number(new RegExp(`^${name} (.*)$`, "m").exec(text)?.[1]);
}
