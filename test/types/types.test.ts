import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the library's types follow the form that a request asks for", () => {
  const { stdout, status } = spawnSync("node_modules/.bin/tsc", ["-p", "test/types"], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
}, 120_000);
