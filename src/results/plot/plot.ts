import type { z } from "zod";
import { operate } from "../posted/operate.ts";
import { HEIGHT, WIDTH } from "./axes.ts";
import { curvePlotSchema, drawCurve } from "./curve.ts";
import { drawSurface, surfacePlotSchema } from "./surface.ts";
import { element } from "./svg.ts";

/** A result as an SVG document. */
export function plot(request: z.input<typeof curvePlotSchema> | z.input<typeof surfacePlotSchema>): string {
  const drawing = operate(request, [curvePlotSchema, drawCurve], [surfacePlotSchema, drawSurface]);
  const { heading, parts, size = { width: WIDTH, height: HEIGHT } } = drawing;
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${size.width} ${size.height}`,
    role: "img",
    ...size,
    "font-family": "sans-serif",
    "font-size": 13,
    fill: "#1f2630",
  };
  return `${element("svg", root, [element("title", {}, heading), element("rect", { ...size, fill: "white" }), ...parts])}\n`;
}
