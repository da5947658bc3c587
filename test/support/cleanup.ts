import { onTestFinished } from "vitest";

/** Closes or stops the thing when the test ends, the latest first. */
export async function forThisTest<T extends { close(): unknown } | { stop(signal: "SIGKILL"): unknown }>(
  starting: Promise<T>,
) {
  const thing = await starting;
  onTestFinished(async () => void (await ("close" in thing ? thing.close() : thing.stop("SIGKILL"))));
  return thing;
}
