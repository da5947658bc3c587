import { expect, test } from "vitest";
import { forThisTest } from "../support/cleanup.ts";
import { startCountingOracle } from "../support/counting-oracle.ts";
import { eventually, sharedSite } from "../support/visit.ts";

const PHONE = { viewport: { width: 390, height: 750 }, hasTouch: true };
const BENCH = { oracle: { type: "ask-tell" }, budget: 40 };
const QUICK = { oracle: { type: "synthetic", f: "x", sigma: 0.1 }, budget: 20, seed: 1 };

const site = sharedSite();

const submit = async (body: object, path = "/approximate"): Promise<string> =>
  (await site.http().post(path).set("prefer", "respond-async").send(body).expect(202)).body.id;

test("jobs are searched, paged and deleted by keyboard, with the waiting ones first", { tags: "slow" }, async () => {
  const waiting = await submit({ ...BENCH, label: "Old kiln" });
  for (let number = 1; number <= 9; number++) await submit({ ...QUICK, label: `Trial ${number}` });
  const { page, keys, text, questions, decline } = await site.visit(`#job=${waiting}`, { hasRefusals: true });
  const names = () => eventually(() => page.locator("#recent-jobs .name").allInnerTexts());
  await names().toEqual(["Old kiln", ...[9, 8, 7, 6, 5, 4, 3].map((number) => `Trial ${number}`)]);
  await keys.press("Next jobs");
  await names().toEqual(["Trial 2", "Trial 1"]);
  await keys.enter({ "Search jobs by name": "KILN" });
  await names().toEqual(["Old kiln"]);

  const deletion = `Delete Old kiln #${waiting.slice(-6)}`;
  decline();
  await keys.press(deletion);
  expect(questions).toEqual([`${deletion} and its 0 samples? This cannot be undone.`]);
  await site.http().get(`/jobs/${waiting}`).expect(200);
  await keys.press(deletion);
  await text("#stage").toMatch(/^Deleted\s+This job has been deleted[^\n]*$/);
  await text("#recent-jobs").toBe("No job has these words in its name.");
});

test("a job that is missing or deleted leaves nothing on the stage, and an outage is over after a success", {
  tags: "slow",
}, async () => {
  const { id, page, keys, text, download } = await site.openJob(BENCH, { hasRefusals: true });
  await page.route("**/ask", (route) => route.abort(), { times: 1 });
  await keys.press("Download the round");
  await text("#trouble").toContain("The service is not available");
  await download(() => keys.press("Download the round"));
  await text("#trouble").toBe("");

  await page.evaluate(() => location.assign("#job=gone"));
  await text("#stage").toMatch(/^Not found\s+There is no such job[^\n]*$/);
  await page.goBack();
  await text("#job-status").toBe("Waiting");
  await site.http().delete(`/jobs/${id}`).expect(204);
  await text("#stage").toMatch(/^Deleted/);
});

test("refining keeps a goal's output and constraints, and makes no twin of a job resumed elsewhere", {
  tags: "slow",
}, async () => {
  const goal = { type: "minimum", output: "cost", constraints: [{ output: "gain", min: 0.2 }] };
  const oracle = { type: "synthetic", f: ["x", "x^2"], sigma: 0.05 };
  const outputs = [{ name: "gain" }, { name: "cost" }];
  const { page, keys, text } = await site.openJob({ oracle, outputs, goal, budget: 40, seed: 1 });
  await keys.press("Refine");
  await text("#job-samples").toContain("of 160 samples");
  await text("#job-status").toBe("Succeeded");
  const refined = page.url().split("=")[1];
  expect((await site.http().get(`/jobs/${refined}`)).body.request.goal).toEqual(goal);

  const elsewhere = await submit({ budget: 170 }, `/jobs/${refined}/resume`);
  await keys.press("Refine");
  await text("#successor").toContain(`#${elsewhere.slice(-6)}`);
  expect((await site.http().get("/jobs")).body.jobs[0].id).toBe(elsewhere);
});

test("on a phone, Run and Start bring the answer into view, and Resume is right under a failure", {
  tags: "slow",
}, async () => {
  const { page, fill, press, text } = await site.open(PHONE);
  const edges = (selector: string) => page.locator(selector).evaluate((one) => one.getBoundingClientRect().toJSON());
  const expectInView = async (selector: string) => {
    // Scroll anchoring acts at the next frame.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const { top, bottom } = await edges(selector);
    expect(top, selector).toBeGreaterThanOrEqual(0);
    expect(bottom, selector).toBeLessThanOrEqual(PHONE.viewport.height);
  };
  await fill("Formulas", { "Function f(x)": "x^3", Budget: "200" });
  await press("Run");
  await text("#job-status").toBe("Succeeded");
  await text("#analysis").toContain("Maximum");
  await expectInView("#headline");

  await fill("Bench", {});
  await press("Start");
  await text("#sheet-summary").toContain("open");
  await expectInView("#round");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);

  const simulator = (await forThisTest(startCountingOracle())).open({ status: (calls) => (calls > 12 ? 400 : 200) });
  await fill("URL", { "Oracle URL": simulator.url, Budget: "20000" });
  await press("Run");
  await text("#notices").toContain("The oracle failed");
  await page.locator("#plot-curve canvas").waitFor();
  await expectInView("#notices");
  const gap = (await edges("#going-on")).top - (await edges("#notices")).bottom;
  expect([gap > 0, gap < 30]).toEqual([true, true]);
});
