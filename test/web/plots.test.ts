import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { forThisTest } from "../support/cleanup.ts";
import { startCountingOracle } from "../support/counting-oracle.ts";
import { pixelsOf, savePlot } from "../support/plots.ts";
import { eventually, sharedSite } from "../support/visit.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const site = sharedSite();
const openJob: typeof site.openJob = (request, options) => site.openJob({ seed: 1, ...request }, options);
const synthetic = (f: string, sigma: string | number) => ({ type: "synthetic", f, sigma });

test("a power law is straight on logarithmic axes, and saved at full size from a phone", { tags: "slow" }, async () => {
  const request = { oracle: synthetic("x^2", "x^2/100"), domain: [0.01, 100], xScale: "log", yScale: "log" };
  const user = await openJob({ ...request, budget: 300 }, { viewport: { width: 390, height: 800 } });
  const { page, text } = user;
  await text("#job-status").toBe("Succeeded");
  await text("#analysis").toMatch(/Maximum\s+100\s/);
  const line = await pixelsOf(page.locator("#plot-curve"), "accent");
  expect(line.length).toBeGreaterThan(20);
  // The y axis has a margin of 6% at each end.
  expect(Math.max(...line.map(({ x, y }) => Math.abs((x + 0.06) / 1.12 - y)))).toBeLessThan(0.03);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  const { name, width, texts } = await savePlot(user, "Approximation");
  expect([name, width > 1000]).toEqual(["approximation.png", true]);
  expect(texts).toEqual(expect.arrayContaining(["Approximation", "f(x) = x^2", "true f", "x", "y", "0.1", "10"]));
  expect(texts).toContainEqual(expect.stringMatching(/^Error bound 0\.\d+ in ln y, at 95% confidence$/));
});

test("no line passes through a jump, and pieces are analysed and exported", { tags: "slow" }, async () => {
  const { page, text, headline, keys } = await openJob({
    oracle: synthetic("x < 0.5 ? 2 : 5", 0.01),
    split: "auto",
    budget: 600,
  });
  await text(headline("Stopped by")).toBe("Budget");
  await text(headline("Jump at")).toMatch(/^0\.(49|5)/);
  await text("#plot-curve figcaption").toContain("jump");
  await text("#plot-decay figcaption").toContain("piece 2");
  await text("#analysis").toMatch(/Integral\s+5\.[45]/);
  const lines = await Promise.all(["accent", "truth"].map((ink) => pixelsOf(page.locator("#plot-curve"), ink)));
  expect(new Set(lines.flat().map(({ y }) => Math.floor(3 * y)))).toEqual(new Set([0, 2]));
  await keys.enter({ Format: "javascript" });
  await text("#code").toContain("function approximation");
});

test("crossings are counted alike in the headline and the table, one at a typed split too", {
  tags: "slow",
}, async () => {
  const { page, text, keys } = await openJob({
    oracle: synthetic("x < 0.5 ? sin(12*x) : 50", 0.01),
    split: [0.5],
    goal: { type: "crossing", level: 0 },
    budget: 800,
  });
  await text("#job-status").toBe("Succeeded");
  await text("#headline .answer").toMatch(/^(Crossing of 0\s+x = .*\s+){5}6 crossings\./);
  await keys.press("Show all 6 crossings");
  await text("#headline .answer").toMatch(/x = 0\.5\s+6 crossings/);
  await text("#tally").toMatch(/^6 roots;/);
  await text("#analysis").toMatch(/Crossing, by a jump\s+0\.5\s/);
  const heights = (await pixelsOf(page.locator("#plot-error"), "truth")).map(({ y }) => y);
  expect(Math.max(...heights) - Math.min(...heights)).toBeGreaterThan(0.1);
});

test("the band is narrow where the noise is small", { tags: "slow" }, async () => {
  const { page, text } = await openJob({ oracle: synthetic("x", "x > 0 ? 1 : 1e-4"), budget: 2000 });
  await text("#job-status").toBe("Succeeded");
  const heightAt = (share: number) =>
    page.locator("#plot-error canvas").evaluate((canvas: HTMLCanvasElement, share) => {
      const { data } = canvas.getContext("2d").getImageData(share * canvas.width, 0, 1, canvas.height);
      return data.filter((alpha, i) => i % 4 === 3 && alpha === 0x2b).length;
    }, share);
  await eventually(() => heightAt(0.85)).toBeGreaterThan(20);
  expect(await heightAt(0.2)).toBeLessThan(5);
});

