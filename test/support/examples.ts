import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

/** Runs an example oracle on a free loopback port for the length of the current test, and resolves to its URL. */
export async function startExample(program: string, path: string) {
  const child = spawn(program, [path], {
    env: { PATH: process.env.PATH, PORT: "0" },
    stdio: ["ignore", "pipe", "ignore"],
  });
  onTestFinished(() => void child.kill());
  const [line] = await once(createInterface({ input: child.stdout }), "line");
  return line.replace("Listening at ", "") as string;
}
