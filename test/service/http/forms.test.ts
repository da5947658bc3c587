import { afterAll, beforeAll, expect, test } from "vitest";
import { startApp, type TestApp } from "../../support/app.ts";
import { askTellRequest, undisturbed, workerOn } from "../../support/ask-tell.ts";
import { FORMS_TABLE } from "../../support/forms.ts";
import { collect, type JobsClient, jobsAt, withoutId } from "../../support/jobs.ts";

let app: TestApp;
let jobs: JobsClient;
beforeAll(async () => {
  app = await startApp();
  jobs = jobsAt(app);
});
afterAll(() => app.close());

const SCALES = { xScale: "log", yScale: "log" };

async function expectTheCurve(result: object) {
  expect(result).toMatchObject({ ...SCALES, pieces: [{}, {}] });
  const { y } = await jobs.run({ ...result, x: [0.02, 50] }, "/evaluate");
  expect([y[0] / 0.02, y[1] / 250]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
}

test("scales and pieces last through a job, its events and its resumption", async () => {
  const oracle = { type: "synthetic", f: "x < 1 ? x : 5*x", sigma: "x/20" };
  const id = await jobs.submit({ oracle, domain: [0.01, 100], budget: 2000, seed: 1, ...SCALES, split: "auto" });
  const estimates = (await collect(await jobs.events(id))).filter(({ name }) => name === "estimate");
  expect(estimates.length).toBeGreaterThan(0);
  for (const { data } of estimates) expect(data).toMatchObject({ ...SCALES, pieces: expect.any(Array) });
  const { result } = await jobs.ended(id);
  await expectTheCurve(result);
  const { roots, intervals } = await jobs.run({ ...result, level: 3 }, "/analyze");
  expect(roots).toEqual([]);
  expect(intervals.roots).toEqual([result.breaks[0].interval]);
  await expectTheCurve(await jobs.run({ budget: 4000 }, `/jobs/${id}/resume`));
});

test("ask and tell gives the library's result", async () => {
  const fields = { domain: [0.1, 2], budget: 300, ...SCALES, split: [1] };
  const id = await jobs.submit(askTellRequest(fields));
  await workerOn(jobs, id).finish();
  const { result } = await jobs.ended(id);
  expect(result.pieces).toHaveLength(2);
  expect(withoutId(result)).toEqual(await undisturbed(fields));
});

test.each(["auto", "1"])("a table takes its scales and split=%s from the query", async (split) => {
  const path = `/fit?xScale=log&yScale=log&split=${split}`;
  await expectTheCurve((await app.http.post(path).type("text/csv").send(FORMS_TABLE).expect(200)).body);
});
