import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { forThisTest } from "../support/cleanup.ts";
import { type CountingOracle, startCountingOracle } from "../support/counting-oracle.ts";
import { serveOnLoopback } from "../support/loopback.ts";
import { eventually, sharedSite } from "../support/visit.ts";

const MARKUP = "<img src=x onerror=alert(1)>";

const site = sharedSite();
const { open } = site;
let oracles: CountingOracle;

beforeAll(async () => {
  oracles = await startCountingOracle();
});
afterAll(() => oracles.close());

/** How many of a plot's pixels have exactly a colour of the theme. */
function inked(page: Page, plot: string, ink: string) {
  return page.locator(`${plot} canvas`).evaluate((canvas: HTMLCanvasElement, ink) => {
    const colour = getComputedStyle(canvas).getPropertyValue(`--${ink}`);
    const probe = new OffscreenCanvas(1, 1).getContext("2d");
    Object.assign(probe, { fillStyle: colour }).fillRect(0, 0, 1, 1);
    const wanted = probe.getImageData(0, 0, 1, 1).data;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((_, i) => i % 4 === 0 && wanted.every((value, k) => value === data[i + k])).length;
  }, ink);
}

test("a job on a scale and in pieces is drawn, and gives its code", { tags: "slow" }, async () => {
  const oracle = { type: "synthetic", f: "x < 1 ? 2 : 5", sigma: 0.1 };
  const request = { oracle, domain: [0, 2], budget: 1000, seed: 1, yScale: "log", split: [1] };
  const { page, text, headline } = await site.openJob(request);
  await text(headline("Stopped by")).toBe("Budget");
  await text(headline("Pieces")).toBe("2");
  await eventually(() => page.locator("#result canvas:visible").count()).toBeGreaterThan(0);
  await page.locator("#format").selectOption("javascript");
  await text("#code").toContain("Math.exp");
});

test("a job in several variables is drawn, and gives its code", { tags: "slow" }, async () => {
  const variables = ["load", "rate"].map((name) => ({ name, domain: [0, 2] }));
  const request = { oracle: { type: "synthetic", f: "load * rate", sigma: 0.1 }, variables, budget: 500, seed: 1 };
  const { page, text, headline } = await site.openJob(request);
  await text(headline("Stopped by")).toBe("Budget");
  await text("#result-subtitle").toMatch(/load in \[0,\s2\], rate in \[0,\s2\]/);
  await eventually(() => page.locator("#result canvas:visible").count()).toBeGreaterThan(0);
  await page.locator("#format").selectOption("javascript");
  await text("#code").toContain("approximation(x_load, x_rate)");
});

