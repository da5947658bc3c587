import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { Random } from "../../src/math/statistics/random.ts";
import { workerOn } from "../support/ask-tell.ts";
import { lacks } from "../support/programs.ts";
import { scratchFolder } from "../support/scratch.ts";
import { eventually, sharedSite } from "../support/visit.ts";

const FILLED = "Bring a filled table back";

const site = sharedSite();

const jobOf = async (id: string) => (await site.http().get(`/jobs/${id}`)).body;
const rowsAt = async (id: string) => (await site.http().get(`/jobs/${id}/rows`)).body;
const measured = ({ id, x }: { id: number; x: number }) => (Math.sin(x) + 0.05 * new Random(id).normal()).toFixed(3);
const rowsOf = (table: string) => table.trim().split("\n").slice(1);

/** The table with a y in its first `count` rows. */
function filledIn(table: string, count = Number.POSITIVE_INFINITY) {
  const rows = rowsOf(table).map((row, i) => {
    const [, x, seed] = row.split(",").map(Number);
    return i < count ? `${row}${Math.sin(x) + 0.1 * new Random(seed).normal()}` : row;
  });
  return ["id,x,seed,y", ...rows].join("\n");
}

test("a person fills in round after round by keyboard, through a reload and a bad table", {
  tags: "slow",
}, async () => {
  const { page, keys, text, headline, beside, download, drop } = await site.open({ hasRefusals: true });
  const round = () => download(() => keys.press("Download the round"));
  await keys.radio("Bench");
  await keys.unfold("more settings");
  await keys.enter({ "Domain from": "0", "Domain to": "2", Budget: "300", Name: "Kiln", Seed: "1" });
  await keys.press("Start");
  await text("#round").toMatch(/^Round 1: (\d+) of its \1 rows are open/);
  await text("#recent-jobs a").toMatch(/^Kiln\s+Waiting/);
  const first = await round();
  const size = rowsOf(first.text).length;
  expect(first.name).toMatch(/-round-1\.csv$/);
  expect((await round()).text).toBe(first.text);

  await keys.choose(FILLED, "some.csv", filledIn(first.text, 5));
  await text("#told").toBe("Took 5 new rows from some.csv.");
  await text("#round").toBe(`Round 1: ${size - 5} of its ${size} rows are open.`);
  await keys.choose(FILLED, "some.csv", `${filledIn(first.text, 7)}<b>oops`);
  await beside(FILLED).toMatch(/"<b>oops" is not a number.*Nothing of this table was taken/);
  await keys.choose(FILLED, "some.csv", filledIn(first.text, 5));
  await text("#told").toBe("some.csv has no new y.");

  await page.reload();
  await text("#round").toBe(`Round 1: ${size - 5} of its ${size} rows are open.`);
  expect(rowsOf((await round()).text)).toEqual(rowsOf(first.text).slice(5));
  await drop("all.csv", filledIn(first.text));
  await text("#round").toMatch(/^Round 2\b/);
  await page.locator("#plot-curve canvas").waitFor();
  const bound = async () => Number(await headline("Error bound").innerText());
  const early = await bound();

  await page.reload();
  for (let number = 2; ; number++) {
    await text("#job").toMatch(new RegExp(`Round ${number}\\b|Succeeded`));
    if (!(await page.locator("#round").isVisible())) break;
    await keys.choose(FILLED, "next.csv", filledIn((await round()).text));
  }
  await text(headline("Samples")).toBe("300");
  await eventually(bound).toBeLessThan(early);
  await text("#result-title").toBe("Kiln");
});

