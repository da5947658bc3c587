import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { VERSION } from "../src/version.ts";
import { forThisTest } from "./support/cleanup.ts";
import { SYNTHETIC } from "./support/jobs.ts";
import { BUILT, FROM_SOURCE, startService } from "./support/service.ts";

const [program, ...prefix] = BUILT;
const heterocheb = (...args: string[]) => spawnSync(program, [...prefix, ...args], { encoding: "utf8" });

test("--help lists the settings with their defaults, and --version gives the version", () => {
  expect(heterocheb("--help")).toMatchObject({ status: 0, stdout: expect.stringMatching(/PORT .*\(3000\)/) });
  expect(heterocheb("--help").stdout).toMatch(/MAX_ASK_TELL_JOBS {2}/);
  expect(heterocheb("--version")).toMatchObject({ status: 0, stdout: `${VERSION}\n` });
});

test("a wrong command or setting stops it with one plain line", async () => {
  expect(heterocheb("serve", "--port=1")).toMatchObject({ status: 1, stderr: expect.stringContaining("environment") });
  await expect(startService({ WORKERS: "many" })).rejects.toThrow(/^exit code 1: heterocheb: WORKERS must be .*\.$/);
});

test("listening beyond loopback without keys is warned of, and a port in use names PORT", {
  tags: "slow",
}, async () => {
  const { url, logs } = await forThisTest(startService({ HOST: "0.0.0.0" }));
  expect(logs.join()).toContain("without API_KEYS");
  await expect(startService({ HOST: "0.0.0.0", PORT: new URL(url).port })).rejects.toThrow(/Set another PORT/);
});

test("the service and its threads also run from source", { tags: "slow" }, async () => {
  const { http } = await forThisTest(startService({}, FROM_SOURCE));
  expect((await http.post("/approximate").send(SYNTHETIC).expect(200)).body.samplesUsed).toBe(SYNTHETIC.budget);
});
