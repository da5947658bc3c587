import { Redis } from "ioredis";
import { onTestFinished } from "vitest";

/** A client for the current test. */
export function connect(url: string) {
  const client = new Redis(url);
  onTestFinished(() => client.disconnect());
  return client;
}