test("rows that a worker holds are still given, and a table in hand outlives a cancel", { tags: "slow" }, async () => {
  const user = await site.openJob({ oracle: { type: "ask-tell" }, budget: 200, seed: 2 }, { hasRefusals: true });
  const { id, page, keys, field, text, beside, download, drop } = user;
  const { body } = await site.http().post(`/jobs/${id}/ask`).send({ count: 1000 }).expect(200);
  const table = (await download(() => keys.press("Download the round"))).text;
  expect(rowsOf(table).length).toBe(body.samples.length);

  await drop("other.csv", filledIn(table).replaceAll(/,\d+,(?=[^,]*$)/gm, ",7,"));
  await beside(FILLED).toMatch(/^(Row \d+: Sample \d+ has the seed [^:]+){3}More rows are refused/);
  user.decline();
  await keys.press("Cancel");
  expect([user.questions, (await jobOf(id)).status]).toEqual([[expect.stringContaining("Cancel this")], "running"]);
  await keys.press("Cancel");
  await text("#job-status").toBe("Cancelled");
  await drop("some.csv", filledIn(table, 5));
  await text("#told").toBe("Took 5 new rows from some.csv.");
  await text("#job-samples").toBe("5 of 200 samples");

  await field("y of sample 6").fill("0.12");
  await keys.press("Resume");
  await text("#job-status").toBe("Waiting");
  expect(await field("y of sample 6").inputValue()).toBe("0.12");
  await drop("late.csv", filledIn(table));
  await text("#round").toMatch(/^Round 2\b/);

  await page.goBack();
  await text("#successor").toContain(`#${(await jobOf(id)).resumedAs.slice(-6)}`);
  expect(await page.locator("#resume").isVisible()).toBe(false);
  await keys.follow(page.locator("#successor a"));
  await text("#round").toMatch(/^Round 2\b/);
});

test("values are typed by keyboard, outlive a reload and an outage, and are corrected after the end", {
  tags: "slow",
}, async () => {
  const user = await site.openJob({ oracle: { type: "ask-tell" }, budget: 40, seed: 3 }, { hasRefusals: true });
  const { id, page, keys, field, text, beside, headline } = user;
  await text("#sheet-summary").toMatch(/\d+ open/);
  const { rows } = await rowsAt(id);
  const odd: Record<number, string> = { 3: "769.6", 5: "NaN", 7: "0,5" };
  const typed = rows.map((row) => odd[row.id] ?? measured(row));
  await keys.enter({ "y of sample 1": "" });
  for (const y of typed) await page.keyboard.insertText(y).then(() => page.keyboard.press("Enter"));

  await page.route("**/tell", (route) => route.abort(), { times: 1 });
  await page.keyboard.press("Enter");
  await text("#trouble").toContain("not available");
  await text("#sheet-saved").toBe(`${rows.length} rows are not saved, and kept as typed.`);
  await page.reload();
  await text("#sheet-summary").toContain(`${rows.length} open · ${rows.length} not saved`);
  await keys.press("Save");
  await beside("y of sample 7").toContain("must be a number");
  await beside("y of sample 5").toBe("Taken as a failed run.");
  await beside("y of sample 3").toContain("y looks wrong");
  await text("#sheet-summary").toMatch(/1 open · 1 failed run · 1 looks wrong · 1 not saved$/);
  await keys.enter({ "y of sample 7": measured(rows[6]) });
  await keys.press("Save");
  await text("#round").toMatch(/^Round 2\b/);

  await workerOn({ http: site.http() }, id).finish(100, (open) =>
    open.map((row) => ({ id: row.id, y: measured(row) })),
  );
  await text("#notices").toContain("Sample 3 was told as 769.6");
  const bound = async () => Number(await headline("Error bound").innerText());
  expect(await bound()).toBeGreaterThan(5);
  await keys.unfold("Samples ·");
  await keys.enter({ Show: "suspect" });
  await eventually(() => page.locator("#sheet-table tbody").count()).toBe(1);
  await keys.enter({ "y of sample 3": measured(rows[2]) });
  await keys.press("Save");
  await text("#sheet-saved").toBe("Corrected 1 row.");
  await eventually(bound).toBeLessThan(1);
  await text("#sheet-summary").toBe("Samples · 40 saved · 1 failed run");
  expect(await field("Show").isVisible()).toBe(true);

  await keys.enter({ "New budget": "60" });
  await keys.press("Refine");
  await text("#job-status").toBe("Waiting");
  await page.locator("#plot-curve canvas").waitFor();
  await text(headline("Samples")).toBe("40");
});

