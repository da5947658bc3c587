import { spawnSync } from "node:child_process";

/** Whether to skip the tests that need this command to succeed. In CI none is skipped: without its program, it fails. */
export const lacks = (program: string, ...args: string[]) =>
  process.env.CI !== "true" && spawnSync(program, args).status !== 0;
