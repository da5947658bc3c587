import { expect, test } from "vitest";
import { pixelsOf } from "../support/plots.ts";
import { eventually, sharedSite } from "../support/visit.ts";

const site = sharedSite();
const numbersIn = (text: string) => (text.replaceAll("−", "-").match(/-?\d+\.?\d*/g) ?? []).map(Number);
const unit = (...names: string[]) => names.map((name) => ({ name, domain: [0, 1] }));

test("an optimum within a limit stays in view for each output, with its region, intervals and validation", {
  tags: "slow",
}, async () => {
  const { id, page, text, keys } = await site.openJob({
    oracle: { type: "synthetic", f: ["a + 2*b", "3*a + b"], sigma: [0.02, 0.02] },
    variables: unit("a", "b"),
    outputs: [{ name: "yield" }, { name: "cost" }],
    goal: { type: "minimum", output: "cost", constraints: [{ output: "yield", min: 1 }] },
    budget: 24,
    seed: 1,
  });
  await text("#job-status").toBe("Succeeded");
  const { outputs } = (await site.http().get(`/jobs/${id}`)).body.result;
  const answer = /^Minimum\s+a = 0\b.*b = 0\.5.*cost = 0\.5.*yield = 1\.0\d* \(.*\), meets the limit ≥\s1/s;
  await text("#headline .answer").toMatch(answer);
  await text("#plot-contours strong").toBe("Contours of cost");
  // The edge of the hatching is where a + 2b = 1, and the frame below that.
  const edge = (await pixelsOf(page.locator("#plot-contours"), "error")).filter(({ x, y }) => x > 0.03 && y > 0.03);
  expect(edge.length).toBeGreaterThan(100);
  expect(Math.max(...edge.map(({ x, y }) => Math.abs(x + 2 * y - 1)))).toBeLessThan(0.1);

  await keys.toggle("b");
  await page.keyboard.press("Home");
  await keys.enter({ Output: "yield" });
  await text("#surface-value").toMatch(/^Here yield = .* The limit on yield is missed$/);
  await text("#headline .answer").toMatch(answer);
  await text("#plot-contours figcaption").toContain("minimum of cost");

  const x = [[outputs.cost.found[0].x[0], 0]];
  const { body } = await site
    .http()
    .post("/evaluate")
    .send({ ...outputs.yield, x, intervals: true });
  expect(numbersIn(await page.locator("#surface-value").innerText())).toEqual(
    [body.y, body.lower, body.upper].map(([value]) => expect.closeTo(value, 2)),
  );
  await text("#slices figcaption").toContain("95% interval");
  await eventually(() => page.locator("#plot-sobol .canvas").getAttribute("aria-label")).toMatch(
    /a 2\d% \(1\d% to 2\d%\) alone/,
  );
  const { rmsError, q2 } = outputs.yield.validation;
  expect(numbersIn((await page.locator("#validation .value").allInnerTexts()).join(" "))).toEqual(
    [rmsError, q2].map((value) => expect.closeTo(value, 3)),
  );
  const dots = await pixelsOf(page.locator("#plot-validation"), "accent");
  expect(dots.length).toBeGreaterThan(50);
  expect(Math.max(...dots.map(({ x, y }) => Math.abs(x - y)))).toBeLessThan(0.06);
});

test("a limit that nothing meets is said so, under every output", { tags: "slow" }, async () => {
  const { text, keys } = await site.openJob({
    oracle: { type: "synthetic", f: ["x", "2 + x^2"], sigma: [0.01, 0.01] },
    outputs: [{ name: "cost" }, { name: "time" }],
    goal: { type: "minimum", constraints: [{ output: "time", max: 1 }] },
    budget: 16,
    seed: 1,
  });
  await text("#job-status").toBe("Succeeded");
  await keys.enter({ Output: "time" });
  await text("#plot-curve figcaption").toMatch(/minimum of cost.*true f.*limit missed/s);
  await text("#headline .answer").toMatch(/^Likeliest\s.*time = .*misses the limit ≤\s1.*no setting surely does$/s);
  await text("#notices").toContain("No setting surely meets");
});

test("nothing is drawn between choices, or where `where` is false", { tags: "slow" }, async () => {
  const { page, text, keys } = await site.openJob(
    {
      oracle: { type: "synthetic", f: "a + b + (rule == 1 ? 3 : 0)", sigma: 0.01 },
      variables: [{ name: "rule", choices: ["fifo", "<b>lifo", "edf"] }, ...unit("a", "b")],
      where: "2*a + b <= 1.5",
      budget: 40,
      seed: 1,
    },
    { viewport: { width: 390, height: 800 } },
  );
  await text("#job-status").toBe("Succeeded");
  await text("#surface-analysis").toMatch(/at rule\s+\S+\s+<b>lifo/);
  expect(await page.locator("#plot-sobol").isVisible()).toBe(false);
  expect(await page.locator("#surface-axis-0 option").allInnerTexts()).toEqual(["a", "b"]);
  const grey = await pixelsOf(page.locator("#plot-contours"), "outside", 0);
  expect(Math.min(...grey.map(({ x, y }) => 2 * x + y))).toBeCloseTo(1.5, 1);

  const inked = async (slice: number) =>
    (await pixelsOf(page.locator("#slices figure").nth(slice), "accent")).map(({ x }) => x);
  const atChoices = await inked(0);
  expect(new Set(atChoices.map((x) => Math.round(12 * x)))).toEqual(new Set([2, 6, 10]));
  // The slices pass through the middle, where a + b is 1.
  expect(Math.max(...(await inked(1)))).toBeCloseTo(0.5, 1);
  await keys.enter({ rule: "<b>lifo" });
  await text("#surface-value").toMatch(/^Here y = (3\.9|4)/);
  await keys.toggle("a");
  await page.keyboard.press("End");
  await text("#surface-value").toContain("is false");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("of 20 variables the important ones come first, and the keyboard unfolds the rest", { tags: "slow" }, async () => {
  const { page, text, keys } = await site.openJob({
    oracle: { type: "synthetic", f: "3*v17 + 2*v4 + v9", sigma: 0.01 },
    variables: unit(...Array.from({ length: 20 }, (_, j) => `v${j + 1}`)),
    budget: 44,
    seed: 1,
  });
  await text("#job-status").toBe("Succeeded");
  await text("#slices strong").toMatch(/^Along v17\nAlong v4\nAlong v9(\nAlong \w+){3}$/);
  expect(await page.locator("#plot-contours .canvas").getAttribute("aria-label")).toContain("over v17 and v4");
  await text("#surface-analysis tbody th").toMatch(/^y\nat v17\nat v4\nat v9(\nat \w+){3}$/);
  // Past the form's rows for so many variables.
  await page.locator("#surface-axis-0").focus();
  for (const what of ["variables", "shares", "rows"]) await keys.press(`Show all 20 ${what}`);
  const seen = (selector: string) => page.locator(selector).filter({ visible: true }).count();
  expect(await Promise.all([".slider", "#slices figure", "#surface-analysis tbody tr"].map(seen))).toEqual([
    20, 20, 21,
  ]);
  expect((await page.locator("#plot-sobol .canvas").getAttribute("aria-label"))?.split(";")).toHaveLength(20);
});
