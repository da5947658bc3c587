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
