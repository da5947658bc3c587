import { expect, test } from "vitest";
import { Random } from "../../src/math/statistics/random.ts";
import { eventually, sharedSite } from "../support/visit.ts";

const FILLED = "2. Bring them back";

const site = sharedSite();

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
    if (!(await page.locator("#bench").isVisible())) break;
    await keys.choose(FILLED, "next.csv", filledIn((await round()).text));
  }
  await text(headline("Samples")).toBe("300");
  await eventually(bound).toBeLessThan(early);
  await text("#result-title").toBe("Kiln");
});

test("rows that a worker holds are still given, and a table in hand outlives a cancel", async () => {
  const { id, keys, text, beside, download, drop } = await site.openJob(
    { oracle: { type: "ask-tell" }, budget: 200, seed: 2 },
    { hasRefusals: true },
  );
  const { body } = await site.http().post(`/jobs/${id}/ask`).send({ count: 1000 }).expect(200);
  const table = (await download(() => keys.press("Download the round"))).text;
  expect(rowsOf(table).length).toBe(body.samples.length);

  await drop("other.csv", filledIn(table).replaceAll(/,\d+,(?=[^,]*$)/gm, ",7,"));
  await beside(FILLED).toMatch(/^(Row \d+: Sample \d+ has the seed [^:]+){3}More rows are refused/);
  await keys.press("Cancel");
  await keys.press("Resume");
  await text("#job-status").toBe("Waiting");
  await drop("late.csv", filledIn(table));
  await text("#round").toMatch(/^Round 2\b/);
});