describe("a synthetic oracle", () => {
  test("the page opens on a preset that has run, with every plot drawn, and leaves no job", async () => {
    const before = (await site.http().get("/jobs")).body;
    const { page, text, headline } = await open({ exampleBudget: undefined });
    const result = JSON.parse(await page.locator("#code").innerText());
    expect(result.samplesUsed).toBeGreaterThan(0);
    await text(headline("Degree")).toBe(String(result.degree));
    expect(Number(await headline("Error bound").innerText())).toBe(Number(result.errorBound.toPrecision(3)));
    expect(Number(await headline("True error").innerText())).toBe(Number(result.trueError.toPrecision(3)));
    const inks = { curve: "accent", noise: "samples", samples: "samples", error: "truth", decay: "accent" };
    for (const [plot, ink] of Object.entries(inks))
      await eventually(() => inked(page, `#plot-${plot}`, ink)).toBeGreaterThan(20);
    expect((await site.http().get("/jobs")).body).toEqual(before);

    await page.locator("#plot-curve .u-over").hover();
    const [x] = (await page.locator("#plot-curve .readout").innerText()).split(" · ");
    expect(x).toMatch(/^x: −?0/);
    await text("#plot-error .readout").toContain(`${x} · f − p`);
  });

  test("formulas give roots, extrema, code, and a curl command that repeats the run", { tags: "slow" }, async () => {
    const { page, fill, press, field, text, headline, download } = await open({
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await fill("Formulas", { "Function f(x)": "x^2 - 2", "Noise σ(x)": "0", "Domain from": "0", "Domain to": "2" });
    await press("Run");
    await text(headline("Stopped by")).toBe("Resolved");
    await text("#analysis").toMatch(/Maximum\s+2\s+2\s.*Minimum\s+0\s+−2\s.*Root\s+1\.41421356/s);
    await field("Level").fill("-1.75");
    await press("Find crossings");
    await text("#analysis").toMatch(/Crossing\s+0\.5\s+−1\.75/);

    const { id: _, ...shown } = JSON.parse((await download(() => press("Download"))).text);
    await press("Copy request");
    await text("#copy-curl").toBe("Copied");
    const command = await page.evaluate(() => navigator.clipboard.readText());
    const { stdout } = await promisify(execFile)("sh", ["-c", command], { env: { PATH: process.env.PATH } });
    expect(JSON.parse(stdout)).toEqual(shown);

    await field("Format").selectOption("JavaScript");
    await text("#code").toContain("function approximation");
  });

  test("error codes and an oracle without noise can be declared, and extrema are marked", {
    tags: "slow",
  }, async () => {
    const { page, fill, press, field, text, beside } = await open({ exampleBudget: undefined });
    await text("#analysis").toContain("Maximum (certain)");
    await fill("Formulas", { "Function f(x)": "x == 1 ? -9999 : x^2", "Noise σ(x)": "0", Budget: "200" });
    await press("Run");
    await beside("Error codes").toBe("Some values look like mistakes or error codes.");

    await field("Error codes").fill("-9999, 1e30");
    await field("The oracle has no noise").check();
    const [request] = await Promise.all([page.waitForRequest("**/approximate"), press("Run")]);
    expect(request.postDataJSON()).toMatchObject({ missing: [-9999, 1e30], deterministic: true });
    await text("#analysis").toContain("Minimum (certain)");
    await beside("Error codes").toBe("");
  });

  test("a curve is drawn at any scale of x and y", { tags: "slow" }, async () => {
    const { page, fill, press, text } = await open();
    const tiny = { "Function f(x)": "1e-40*sin(1e20*x)", "Noise σ(x)": "0", "Domain from": "0", "Domain to": "1e-19" };
    await fill("Formulas", tiny);
    await press("Run");
    await text("#analysis").toMatch(/Root\s+3\.14159\d*e−20/);
    await eventually(() => inked(page, "#plot-error", "truth")).toBeGreaterThan(20);
  });

  test("mistakes appear beside their fields, as text, and leave the result in place", { tags: "slow" }, async () => {
    const { page, fill, press, field, text, beside } = await open({ hasRefusals: true });
    await fill("Formulas", { "Function f(x)": MARKUP, Budget: "3", "Domain from": "2" });
    await press("Run");
    await beside("Function f(x)").toMatch(/at position \d/);
    await beside("Budget").toBe("Budget must be at least 16.");
    await beside("Domain from").toContain("a < b");
    await text("#result-title").toBe("runge-half");
    expect(await page.locator(":focus").getAttribute("aria-invalid")).toBe("true");

    await field("Tolerance").fill("0,01");
    await press("Run");
    await beside("Tolerance").toContain("must be a number");
    await beside("Budget").toBe("");
  });

  test("a warning comes with the result, and marks the field that it concerns", { tags: "slow" }, async () => {
    const { fill, press, text, beside } = await open();
    // As markup, this formula would hold a tag.
    await fill("Formulas", { "Function f(x)": "x<e&&e>x?x:0", Budget: "200", Tolerance: "1e-6" });
    await press("Run");
    await text("#notices").toContain("above the tolerance");
    await beside("Tolerance").toBe("The tolerance was not reached.");
    await text("#result-title").toBe("f(x) = x<e&&e>x?x:0");
  });

  test("a comparison runs every method at one budget, and says why one cannot run", { tags: "slow" }, async () => {
    const { page, fill, press, field, text, beside } = await open({ hasRefusals: true });
    await fill("Preset", { Budget: "1,000", Tolerance: "10" });
    await press("Compare methods");
    await text(".best").toContain("Least error");
    const values = (name: string) => page.locator(`article div:has(> dt:text-is("${name}")) .value`).allInnerTexts();
    const samples = (await values("Samples")).map((count) => Number(count.replace(",", "")));
    expect(samples.map((count) => count > 800 && count <= 1000)).toEqual(Array(5).fill(true));
    await text(".best").toContain(String(Math.min(...(await values("True error")).map(Number))));
    expect(await page.locator("article canvas").count()).toBe(5);

    await page.getByText("Goal, scales and pieces").click();
    await field("Step").fill("0.1");
    await press("Compare methods");
    await beside("Step").toContain("cannot keep to a step");
  });

  test("a late answer does not replace a newer one", { tags: "slow" }, async () => {
    const { page, fill, press, text } = await open();
    let release = () => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    await page.route("**/evaluate", (route) => released.then(() => route.continue()), { times: 1 });
    await fill("Formulas", { "Function f(x)": "x - 0.25", "Noise σ(x)": "0" });
    const [held] = await Promise.all([page.waitForRequest("**/evaluate"), press("Run")]);
    await fill("Formulas", { "Function f(x)": "x - 0.75" });
    await press("Run");
    await text("#analysis").toMatch(/Root\s+0\.75\s/);
    release();
    expect(await held.response()).toBeNull();
    await text("#analysis").toMatch(/Root\s+0\.75\s/);
  });
});

describe("an oracle behind a URL", () => {
  test("a job shows its curve as it runs, and can be cancelled, refined and found again", {
    tags: "slow",
  }, async () => {
    const simulator = oracles.open({ holdAfter: 12 });
    const { page, fill, press, field, text, headline, beside, download } = await open({ hasRefusals: true });
    await fill("URL", { "Oracle URL": simulator.url, Budget: "20000" });
    await page.getByRole("button", { name: "Run" }).dblclick();
    await text("#job").toMatch(/Running\s+[1-9][\d,]* of 20,000 samples/);
    await text("#headline").toContain("only an estimate");
    await eventually(() => inked(page, "#plot-curve", "accent")).toBeGreaterThan(20);
    await text(page.locator("#recent-jobs a", { hasText: simulator.url })).toMatch(/^\S+\s+Running\s[^\n]+\n[^\n]+$/);
    const cancelledLink = page.url();

    await press("Cancel");
    await text("#job-status").toBe("Cancelled");
    await eventually(() => simulator.held.size).toBe(0);
    expect((await download(() => press("Samples as CSV"))).text).toMatch(/^x,count,mean,sigma\s+-1,/);
    await field("New budget").fill("16");
    await press("Resume");
    await beside("New budget").toContain("samples already taken");

    simulator.release();
    await field("New budget").fill("20000");
    await press("Resume");
    await text(headline("Stopped by")).toBe("Budget");
    const before = simulator.samplesAnswered;
    await field("New budget").fill("25000");
    await press("Refine");
    await text(headline("Samples")).toBe("25,000");
    expect(simulator.samplesAnswered - before).toBe(5000);

    await page.reload();
    await text(headline("Samples")).toBe("25,000");
    expect(await field("Oracle URL").inputValue()).toBe(simulator.url);
    await page.locator("#recent-jobs a", { hasText: "Cancelled" }).first().click();
    await text("#job-status").toBe("Cancelled");
    expect(page.url()).toBe(cancelledLink);
    await page.goBack();
    await text("#job-status").toBe("Succeeded");
  });

  test("a job is followed again after its events break off", { tags: "slow" }, async () => {
    const simulator = oracles.open({ holdAfter: 0 });
    const { page, fill, press, text } = await open({ hasRefusals: true });
    await page.route("**/events", (route) => route.abort());
    await fill("URL", { "Oracle URL": simulator.url, Budget: "100" });
    await press("Run");
    await text("#job-status").toBe("Reconnecting…");
    await page.unrouteAll();
    simulator.release();
    await text("#job-status").toBe("Succeeded");
  });

  test("an oracle's message is shown as text, and its headers are not shown at all", async () => {
    const oracle = await serveOnLoopback((_, response) => response.writeHead(400).end(MARKUP));
    const { page, fill, press, field, text, beside } = await open({ hasRefusals: true });
    await fill("URL", { "Oracle URL": oracle.url });
    await page.getByText("other oracle options").click();
    await field("Options, as JSON").fill('{"retries": -1}');
    await press("Run");
    await beside("Options, as JSON").toBe("retries must be at least 0.");

    await field("Options, as JSON").fill('{"headers": {"x-token": "hush-hush"}}');
    await press("Run");
    await text("#notices").toContain(MARKUP);
    await beside("Oracle URL").toBe("The oracle failed.");
    expect(oracle.received[0].headers["x-token"]).toBe("hush-hush");
    expect(await page.locator("#stage").textContent()).not.toContain("hush-hush");
    expect(await page.locator("main img").count()).toBe(0);
  });

  test("a comparison asks before it spends samples", { tags: "slow" }, async () => {
    const simulator = oracles.open();
    const { page, fill, press, text } = await open();
    await fill("URL", { "Oracle URL": simulator.url, Budget: "100" });
    const questions: string[] = [];
    page.on("dialog", (dialog) => (questions.push(dialog.message()) === 1 ? dialog.dismiss() : dialog.accept()));
    await press("Compare methods");
    await text("#result-title").toBe("runge-half");
    expect([questions, simulator.seeds]).toEqual([[expect.stringContaining("up to 400 samples")], []]);

    await press("Compare methods");
    await eventually(() => page.locator("article canvas").count()).toBe(4);
    expect(simulator.samplesAnswered).toBeLessThanOrEqual(400);
  });
});

describe("ways of visiting", { tags: "slow" }, () => {
  test("a key is asked for, works for jobs too, and stays out of URLs and the curl command", async () => {
    const keyed = await forThisTest(startApp({ API_KEYS: "open-sesame" }));
    const { page, fill, press, field, text, beside, requested } = await site.visit(keyed.url, {
      hasRefusals: true,
    });
    await beside("API key").toContain("needs an API key");
    await field("API key").fill("wrong");
    await press("Use key");
    await beside("API key").toContain("does not know this key");
    await field("API key").fill("open-sesame");
    await press("Use key");
    await text("#result-title").toBe("runge-half");

    await fill("Preset", { Budget: "500" });
    await press("Run");
    await text("#job-status").toBe("Succeeded");
    await page.reload();
    await text("#curl").toContain("Bearer $API_KEY");
    expect([...requested, page.url(), await page.locator("body").textContent()].join()).not.toContain("open-sesame");
  });

  test("the first stop of the keyboard skips the form", async () => {
    const { page } = await open();
    for (const key of ["Tab", "Enter", "Tab"]) await page.keyboard.press(key);
    expect(await page.locator("#stage :focus").count()).toBe(1);
  });

  test("the keyboard alone chooses a source, types a formula and runs it", async () => {
    const { page, text } = await open();
    for (const key of ["Tab", "Tab", "Tab", "Tab", "ArrowRight", "Tab"]) await page.keyboard.press(key);
    await page.keyboard.type("x - 0.5");
    await page.keyboard.press("Tab");
    await page.keyboard.type("0\n");
    await text("#analysis").toMatch(/Root\s+0\.5\s/);
  });

  test("on a phone nothing overflows, a run scrolls into view, and the plots follow the theme", async () => {
    const { page, fill, press, text } = await open({ viewport: { width: 340, height: 640 }, hasTouch: true });
    await fill("Formulas", { "Function f(x)": Array(40).fill("x").join("+"), Budget: "200" });
    await press("Run");
    await text("#job-status").toBe("Succeeded");
    await text("#analysis").toContain("Maximum");
    expect((await page.locator("#result-title").boundingBox())?.y).toBeLessThan(320);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);

    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    await eventually(background).not.toBe(light);
    await eventually(() => inked(page, "#plot-error", "truth")).toBeGreaterThan(20);
  });

  test("a link to a job that is gone says so, and the form still works", async () => {
    const { fill, press, text } = await site.visit("#job=gone", { hasRefusals: true });
    await text("#trouble").toContain("no such job");
    await fill("Preset", { Budget: "100" });
    await press("Run");
    await text("#job-status").toBe("Succeeded");
    await text("#trouble").toBe("");
  });

  test("the browser enforces the policy, and these tests would hear of it", async () => {
    const { page, faults } = await open();
    await page.evaluate(() => document.body.setAttribute("style", "color: red"));
    await eventually(() => faults.join()).toContain("violated style-src");
    faults.length = 0;
  });
});
