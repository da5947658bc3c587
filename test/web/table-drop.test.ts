import { expect, test } from "vitest";
import { tableFile } from "../support/tables.ts";
import { sharedSite } from "../support/visit.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const rows = Array.from({ length: 40 }, (_, i) => `${i + 1},${i - 9 + 0.01 * Math.sin(i * i)},${1 + (i % 7)},ok`);
const AMBIGUOUS = [`load,${MARKUP},shift,note`, ...rows].join("\n");

const site = sharedSite();

test("an ambiguous table shows its first rows as text, and its columns are picked by keyboard", {
  tags: "slow",
}, async () => {
  const { page, keys, text, headline, beside } = await site.open({ hasRefusals: true });
  await keys.radio("CSV");
  await keys.choose("CSV file or workbook", `${MARKUP}.csv`, AMBIGUOUS);
  await beside("load as x").toContain(MARKUP);
  await beside("load as x").not.toContain("?x=");
  await text("#first-rows tbody tr:first-child").toMatch(/^1\s+-9\s+1\s+ok$/);
  expect(await page.locator("#result").isVisible()).toBe(false);
  expect(await page.getByLabel("note as y").count()).toBe(0);

  await keys.press("Fit these columns");
  await beside("load as x").toContain("Pick from 1 to 20 columns");
  await keys.toggle("load as x");
  await keys.toggle(`${MARKUP} as y`);
  await keys.press("Fit these columns");
  await text(headline("Samples")).toBe("40");
  await text("#result-title").toBe(`${MARKUP}.csv`);
  await text("#analysis").toMatch(/Root\s+(9\.9|10)/);
  expect(await page.locator("main img").count()).toBe(0);

  await keys.toggle("shift as x");
  await keys.press("Fit these columns");
  await text("#result-subtitle").toMatch(/load in \[1,\s40\], shift in \[1,\s7\]/);
  await keys.enter({ "Variable 2 scale": "log", "Variable 2 to": "5" });
  await keys.press("Fit");
  await beside("Variable 2 to").toContain("must hold every shift");
  await keys.enter({ "Variable 2 to": "" });
  await keys.press("Fit");
  await text("#code").toContain('{"name":"shift","domain":[1,7],"scale":"log"}');
});

test("a table takes scales and pieces, and one that cannot be read leaves no plot of the run before", {
  tags: "slow",
}, async () => {
  const { page, keys, drop, text, headline, beside } = await site.open({ hasRefusals: true });
  await drop(
    "jump.csv",
    ["x,y", ...rows.map((_, i) => `${i + 1},${(i < 20 ? 2 : 5) + 0.01 * Math.sin(i * i)}`)].join("\n"),
  );
  await text("#table summary").toBe("jump.csv · columns: y against x");
  await keys.unfold("Scales and pieces");
  await keys.enter({ "Scale of x": "log", "Scale of y": "log", Split: "20.5" });
  await keys.press("Fit");
  await text(headline("Pieces")).toBe("2");
  await text("#curl").toContain("fit?xScale=log&yScale=log&split=20.5");

  await drop("empty.csv", "no numbers here");
  await text("#table summary").toContain("empty.csv is not fitted");
  await beside("CSV file or workbook").not.toBe("");
  expect(await page.locator("#stage canvas:visible").count()).toBe(0);
});

test("a dropped workbook of dates is fitted, and one of several sheets asks which", async () => {
  const { keys, drop, text, headline, beside } = await site.open({ hasRefusals: true });
  await drop("dates.xlsx", tableFile("dates.xlsx"));
  await text("#result-title").toBe("dates.xlsx");
  await text(headline("Samples")).toBe("6");
  await text("#first-rows tbody").toMatch(/^\d{4}-\d\d-\d\d/);

  await drop("sheets.xlsx", tableFile("sheets.xlsx"));
  await beside("Sheet").toContain("several sheets");
  await keys.enter({ Sheet: "2" });
  await keys.press("Fit");
  await text("#first-rows tbody").toMatch(/\d/);
  await text("#table-name").toBe("sheets.xlsx");
});

test("a file's options outlast a reload and its being saved again, and never reach another file", {
  tags: "slow",
}, async () => {
  const { page, keys, drop, field, text, headline, beside } = await site.open({ hasRefusals: true });
  const dated = (days: number[]) => ["day,y", ...days.map((day) => `0${day}/0${1 + (day % 3)}/2025,${day}`)].join("\n");
  await keys.radio("CSV");
  await keys.unfold("Other table options");
  await keys.enter({ "Options, as a query": "dates=dmy", "Domain from": "1.7e9", "Domain to": "1.8e9" });
  await drop("log.csv", dated([1, 2, 3, 4, 5, 6]));
  await text("#curl").toMatch(/dates=dmy.*domain=/);
  await drop("log.csv", dated([1, 2, 3, 4, 5, 6, 7]));
  await text(headline("Samples")).toBe("7");

  await page.reload();
  await text(headline("Samples")).toBe("7");
  expect(await field("Options, as a query").inputValue()).toBe("dates=dmy");
  const address = page.url();

  await drop("log.csv", dated([2, 1, 3, 4, 5, 6]));
  await beside("Options, as a query").toContain("ambiguous");
  expect(await field("Domain from").inputValue()).toBe("");

  const runs = rows.map(
    (_, i) => `${i},${["fifo", "lifo"][i % 2]},${i + Math.sin(i * i)},${700 - i + Math.cos(i * i)}`,
  );
  await drop("runs.csv", ["load,rule,wait,cost", ...runs].join("\n"));
  for (const box of ["load as x", "rule as x", "wait as y", "cost as y"]) await keys.toggle(box);
  await keys.press("Fit these columns");
  await text("#table summary").toContain("wait, cost against load, rule");
  await keys.enter({ Output: "cost" });
  await text("#code").toMatch(/"y":\s*"cost"/);
  expect(await field("Variable 2 choices").getAttribute("placeholder")).toBe("fifo, lifo");

  await page.goto(address);
  await text("#result-title").toBe("log.csv");
  await page.goto(`${address}0`);
  await text("#trouble").toContain("Choose its file again");
});
