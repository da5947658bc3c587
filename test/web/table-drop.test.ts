import { test } from "vitest";
import { startApp } from "../support/app.ts";
import { browserMissing, launchBrowser } from "../support/browser.ts";
import { forThisTest } from "../support/cleanup.ts";
import { tableFile } from "../support/tables.ts";
import { visit } from "../support/visit.ts";

test.skipIf(browserMissing)("a dropped workbook of dates is fitted, and one of several sheets asks which", async () => {
  const [browser, app] = await Promise.all([forThisTest(launchBrowser()), forThisTest(startApp())]);
  const { page, text, headline } = await visit(browser, app.url, { hasRefusals: true });
  const drop = async (name: string) => {
    const dataTransfer = await page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
        return transfer;
      },
      { name, bytes: [...tableFile(name)] },
    );
    await page.dispatchEvent("h1", "drop", { dataTransfer });
  };
  await text("#analysis").toContain("Maximum");

  await drop("dates.xlsx");
  await text("#result-title").toBe("dates.xlsx");
  await text(headline("Samples")).toBe("6");

  await drop("sheets.xlsx");
  await text("#request").toContain("several sheets");
});
