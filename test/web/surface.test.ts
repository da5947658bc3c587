import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { pixelsOf, savePlot } from "../support/plots.ts";
import { eventually, sharedSite } from "../support/visit.ts";

const site = sharedSite();
const openJob: typeof site.openJob = (request, options) => site.openJob({ seed: 1, ...request }, options);

/** Least where load is 0.2, rate is 10 and servers is 3. */
const BOWL = {
  oracle: { type: "synthetic", f: "0.05 + 4*(load - 0.2)^2 + log(rate/10)^2/20 + (servers - 3)^2/10", sigma: 0.005 },
  variables: [
    { name: "load", domain: [0, 1] },
    { name: "rate", domain: [0.01, 100], scale: "log" },
    { name: "servers", domain: [1, 8], step: 1 },
  ],
  budget: 500,
};

/** The middle of the lowest band of colour, as shares of the axes. */
async function lowestPlace(page: Page) {
  const pixels = await pixelsOf(page.locator("#plot-contours"), "lowest", 2);
  return (["x", "y"] as const).map((axis) => pixels.reduce((sum, pixel) => sum + pixel[axis], 0) / pixels.length);
}

const near = (value: number) => expect.closeTo(value, 1);

test("the keyboard explores a surface from its optimum, and asks nothing of the service", {
  tags: "slow",
}, async () => {
  const user = await openJob({ ...BOWL, goal: { type: "minimum" } });
  const { page, text, keys, requested } = user;
  const control = (role: "slider" | "combobox", name: string) => page.locator("#surface").getByRole(role, { name });
  const setting = async (name: string) => Number(await control("slider", name).getAttribute("aria-valuetext"));
  const value = async () =>
    Number(/= (\S+)/.exec(await page.locator("#surface-value").innerText())?.[1].replace("−", "-"));
  await text("#headline .answer").toMatch(/^Minimum\s+load = 0\.[12].*servers = 3\s.*95%/s);
  await text("#slices strong").toBe("Along load\nAlong rate\nAlong servers");
  expect([await setting("load"), (await setting("rate")) / 10, await setting("servers")]).toEqual([
    near(0.2),
    near(1),
    3,
  ]);
  expect(await lowestPlace(page)).toEqual([near(0.2), near(0.75)]);

  // Space does nothing to a slider, so this only takes the focus there.
  await keys.toggle("servers");
  const before = requested.length;
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  expect(await setting("servers")).toBe(5);
  await eventually(value).toBeCloseTo(0.45, 1);

  await keys.toggle("rate");
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  expect(await setting("rate")).toBeCloseTo(0.01 * 1e4 ** 0.01, 4);

  await keys.enter({ Across: "rate" });
  await eventually(() => lowestPlace(page)).toEqual([near(0.75), near(0.2)]);
  expect(await control("combobox", "Up").inputValue()).toBe("load");
  expect(requested.slice(before).filter((url) => !url.includes("/jobs"))).toEqual([]);

  const { texts } = await savePlot(user, "Contours of y");
  expect(texts).toEqual(expect.arrayContaining(["rate", "load", expect.stringMatching(/, at servers = 5$/)]));
});

test("a surface has Sobol's indices, its extremes, its nodes and its code, and fits a phone", async () => {
  const variables = ["load", "rate"].map((name) => ({ name, domain: [0, 1] }));
  const user = await openJob(
    { oracle: { type: "synthetic", f: "2*load + rate", sigma: 0.001 }, variables, budget: 200 },
    { viewport: { width: 390, height: 800 }, colorScheme: "dark" },
  );
  const { page, text } = user;
  await text("#job-status").toBe("Succeeded");
  await text("#surface-analysis").toMatch(/at load\s+0\s+1\s/);
  await text("#result-subtitle").toMatch(/load in \[0,\s1\], rate in \[0,\s1\]/);
  await text("#plot-nodes figcaption").toContain("Where the samples went");
  const bars = await pixelsOf(page.locator("#plot-sobol"), "accent");
  const lengthIn = (half: number) => Math.max(...bars.filter(({ y }) => Math.floor(2 * y) === half).map(({ x }) => x));
  expect([lengthIn(1), lengthIn(0)]).toEqual([near(0.8), near(0.2)]);
  expect((await savePlot(user, "What matters")).texts).toEqual(expect.arrayContaining(["load", "80%", "alone"]));
  expect(await page.locator("#plots, #answers").filter({ visible: true }).count()).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.locator("#format").selectOption("javascript");
  await text("#code").toContain("approximation(x_load, x_rate)");
});
