import { buffer } from "node:stream/consumers";
import type { Locator } from "playwright-core";
import { expect } from "vitest";
import type { visit } from "./visit.ts";

type User = Awaited<ReturnType<typeof visit>>;

/** The pixels in a plot's frame that are near a colour of the theme, as shares of the frame from its bottom left. */
export function pixelsOf(figure: Locator, ink: string, slack = 30) {
  return figure.evaluate(
    (figure, { ink, slack }) => {
      const canvas = figure.querySelector("canvas");
      const [whole, frame] = [canvas, figure.querySelector(".u-over")].map((part) => part.getBoundingClientRect());
      const hex = getComputedStyle(canvas).getPropertyValue(`--${ink}`).trim();
      const wanted = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
      const [width, height] = [frame.width, frame.height].map(Math.round);
      const { data } = canvas.getContext("2d").getImageData(frame.x - whole.x, frame.y - whole.y, width, height);
      const pixels: { x: number; y: number }[] = [];
      for (let i = 0; i < width * height; i++)
        if (data[4 * i + 3] > 100 && wanted.every((value, k) => Math.abs(value - data[4 * i + k]) <= slack))
          pixels.push({ x: (i % width) / width, y: 1 - Math.floor(i / width) / height });
      return pixels;
    },
    { ink, slack },
  );
}

/** Saves a plot with the keyboard, and gives its file's name and all the text that was written for it. */
export async function savePlot({ page, keys }: User, title: string) {
  const written = await page.evaluateHandle(() => {
    const texts: string[] = [];
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      texts.push(text);
      fillText.call(this, text, ...place);
    };
    return texts;
  });
  const [download] = await Promise.all([page.waitForEvent("download"), keys.press(`Save as PNG: ${title}`)]);
  const file = await buffer(await download.createReadStream());
  expect(file.subarray(1, 4).toString()).toBe("PNG");
  return { name: download.suggestedFilename(), width: file.readUInt32BE(16), texts: await written.jsonValue() };
}
