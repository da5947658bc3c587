import uPlot from "uplot";
import { ink } from "./axes.ts";

/** A value for each x of the chart, or null where there is none. */
export type Values = (number | null)[];

export interface Layer {
  label: string;
  mark: "line" | "dashes" | "dots" | "stems" | "band";
  /** A colour of theme.css. */
  ink: "accent" | "truth" | "samples" | "band";
  /** A band has its upper and its lower edge, and any other mark one row. */
  rows: Values[];
}

/** How uPlot is to draw one row of a layer. */
export function seriesOf(layer: Layer): uPlot.Series {
  const colour = ink(layer.ink);
  const series = { stroke: colour, points: { show: false }, pxAlign: 0 };
  switch (layer.mark) {
    case "line":
      return { ...series, width: 2 };
    case "dashes":
      return { ...series, width: 1.5, dash: [5 * devicePixelRatio, 4 * devicePixelRatio] };
    case "band":
      return { ...series, width: 0, spanGaps: true };
    case "stems":
      return { ...series, width: 0, pxAlign: 1, fill: colour, paths: uPlot.paths.bars?.({ size: [1, 2, 2] }) };
    case "dots": {
      const dots = layer.rows[0].filter((value) => value !== null).length;
      const size = dots > 1500 ? 2 : dots > 150 ? 3 : 4.5;
      return { stroke: colour, paths: () => null, points: { show: true, size, width: 0, fill: colour } };
    }
  }
}