test("an optimum and its rival are the headline, and marked, also where the one variable has a name", {
  tags: "slow",
}, async () => {
  const user = await openJob({
    oracle: synthetic("(load^2 - 0.25)^2", 0.02),
    variables: [{ name: "load", domain: [-1, 1] }],
    goal: { type: "minimum" },
    budget: 600,
  });
  const { page, text } = user;
  await text("#job-status").toBe("Succeeded");
  await text("#headline > :first-child").toMatch(/^Minimum\s+load = −?0\.[45]\d* \(\S+\sto\s\S+\).*Or\s+load = .*95%/s);
  const rings = (await pixelsOf(page.locator("#plot-curve"), "found")).map(({ x }) => Math.round(4 * x));
  expect(new Set(rings)).toEqual(new Set([1, 3]));
  expect((await savePlot(user, "Error")).texts).toEqual(expect.arrayContaining(["load", "f − p"]));
});

test.for([
  ["x^2 * (x + 0.7)", 0, /^Crossing of 0\s+x = −0\.[67].*May touch 0\s+x = /s],
  ["x^2", 2, /^Crossing of 2\s+none: f does not reach 2/],
] as const)("the headline says how %s meets the level %d", { tags: "slow" }, async ([f, level, answer]) => {
  const { text } = await openJob({ oracle: synthetic(f, 0.02), goal: { type: "crossing", level }, budget: 600 });
  await text("#headline .answer").toMatch(answer);
});

test("a rate has a logit axis, with the means of 0 and 1 at its edges", { tags: "slow" }, async () => {
  const oracle = { type: "synthetic", f: "1/(1 + exp(-x))", noise: "bernoulli" };
  const user = await openJob({ oracle, domain: [-6, 6], yScale: "logit", budget: 1000 });
  const { text } = user;
  await text("#job-status").toBe("Succeeded");
  await text("#plot-curve figcaption").toContain("off the scale");
  expect((await savePlot(user, "Approximation")).texts).toEqual(expect.arrayContaining(["0.01", "0.5", "0.99"]));
});

test("a running job has its answer so far, as only an estimate", { tags: "slow" }, async () => {
  const simulator = (await forThisTest(startCountingOracle())).open({ holdAfter: 8 });
  const oracle = { type: "http", url: simulator.url, concurrency: 1, batchSize: 100 };
  const { text } = await openJob({ oracle, goal: { type: "maximum" }, budget: 2000 });
  await text("#headline .answer").toMatch(/^Maximum\s+x = .*Only an estimate/s);
  await text("#job-status").toBe("Running");
  await text("#plot-curve figcaption").toContain("maximum");
});

test("a table of single rows has its names and dates on the axes, as text, and no plot of counts", {
  tags: "slow",
}, async () => {
  const day = (i: number) => new Date(Date.UTC(2024, 0, 1 + 7 * i)).toISOString().slice(0, 10);
  const rows = Array.from({ length: 53 }, (_, i) => `${day(i)},${i + 0.1 * Math.sin(i * i)}`);
  const user = await site.open();
  await user.drop("<b>.csv", [`day,${MARKUP}`, ...rows].join("\n"));
  const { page, text } = user;
  await text("#result-subtitle").toContain("[2024-01-01, 2024-12-30]");
  await text("#analysis").toMatch(/Maximum\s+2024-12-30\s/);
  expect(await page.locator("#plot-samples").isVisible()).toBe(false);
  await page.locator("#plot-curve .u-over").hover();
  await text("#plot-curve .readout").toMatch(/^day: 2024-0[67]-/);
  const { texts } = await savePlot(user, "Approximation");
  expect(texts).toEqual(expect.arrayContaining(["<b>.csv", MARKUP, "day (UTC)", "2024-07"]));
  expect(await page.locator("main :is(img, b)").count()).toBe(0);
  await page.locator("#format").selectOption("python");
  await text("#code").toContain("def approximation");
});

test("the page's script carries the licence of each package in it, and holds no validator", () => {
  const script = readFileSync("dist/web/main.js", "utf8");
  const packages = Array.from(script.matchAll(/^\/\*! Includes (\S+)\.$/gm), ([, name]) => name);
  expect(packages).toEqual(expect.arrayContaining(["uplot", "d3-contour", "d3-scale"]));
  expect(packages).not.toContain("zod");
  for (const name of packages) expect(script).toContain(readFileSync(`node_modules/${name}/LICENSE`, "utf8"));
});
