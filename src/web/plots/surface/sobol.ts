import type { SobolIndices } from "../../../results/analysis/surface/sobol.ts";
import type { Canvas, ChartSpec, Layer } from "../spec.ts";
import { colourOf } from "../theme.ts";

/** Of the distance between two variables. */
const THICKNESS = 0.34;
const MOST_PIXELS = 22;
const ROOM_FOR_A_SHARE = 40;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** Two bars for each variable, the first at the top. */
export function sobolSpec(shares: (SobolIndices & { name: string })[]): ChartSpec {
  const bars = (label: string, ink: Layer["ink"], index: "first" | "total", side: number): Layer => ({
    label,
    mark: "bars",
    ink,
    rows: [],
    paint({ pen, across, up, px }: Canvas): void {
      const thickness = Math.min(THICKNESS * (up(0) - up(1)), MOST_PIXELS * px);
      for (const [j, { [index]: share }] of shares.entries()) {
        const middle = up(-j) + (side * thickness) / 2;
        pen.fillStyle = colourOf(ink);
        pen.fillRect(across(0), middle - thickness / 2, across(100 * share) - across(0), thickness - px);
        pen.fillStyle = colourOf("muted");
        pen.fillText(percent(share), across(100 * share) + 4 * px, middle);
      }
    },
  });
  const ticks = shares.map(({ name }, j) => ({ at: -j, text: name })).reverse();
  return {
    title: "What matters",
    across: { name: "share of the variance, %", scale: "linear" },
    up: { name: "", scale: "linear", ticks },
    x: [0, 100],
    yEnds: [0.5 - shares.length, 0.5],
    margin: ROOM_FOR_A_SHARE,
    layers: [bars("with interactions", "samples", "total", 1), bars("alone", "accent", "first", -1)],
    summary: shares
      .map(({ name, first, total }) => `${name} ${percent(first)} alone, ${percent(total)} in all`)
      .join("; "),
  };
}
