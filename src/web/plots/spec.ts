import type { Quantity } from "../../results/plot/quantities.ts";
import type { PlacedTick } from "../../results/plot/ticks.ts";
import type { Ink } from "./theme.ts";

/* What a chart is told to draw. Every number in it is on its axis's scale. */

export type Range = [low: number, high: number];

/** A value for each x of the chart, or null where there is none. An infinite one is drawn at the edge. */
export type Values = (number | null)[];

export interface AxisSpec extends Quantity {
  isWhole?: boolean;
  /** Names in place of round values. They get up to a third of the width. */
  ticks?: PlacedTick[];
}

/** Where a chart has put its frame, in the pixels of its canvas. */
export interface Canvas {
  pen: CanvasRenderingContext2D;
  box: { left: number; top: number; width: number; height: number };
  across(x: number): number;
  up(y: number): number;
  /** The size of a CSS pixel. */
  px: number;
}

/** Something drawn, with its entry in the key unless it has no label. */
export interface Layer {
  label: string;
  mark: "line" | "dashes" | "dots" | "rings" | "stems" | "band" | "strips" | "rules" | "bars";
  ink: Ink;
  /** A band has its upper and its lower edge, and any other mark one row, or none if it paints itself. */
  rows: Values[];
  /** Stretches of x, maybe of no length, that a line does not enter or pass. */
  cuts?: Range[];
  /** Whether a band stops where it has no value. Otherwise it runs on to its next. */
  hasGaps?: boolean;
  /** Draws over the rows of all layers. The pen has the layer's ink, and the axes' font. */
  paint?(canvas: Canvas): void;
}

export interface ChartSpec {
  title: string;
  across: AxisSpec;
  up: AxisSpec;
  x: number[];
  /** Later ones are drawn on top. */
  layers: Layer[];
  /** Charts of one group share their cursor and their zoom in x. */
  group?: string;
  /** Values that the y axis reaches, besides the layers'. */
  reach?: number[];
  /** The ends of the y axis, for a chart whose layers all paint themselves. It has no cursor and no zoom. */
  yEnds?: Range;
  /** Pixels to the right of the frame, for a layer to paint in. */
  margin?: number;
  /** What a screen reader is told, where the key does not say it. */
  summary?: string;
}

/** What a chart says of itself once it is saved as a picture. */
export interface Caption {
  subject: string;
  bound: string;
}
