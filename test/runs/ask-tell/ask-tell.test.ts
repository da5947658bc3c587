import { expect, test } from "vitest";
import { type AskTell, approximate, askTell, evaluate, restoreAskTell } from "../../../src/index.ts";
import { METHODS } from "../../../src/results/types.ts";
import { answers, askTellRequest, curve, filledIn, rowsOf, simulate, undisturbed } from "../../support/ask-tell.ts";
import { PAPER } from "../../support/jobs.ts";
import { serveOnLoopback } from "../../support/loopback.ts";

async function finish(run: AskTell) {
  let rounds = 0;
  for (; !run.result; rounds++) await run.tell(filledIn(await run.askTable()));
  return { rounds, result: run.result };
}

test.each(METHODS)("%s gets the same result from the same samples as over HTTP", async (method) => {
  const request = { method, budget: 400, seed: 2, ...(method === "known-sigma" && { sigma: 0.06 }) };
  const run = askTell(request);
  const told: number[] = [];
  while (!run.result) {
    const samples = answers((await run.ask(150)).samples);
    told.push(...samples.map(({ y }) => y));
    await run.tell(samples.reverse());
  }
  const { url } = await serveOnLoopback(({ body }) => told.splice(0, body.x.length));
  expect(await approximate({ ...request, oracle: { type: "http", url, concurrency: 1, batchSize: 1000 } })).toEqual(
    run.result,
  );
  expect(told).toEqual([]);
});

test.each([1, 2, 3])("a budget of 120 takes at most 6 tables, and is within its bound (seed %i)", async (seed) => {
  const { rounds, result } = await finish(askTell({ budget: 120, seed }));
  expect(rounds).toBeLessThanOrEqual(6);
  expect(result.samplesUsed).toBe(120);
  const x = Array.from({ length: 101 }, (_, i) => i / 50 - 1);
  const errors = Array.from(evaluate({ ...result, x }).y, (y, i) => Math.abs(y - curve(x[i])));
  expect(Math.max(...errors)).toBeLessThan(result.errorBound);
});

test.each([
  ["a jump in noise", (x: number, seed: number) => Math.sign(x - 0.1) + (0.05 * seed) / 2 ** 31],
  ["an exact jump", (x: number) => Math.sign(x - 0.3)],
  ["an exact curve", Math.exp],
])("%s takes at most 6 tables too", async (_, sample) => {
  const run = askTell({ budget: 120, seed: 1 });
  let rounds = 0;
  for (; !run.result; rounds++)
    await run.tell((await run.ask(120)).samples.map(({ id, x, seed }) => ({ id, y: sample(x, seed) })));
  expect([rounds <= 6, run.result.samplesUsed]).toEqual([true, 120]);
});

test("a saved run goes on to the same result, and knows what it was told", async () => {
  const run = askTell(askTellRequest(PAPER));
  const first = await run.askTable();
  await run.tell(filledIn(first));
  const second = await run.askTable();
  await run.tell(filledIn(second, 5));

  const restored = restoreAskTell(run.save());
  expect(restored.samples()).toBe(run.samples());
  expect((await restored.ask()).samples).toEqual([rowsOf(second)[5]]);
  await expect(restored.tell([{ id: 1, y: 7 }])).rejects.toMatchObject({ code: "conflict" });
  expect((await finish(restored)).result).toEqual(await undisturbed(PAPER));
});

test("a run whose method no longer asks what was told goes on adaptively from every sample", async () => {
  const run = askTell(askTellRequest(PAPER));
  const first = await run.askTable();
  await run.tell(filledIn(first));
  const saved = JSON.parse(run.save());
  const { result } = await finish(
    restoreAskTell(JSON.stringify({ ...saved, request: { ...saved.request, nodes: 11 } })),
  );
  expect(result).toMatchObject({ method: "adaptive", samplesUsed: 600 });
});

test("a spreadsheet's rounding is harmless, and another run's table is refused", async () => {
  const [run, other] = [1, 2].map((seed) => askTell({ budget: 120, seed }));
  const table = await run.askTable();
  const { progress } = await run.tell(filledIn(table, 8));
  const rounded = rowsOf(table)
    .slice(0, 8)
    .map((row) => [row.id, row.x.toFixed(2), row.seed.toExponential(2), simulate(row).toPrecision(15)]);
  expect((await run.tell(`id,x,seed,y\n${rounded.join("\n")}`)).progress).toEqual(progress);
  await other.ask();
  await expect(other.tell(filledIn(table))).rejects.toThrow(/Sample 1 has the seed .* from this run/);
});

test("what does not apply is refused by name", async () => {
  await expect(approximate(askTellRequest())).rejects.toThrow(/call `askTell` instead/);
  expect(() => askTell({ budget: 1e8 })).toThrow(/\/budget: must be at most 10000000/);
  expect(() => askTell({ budget: 100, oracle: { type: "synthetic", f: "x" } as never })).toThrow(/`approximate`/);
  const run = askTell({ budget: 100 });
  await expect(run.tell([{ id: 1, y: 0 }])).rejects.toThrow(/Ask for some first/);
  await expect(run.ask(0)).rejects.toThrow(/\/count/);
  await run.ask();
  await expect(run.tell([{ id: 1, y: 1e200 }])).rejects.toThrow(/Rescale/);
});