test("settings, choices and each output are typed, in a table of several pages", { tags: "slow" }, async () => {
  const variables = [
    { name: "heat", domain: [0, 100] },
    { name: "glaze", choices: ["matt", "<b>gloss</b>"] },
  ];
  const outputs = [{ name: "cost" }, { name: "gain" }];
  const request = { oracle: { type: "ask-tell" }, variables, outputs, budget: 10_000, seed: 4 };
  const { id, page, keys, field, text, beside } = await site.openJob(request, { hasRefusals: true });
  await text("#sheet-pager").toMatch(/1–100 of [\d,]{3,}/);
  expect(await page.locator("#sheet-table tbody").count()).toBe(100);
  const glaze = (await field("glaze of sample 1").inputValue()) === "matt" ? "<b>gloss</b>" : "matt";
  await keys.enter({ "heat of sample 1": "41.5", "glaze of sample 1": glaze });
  await keys.enter({ "cost of sample 1": "2", "gain of sample 1": "NaN" });
  await page.keyboard.press("Enter");
  await keys.enter({ "heat of sample 2": "250.5", "cost of sample 2": "3", "gain of sample 2": "4" });
  await keys.press("Next rows");
  await keys.enter({ "cost of sample 101": "5" });

  await keys.press("Save");
  await text("#sheet-saved").toBe("Saved 1 row. 2 rows are not saved, and kept as typed.");
  await beside("heat of sample 2").toContain("outside this run's region");
  await beside("gain of sample 101").toContain("gain is empty");
  expect((await rowsAt(id)).rows[0]).toEqual({ id: 1, x: [41.5, glaze], y: [2, null], failed: true });
  await keys.press("Undo in sample 2");
  await text("#sheet-summary").toMatch(/ 1 not saved$/);
});

test("a round's table goes through LibreOffice and back", {
  tags: "slow",
  skip: lacks("soffice", "--version"),
}, async () => {
  const variables = [
    { name: "heat", domain: [0, 1] },
    { name: "glaze", choices: ["true", "1.50", "=A1", "matt, fine"] },
  ];
  const request = { oracle: { type: "ask-tell" }, variables, budget: 60, seed: 5 };
  const { id, keys, text, download } = await site.openJob(request);
  const table = (await download(() => keys.press("Download the round"))).text;
  const asked = (await rowsAt(id)).rows;

  // Each y is a formula, so only a spreadsheet that has really read the table can give its value.
  const [header, ...lines] = table.trim().split("\n");
  const filled = lines.map((line, i) => `${line}${i === 0 ? "=1/0" : `=B${i + 2}/3`}`);
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  writeFileSync(join(path, "round.csv"), [header, ...filled].join("\n"));
  const profile = `-env:UserInstallation=${pathToFileURL(join(path, "profile"))}`;
  const reading = "--infilter=CSV:44,34,76,1,,1033,false,true,false,false,false,0,true";
  await promisify(execFile)("soffice", [profile, "--headless", reading, "--convert-to", "xlsx", "round.csv"], {
    cwd: path,
  });

  await keys.choose(FILLED, "round.xlsx", readFileSync(join(path, "round.xlsx")));
  await text("#told").toBe(`Took ${asked.length} new rows from round.xlsx. 1 of its rows is a failed run.`);
  expect((await rowsAt(id)).rows.slice(0, asked.length)).toMatchObject(
    asked.map(({ id, x }, i) => ({ id, x, y: [i === 0 ? null : expect.closeTo(x[0] / 3, 13)] })),
  );
});
