import type { SobolIndices } from "../../../results/analysis/surface/sobol.ts";
import type { Canvas, ChartSpec, Layer } from "../spec.ts";
import { colourOf } from "../theme.ts";

/** Of the distance between two variables. */
const THICKNESS = 0.34;
const MOST_PIXELS = 22;
const ROOM_FOR_A_SHARE = 40;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** Two bars for each variable, the first at the top, each with a whisker over its interval. */
export function sobolSpec(shares: (SobolIndices & { name: string })[], intervalLabel: string): ChartSpec {
  const bars = (label: string, ink: Layer["ink"], index: "first" | "total", side: number): Layer => ({
    label,
    mark: "bars",
    ink,
    rows: [],
    paint({ pen, across, up, px }: Canvas): void {
      const thickness = Math.min(THICKNESS * (up(0) - up(1)), MOST_PIXELS * px);
      for (const [j, own] of shares.entries()) {
        const share = own[index];
        const [low, high] = (own[`${index}Interval`] ?? [share, share]).map((end) => across(100 * end));
        const middle = up(-j) + (side * thickness) / 2;
        pen.fillStyle = colourOf(ink);
        pen.fillRect(across(0), middle - thickness / 2, across(100 * share) - across(0), thickness - px);
        pen.fillStyle = colourOf("text");
        pen.fillRect(low, middle - px, high - low, 1.5 * px);
        for (const end of [low, high]) pen.fillRect(end - px / 2, middle - thickness / 4, px, thickness / 2);
        pen.fillStyle = colourOf("muted");
        pen.fillText(percent(share), high + 4 * px, middle);
      }
    },
  });
  const whiskers: Layer = { label: intervalLabel, mark: "line", ink: "text", rows: [] };
  const told = (share: number, ends?: number[]): string =>
    percent(share) + (ends ? ` (${ends.map(percent).join(" to ")})` : "");
  const ticks = shares.map(({ name }, j) => ({ at: -j, text: name })).reverse();
  return {
    title: "What matters",
    across: { name: "share of the variance, %", scale: "linear" },
    up: { name: "", scale: "linear", ticks },
    x: [0, 100],
    yEnds: [0.5 - shares.length, 0.5],
    margin: ROOM_FOR_A_SHARE,
    layers: [whiskers, bars("with interactions", "samples", "total", 1), bars("alone", "accent", "first", -1)],
    summary: shares
      .map(
        (own) =>
          `${own.name} ${told(own.first, own.firstInterval)} alone, ${told(own.total, own.totalInterval)} in all`,
      )
      .join("; "),
  };
}
