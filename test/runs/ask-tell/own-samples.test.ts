import { expect, test } from "vitest";
import { type AskTell, askTell, evaluate, restoreAskTell } from "../../../src/index.ts";
import { answers, curve, filledIn, rowsOf, simulate } from "../../support/ask-tell.ts";

async function finish(run: AskTell, sample = simulate) {
  while (!run.result) await run.tell((await run.ask(1000)).samples.map((one) => ({ id: one.id, y: sample(one) })));
  return run.result;
}

const placesIn = (run: AskTell) => rowsOf(run.samples({ each: true })).map(({ x }) => x);

test("a sample is stored where it was taken, and a rounded x is the asked one", async () => {
  const run = askTell({ domain: [0, 10], budget: 40, seed: 1 });
  const [a, b, c] = (await run.ask(3)).samples;
  await expect(run.tell([{ id: a.id, x: 11, y: 0 }])).rejects.toThrow(/Sample 1 was taken at .*11.* outside/);
  const { warnings } = await run.tell(`id,x,y\n${a.id},4.321,1\n${b.id},${b.x.toFixed(2)},1\n`);
  expect(warnings).toEqual([{ code: "other-settings", message: expect.stringContaining("ids 1 were") }]);
  await run.tell([{ id: c.id, x: Number(c.x.toPrecision(3)), y: 1 }]);
  expect(placesIn(restoreAskTell(run.save()))).toEqual([4.321, b.x, c.x]);
});

test.each(["adaptive", "hetero-chebtrunc"] as const)(
  "a sibling's table counts at its own settings (%s)",
  async (method) => {
    const run = askTell({ domain: [-1, 1], budget: 200, seed: 1, method });
    const sibling = askTell({ domain: [-0.5, 0.25], budget: 200, seed: 1, method });
    const [own, table] = [await run.askTable(), await sibling.askTable()];
    await expect(sibling.tell(filledIn(own))).rejects.toThrow(/outside this run's region/);
    await run.tell(filledIn(table));
    expect(placesIn(run)).toEqual(rowsOf(table).map(({ x }) => x));
    const result = await finish(run);
    const x = [-0.9, -0.4, 0, 0.2, 0.8];
    const errors = Array.from(evaluate({ ...result, x }).y, (y, i) => Math.abs(y - curve(x[i])));
    expect(Math.max(...errors)).toBeLessThan(Math.min(0.2, result.errorBound));
    expect(result.samplesUsed).toBe(200);
  },
);

test("a value corrected in the open round leaves no trace", async () => {
  const [run, clean] = [1, 2].map(() => askTell({ budget: 60, seed: 1 }));
  const [first] = answers((await run.ask()).samples);
  expect((await run.tell([{ ...first, y: null }])).failed).toBe(1);
  await expect(run.tell([first])).rejects.toThrow(/without `replace`/);
  expect(await run.tell([first], { replace: true })).toMatchObject({ failed: 0, progress: { samplesUsed: 1 } });
  expect(await finish(run)).toEqual(await finish(clean));
});

test.each([24, 40, 120])("769.6 for 76.96 is named, and mended after the end (budget %i)", async (budget) => {
  const sample: typeof simulate = (one) => 76 + 5 * simulate(one);
  const run = askTell({ budget, seed: 1 });
  const told = (await run.ask(budget)).samples.map((one) => ({ id: one.id, y: sample(one) }));
  const outlier = { code: "outliers", message: expect.stringMatching(/^Sample 2 was told as/) };
  expect((await run.tell(told.with(1, { id: 2, y: 10 * told[1].y }))).warnings).toEqual([outlier]);
  expect((await finish(run, sample)).warnings).toContainEqual(outlier);

  const restored = restoreAskTell(run.save());
  expect(await restored.tell([told[1]], { replace: true })).not.toHaveProperty("warnings");
  const result = await finish(restored, sample);
  expect(result.samplesUsed).toBe(budget);
  expect(evaluate({ ...result, x: [0] }).y[0]).toBeCloseTo(76, 0);
  expect((await finish(restoreAskTell(restored.save()))).coefficients).toEqual(result.coefficients);
});

test("the table of each sample is taken back, and changes nothing", async () => {
  const run = askTell({ budget: 60, seed: 1 });
  const result = await finish(run);
  await run.tell(run.samples({ each: true }), { replace: true });
  expect(run.result).toEqual(result);
});

test("several outputs and a start outlast a save, in two variables", async () => {
  const f = ([a, b]: number[]) => [a + b, 100 * a * b];
  const x = [
    [0.1, 0.2],
    [0.5, 0.9],
    [0.8, 0.4],
  ];
  let run = askTell({
    variables: [
      { name: "a", domain: [0, 1] },
      { name: "b", domain: [0, 1] },
    ],
    outputs: [{ name: "wait" }, { name: "cost" }],
    start: { x, y: x.map(f) },
    budget: 40,
    seed: 1,
  });
  expect(await run.askTable(1)).toMatch(/^id,a,b,seed,wait,cost\n1,.*,,\n$/);
  while (!run.result) {
    run = restoreAskTell(run.save());
    await run.tell((await run.ask(40)).samples.map(({ id, x }) => ({ id, y: f(x) })));
  }
  expect(run.result.samplesUsed).toBe(40);
  expect(rowsOf(run.samples({ each: true }))).toHaveLength(37);
  expect(evaluate({ ...run.result.outputs.cost, x: [[0.5, 0.5]] }).y[0]).toBeCloseTo(25, 0);
});
