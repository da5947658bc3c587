import { buffer } from "node:stream/consumers";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, beforeEach, expect } from "vitest";
import { startApp, type TestApp } from "./app.ts";
import { browserMissing, launchBrowser } from "./browser.ts";
import { visit } from "./visit.ts";

const MOST_TABS = 200;

/** One browser and one service for a file of tests, and ways to get a result onto their page. */
export function sharePage() {
  let browser: Browser;
  let app: TestApp;
  beforeAll(async () => {
    if (!browserMissing) [browser, app] = await Promise.all([launchBrowser(), startApp()]);
  });
  beforeEach(({ skip }) => skip(Boolean(browserMissing), String(browserMissing)));
  afterAll(() => Promise.all([browser?.close(), app?.close()]));

  return {
    async openJob(request: object, options?: Parameters<typeof visit>[2]) {
      const asked = app.http.post("/approximate").set("prefer", "respond-async");
      const { id } = (await asked.send({ seed: 1, ...request }).expect(202)).body;
      return visit(browser, `${app.url}/#job=${id}`, options);
    },
    /** Drops a table on the page. */
    async openTable(name: string, lines: string[]) {
      const user = await visit(browser, app.url);
      await user.text("#analysis").toContain("Maximum");
      const dataTransfer = await user.page.evaluateHandle(
        ([name, table]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([table], name));
          return transfer;
        },
        [name, lines.join("\n")],
      );
      await user.page.dispatchEvent("h1", "drop", { dataTransfer });
      return user;
    },
  };
}

/** Presses Shift+Tab until a control has the focus. The plots are nearer to the end of the page. */
export async function tabTo(control: Locator) {
  for (let presses = 0; !(await control.evaluate((one) => one === document.activeElement)); presses++) {
    expect(presses).toBeLessThan(MOST_TABS);
    await control.page().keyboard.press("Shift+Tab");
  }
}

/** The pixels in a plot's frame that have a colour of the theme, as shares of the frame from its bottom left. */
export function pixelsOf(figure: Locator, ink: string) {
  return figure.evaluate((figure, ink) => {
    const canvas = figure.querySelector("canvas");
    const [whole, frame] = [canvas, figure.querySelector(".u-over")].map((part) => part.getBoundingClientRect());
    const hex = getComputedStyle(canvas).getPropertyValue(`--${ink}`).trim();
    const wanted = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
    const [width, height] = [frame.width, frame.height].map(Math.round);
    const { data } = canvas.getContext("2d").getImageData(frame.x - whole.x, frame.y - whole.y, width, height);
    const pixels: { x: number; y: number }[] = [];
    for (let i = 0; i < width * height; i++)
      if (data[4 * i + 3] > 200 && wanted.every((value, k) => Math.abs(value - data[4 * i + k]) < 4))
        pixels.push({ x: (i % width) / width, y: 1 - Math.floor(i / width) / height });
    return pixels;
  }, ink);
}

/** Saves a plot with the keyboard, and gives its file's name and all the text that was written for it. */
export async function savePlot(page: Page, title: string) {
  await tabTo(page.getByRole("button", { name: `Save as PNG: ${title}`, exact: true }));
  const written = await page.evaluateHandle(() => {
    const texts: string[] = [];
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      texts.push(text);
      fillText.call(this, text, ...place);
    };
    return texts;
  });
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  const file = await buffer(await download.createReadStream());
  expect(file.subarray(1, 4).toString()).toBe("PNG");
  return { name: download.suggestedFilename(), width: file.readUInt32BE(16), texts: await written.jsonValue() };
}
