import { cpSync, existsSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { approximate } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";
import { serveOnLoopback } from "../support/loopback.ts";
import { CLIENT, pythonWith, runPython } from "../support/python.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startService, type TestService } from "../support/service.ts";

const python = pythonWith("numpy", "setuptools", "pip", "wheel");

describe.skipIf(!python && !process.env.CI)("the Python client, installed with pip", () => {
  const scratch = scratchFolder();
  const installed = `${scratch.path}/installed`;
  let service: TestService;
  const run = (...args: string[]) => runPython(python ?? "python3", args, service.url, installed);

  beforeAll(async () => {
    service = await startService();
    // pip builds in the source folder.
    cpSync(CLIENT, `${scratch.path}/source`, { recursive: true });
    await run("-m", "pip", "install", "--no-index", "--no-build-isolation", "-t", installed, `${scratch.path}/source`);
  }, 120_000);
  afterAll(async () => {
    await service?.stop();
    scratch.remove();
  });

  test("passes its own tests, and ships its types", { tags: "slow", timeout: 120_000 }, async () => {
    await run("-m", "unittest", "discover", "-s", `${CLIENT}/tests`);
    expect(existsSync(`${installed}/heterocheb/py.typed`)).toBe(true);
  });

  test("finds how long the gambler's game lasts", async () => {
    const rows = [...(await run("examples/gamblers_ruin.py")).matchAll(/(\d+) coins: +(\S+) \+\/- (\S+)/g)];
    expect(rows).toHaveLength(19);
    for (const [, x, mean, bound] of rows.map((row) => row.map(Number))) {
      expect(Math.abs(mean - x * (20 - x))).toBeLessThan(bound);
      expect(bound).toBeLessThan(10);
    }
  });

  test("is as accurate as an HTTP oracle", { tags: "slow" }, async () => {
    const seeds = [1, 2, 3, 4];
    const script = `
import heterocheb, math, random
f = lambda x, seed: math.sin(3 * x) + (0.01 + x * x) * random.Random(seed).gauss(0, 1)
print(sum(heterocheb.approximate(f, budget=3000, seed=seed).error_bound for seed in [${seeds}]))`;
    const { url } = await serveOnLoopback(({ body }) => {
      const random = new Random(body.seed);
      return body.x.map((x: number) => Math.sin(3 * x) + (0.01 + x * x) * random.normal());
    });
    let overHttp = 0;
    for (const seed of seeds)
      overHttp += (await approximate({ oracle: { type: "http", url }, budget: 3000, seed })).errorBound;
    expect(Math.abs(Math.log(Number(await run("-c", script)) / overHttp))).toBeLessThan(Math.log(1.25));
  });
});
