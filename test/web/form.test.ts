import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { forThisTest } from "../support/cleanup.ts";
import { startCountingOracle } from "../support/counting-oracle.ts";
import { sharedSite } from "../support/visit.ts";

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };

const site = sharedSite();

async function sent(page: Page, route: string, act: () => Promise<void>) {
  const [request] = await Promise.all([page.waitForRequest(`**/${route}`), act()]);
  return request.postDataJSON();
}

const focused = (page: Page) => page.evaluate(() => document.activeElement?.ariaLabel);

describe("the form, by keyboard", () => {
  test("a name, a goal, scales, pieces and a step are sent, refused at their fields, and filled from a link", {
    tags: "slow",
  }, async () => {
    const { page, keys, text, beside } = await site.open({ hasRefusals: true });
    await keys.radio("Formulas");
    await keys.enter({
      "Function f(x)": "x",
      "Noise σ(x)": "0.1",
      "Domain from": "1",
      "Domain to": "9",
      Budget: "200",
    });
    await keys.unfold("Goal, scales and pieces");
    await keys.enter({ Goal: "crossing", "Goal level": "-1", "Goal tolerance": "1e-6" });
    await keys.enter({ "Scale of x": "log", "Scale of y": "log", Split: "12", Step: "0.25" });
    await keys.unfold("Name and more settings");
    await keys.enter({ Name: "<b>Ramp</b>" });
    await keys.press("Compare methods");
    await beside("Goal").toContain("cannot aim at a goal");
    await beside("Split").toContain("cannot fit in pieces");
    await keys.press("Run");
    await beside("Goal level").toContain("Goal level is -1, which has no place on a log scale");
    await beside("Split").toContain("Split has 12, which is not strictly inside");

    await keys.enter({ "Goal level": "3.1", Split: "5" });
    const request = await sent(page, "approximate", () => keys.press("Run"));
    const goal = { type: "crossing", level: 3.1, tolerance: 1e-6 };
    expect(request).toMatchObject({ label: "<b>Ramp</b>", goal, xScale: "log", yScale: "log", split: [5], step: 0.25 });
    await text("#result-title").toBe("<b>Ramp</b>");
    await text("#recent-jobs [aria-current=true]").toMatch(/^<b>Ramp<\/b>\s+Succeeded\s.*crossing of 3.1 · log x/);
    await beside("Goal tolerance").toBe("The tolerance was not reached.");

    await page.reload();
    await text("#job-status").toBe("Succeeded");
    expect(await sent(page, "approximate", () => keys.press("Run"))).toEqual({ ...request, confidence: 0.95 });
  });

  test("variables are added and removed, refused at their own controls, and filled from a link", {
    tags: "slow",
  }, async () => {
    const { page, keys, field, text, beside } = await site.open({ hasRefusals: true });
    await keys.radio("Formulas");
    await keys.enter({ "Function f(x)": "x * rate", "Noise σ(x)": "0.1", "Domain from": "0", Budget: "100" });
    await keys.press("Add a variable");
    await keys.press("Add a variable");
    await keys.enter({ "Variable 3 name": "rate", "Variable 3 scale": "log", "Variable 1 step": "0.1" });
    await keys.press("Remove variable 2");
    await keys.press("Run");
    await beside("Variable 2 scale").toContain('The scale is "log", which needs values above 0');
    await beside("Variable 2 from").toBe("");
    expect(await focused(page)).toBe("Variable 2 scale");

    await keys.enter({ "Variable 2 from": "0.5" });
    const request = await sent(page, "approximate", () => keys.press("Run"));
    expect(request.variables).toEqual([
      { name: "x", domain: [0, 1], step: 0.1 },
      { name: "rate", domain: [0.5, 1], scale: "log" },
    ]);
    await text("#result-title").toBe("f(x, rate) = x * rate");
    await page.reload();
    await text("#job-status").toBe("Succeeded");
    expect(await sent(page, "approximate", () => keys.press("Run"))).toEqual({ ...request, confidence: 0.95 });

    await keys.press("Remove variable 2");
    expect([await field("Domain from").inputValue(), await field("Step").inputValue()]).toEqual(["0", "0.1"]);
  });

  test("a preset brings its variables, and cannot be compared", { tags: "slow" }, async () => {
    const { keys, text, beside } = await site.open();
    await keys.enter({ Preset: "queue-rates", "Variable 2 to": "3", Budget: "100" });
    await keys.press("Compare methods");
    await beside("Variable 1 from").toContain("cannot work in several variables");
    await keys.press("Run");
    await text("#result-subtitle").toMatch(/arrival in \[0.1,\s0.8\], service in \[1,\s3\]/);
    await text("#job-status").toBe("Succeeded");
  });

  test("what is typed outlasts a look at a preset, is never misread, and is called by its label", {
    tags: "slow",
  }, async () => {
    const { keys, field, text, beside } = await site.open({ hasRefusals: true });
    await keys.radio("Formulas");
    await keys.unfold("Goal, scales and pieces");
    await keys.enter({ "Function f(x)": "x", "Noise σ(x)": "x - 2", "Domain from": "0", Budget: "50", Split: "0,3" });
    await keys.radio("Preset");
    await keys.enter({ Preset: "two-stations" });
    expect(await field("Output 2 name").inputValue()).toBe("time");
    await keys.radio("Formulas");
    await keys.press("Run");
    await beside("Split").toContain("“0,3” may be one number or two");

    await keys.enter({ Split: "", "Scale of x": "log" });
    await keys.press("Run");
    await beside("Scale of x").toMatch(/starts at 0; .* leave out “Scale of x”/);
    await keys.enter({ "Scale of x": "" });
    await keys.press("Run");
    await text("#notices").toMatch(/Noise σ\(x\) is -[\d.]+ at/);
  });

  test("outputs, limits, choices, a region and a table to start from are sent, and filled from a link", {
    tags: "slow",
  }, async () => {
    const { page, keys, text, beside } = await site.open({ hasRefusals: true });
    await keys.radio("Formulas");
    await keys.enter({ "Function f(x)": "x + rule", "Noise σ(x)": "0.01", "Domain from": "0" });
    await keys.press("Add a variable");
    await keys.enter({ "Variable 2 name": "rule", "Variable 2 scale": "choices", "Variable 2 choices": "1, 2" });
    await keys.press("Add an output");
    await keys.enter({ "Output 2 name": "time", "Output 2 scale": "log", "Output 2 function": "2 - q" });
    await keys.press("Run");
    await beside("Output 2 function").toContain('Unknown name "q"');
    await beside("Output 1 function").toBe("");
    await keys.enter({ "Output 2 function": "2 - x" });
    await keys.enter({ "Output 2 noise": "0.01", "Output 2 tolerance": "1e-9" });
    await keys.press("Start from a table");
    await keys.choose("Table to start from", "runs.csv", "time;cost;id;rule;x\n1,9;0,1;7;1;0,1\n;1,5;8;2;0,5\n");
    await keys.enter({ "Column of y1": "" });
    await keys.press("Run");
    await beside("Column of y1").toContain("needs a column for each");
    await keys.enter({ "Column of y1": "2", Budget: "16" });
    await text("#start-state").toContain("2 rows");
    await keys.unfold("Goal, scales and pieces");
    await keys.enter({ Goal: "minimum", "time at most": "1.5", "Round size": "8", "Only where": "x <= 0.9" });
    await keys.unfold("Name and more settings");
    await keys.enter({ Seed: "1" });

    const request = await sent(page, "approximate", () => keys.press("Run"));
    expect(request).toMatchObject({
      oracle: { f: ["x + rule", "2 - x"], sigma: ["0.01", "0.01"] },
      variables: [{ name: "x" }, { name: "rule", choices: ["1", "2"] }],
      outputs: [{ name: "y1" }, { name: "time", yScale: "log" }],
      tolerance: { time: 1e-9 },
      goal: { type: "minimum", output: "y1", constraints: [{ output: "time", max: 1.5 }] },
      roundSize: 8,
      where: "x <= 0.9",
      start: {
        x: [
          [0.1, "1"],
          [0.5, "2"],
        ],
        y: [
          [0.1, 1.9],
          [1.5, null],
        ],
      },
    });
    await text("#job-status").toBe("Succeeded");
    await page.reload();
    await text("#job-status").toBe("Succeeded");
    await keys.unfold("Name and more settings");
    await keys.enter({ Seed: "1" });
    expect(await sent(page, "approximate", () => keys.press("Run"))).toEqual({ ...request, confidence: 0.95 });
  });

  test("a finished job goes on with a goal, and then without it", { tags: "slow" }, async () => {
    const oracle = { type: "synthetic", f: "x^2", sigma: 0.05 };
    const { id, page, keys, text } = await site.openJob({ oracle, budget: 200, seed: 1 });
    await text("#job-status").toBe("Succeeded");
    await keys.enter({ "New budget": "200", "New goal": "minimum" });
    await keys.press("Refine");
    await text("#code").toContain('"found"');
    await text("#recent-jobs [aria-current=true]").toContain(`minimum · from #${id.slice(-6)}`);
    await keys.enter({ "New goal": "" });
    expect(await sent(page, "resume", () => keys.press("Refine"))).toEqual({ budget: 800, goal: null });
    await text("#job-samples").toBe("800 of 800 samples");

    await keys.enter({ "Copy as": "Command" });
    await text("#curl").toMatch(/^npx heterocheb run.*--f 'x\^2'.*--budget 800/s);
    await text("#curl-note").toContain("starts afresh");
    await keys.enter({ "Copy as": "Python" });
    await text("#curl").toContain('"goal": None');
  });
});

