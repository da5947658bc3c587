import uPlot from "uplot";
import { element } from "../dom.ts";
import { shortened } from "../format.ts";
import { CHARACTER_WIDTH } from "./axes.ts";
import { plotOf } from "./plot.ts";
import type { Caption, ChartSpec, Layer } from "./spec.ts";
import { colourOf, fontOf } from "./theme.ts";

/** In CSS pixels, and the same on any screen. */
const PLOT = { width: 1100, height: 560 };
const MARGIN = 24;
const HEADER = 128;
const FONT_PX = 16;
const SWATCH = 22;

/** Saves a chart as a PNG that stands on its own: drawn anew at a good size, under its title, caption and key. */
export async function downloadPicture(spec: ChartSpec, caption: Caption, zoom: uPlot.Scale | undefined): Promise<void> {
  const plot = await new Promise<uPlot>((ready) => {
    const setting = { ...PLOT, fontPx: FONT_PX, hooks: { ready: [ready] }, zoom };
    const margin = spec.margin && 1.5 * spec.margin;
    plotOf({ ...spec, margin, group: undefined }, element("div", ""), setting);
  });
  const px = uPlot.pxRatio;
  const size = { width: px * (PLOT.width + 2 * MARGIN), height: px * (HEADER + PLOT.height + MARGIN) };
  const canvas = Object.assign(element("canvas", ""), size);
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.fillStyle = colourOf("card");
  pen.fillRect(0, 0, size.width, size.height);
  pen.scale(px, px);
  pen.drawImage(plot.ctx.canvas, MARGIN, HEADER, PLOT.width, PLOT.height);
  plot.destroy();
  writeHeader(pen, spec, caption);

  const name = spec.title
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-")
    .slice(0, 80);
  Object.assign(element("a", ""), { href: canvas.toDataURL(), download: `${name}.png` }).click();
}

function writeHeader(pen: CanvasRenderingContext2D, { title, layers }: ChartSpec, { subject, bound }: Caption): void {
  const write = (text: string, left: number, top: number): void =>
    pen.fillText(shortened(text, (1.5 * PLOT.width) / (CHARACTER_WIDTH * FONT_PX)), left, top, PLOT.width);
  Object.assign(pen, { textBaseline: "middle", font: `bold ${fontOf(1.3 * FONT_PX)}`, fillStyle: colourOf("text") });
  write(title, MARGIN, 30);
  Object.assign(pen, { font: fontOf(FONT_PX), fillStyle: colourOf("muted") });
  write(subject, MARGIN, 57);
  write(bound, MARGIN, 81);
  let left = MARGIN;
  for (const layer of layers.filter(({ label }) => label).reverse()) {
    drawSwatch(pen, layer, left + SWATCH / 2, 110);
    write(layer.label, left + SWATCH + 6, 110);
    left += SWATCH + pen.measureText(layer.label).width + MARGIN;
  }
}

/** A sample of a layer's mark, around a point. */
function drawSwatch(pen: CanvasRenderingContext2D, { mark, ink }: Layer, x: number, y: number): void {
  const block = (width: number, height: number, dx = 0, dy = 0): void =>
    pen.rect(x + dx - width / 2, y + dy - height / 2, width, height);
  pen.save();
  pen.fillStyle = colourOf(ink);
  pen.globalAlpha = mark === "strips" ? 0.4 : 1;
  pen.beginPath();
  if (mark === "line") block(SWATCH, 2);
  else if (mark === "dashes") for (const dx of [-6, 6]) block(8, 2, dx);
  else if (mark === "rules") for (const dy of [-6, 0, 6]) block(2, 4, 0, dy);
  else if (mark === "stems") block(2, 14);
  else if (mark === "strips") block(10, 16);
  else if (mark === "dots") pen.arc(x, y, 3, 0, 2 * Math.PI);
  else if (mark === "rings") for (const radius of [6, 4]) pen.arc(x, y, radius, 0, 2 * Math.PI);
  else block(SWATCH, 12);
  pen.fill("evenodd");
  pen.restore();
}
