// Takes the README's picture: the page as it opens, down to the end of the plots.
import { fileURLToPath } from "node:url";
import { startApp } from "../test/support/app.ts";
import { launchBrowser } from "../test/support/browser.ts";

const WIDTH = 1200;
const MARGIN = 12;

const browser = await launchBrowser();
const app = await startApp();
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 1200 } });
  await page.goto(app.url);
  await page.locator("#analysis tr").first().waitFor();
  const card = await page.locator("#result > section").first().boundingBox();
  if (!card) throw new Error("The page shows no result.");
  await page.screenshot({
    path: fileURLToPath(new URL("../docs/images/page.png", import.meta.url)),
    clip: { x: 0, y: 0, width: WIDTH, height: card.y + card.height + MARGIN },
    animations: "disabled",
  });
} finally {
  await Promise.all([browser.close(), app.close()]);
}