describe("after a failure", () => {
  test("a job that failed on its domain offers another domain, with the oracle's headers, and no resume", {
    tags: "slow",
  }, async () => {
    const simulator = (await forThisTest(startCountingOracle())).open({ f: Math.sqrt });
    const { page, keys, text } = await site.open();
    await keys.radio("URL");
    await keys.unfold("other oracle options");
    await keys.enter({
      "Oracle URL": simulator.url,
      "Options, as JSON": '{"headers": {"x-token": "t"}}',
      Budget: "200",
    });
    await keys.press("Run");
    await text("#notices").toContain("no value on part of the domain");
    expect(await page.locator("#resume").isVisible()).toBe(false);

    await keys.radio("Preset");
    await keys.press("Change the domain");
    expect(await focused(page)).toBe("Domain from");
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.type("0.5\n");
    await text("#job-status").toBe("Succeeded");
    expect(simulator.headers["x-token"]).toBe("t");
  });

  test("a mistake that shows only in the run leads to its field", async () => {
    const { page, keys, text } = await site.openJob({ oracle: { type: "synthetic", f: "x", sigma: "x" }, budget: 100 });
    await text("#notices").toContain("noise cannot be negative");
    expect(await page.locator("#resume").isVisible()).toBe(false);
    await keys.press("Correct the request");
    expect(await page.locator(":focus").getAttribute("id")).toBe("sigma");
  });

  test("retries are shown, and a job that timed out is offered longer calls", { tags: "slow" }, async () => {
    const simulator = (await forThisTest(startCountingOracle())).open({ holdAfter: 0 });
    const oracle = { type: "http", url: simulator.url, timeoutMs: 100, retries: 100, concurrency: 1 };
    const retried = await site.openJob({ oracle, budget: 50 });
    await retried.text("#job-status").toBe("Retrying");
    await retried.text("#retrying").toMatch(/^The oracle took too long.* \d+ attempts? ha/);
    await retried.keys.press("Cancel");
    await retried.text("#job-status").toBe("Cancelled");
    await retried.text("#retrying").toBe("");

    const { page, keys, text } = await site.openJob({ oracle: { ...oracle, timeoutMs: 500, retries: 0 }, budget: 50 });
    await text("#notices").toContain("The oracle took too long");
    simulator.release();
    expect((await sent(page, "resume", () => keys.press("Resume"))).oracle).toEqual({ timeoutMs: 2000 });
    await text("#job-status").toBe("Succeeded");
  });
});

test("on a phone the first screen has the plot, and the form is one press away", { tags: "slow" }, async () => {
  const { page, keys } = await site.open({ ...PHONE, exampleBudget: undefined });
  const bottomOf = (selector: string) => page.locator(selector).evaluate((one) => one.getBoundingClientRect().bottom);
  expect(await bottomOf("#plot-curve")).toBeLessThan(PHONE.viewport.height);
  await keys.press("New run");
  expect(await bottomOf("#run")).toBeLessThan(PHONE.viewport.height);
  await keys.radio("Formulas");
  await keys.press("Add a variable");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});
