import { LINKS } from "../../math/link.ts";
import { figure, reading } from "../format.ts";
import type { ChartSpec, Values } from "./spec.ts";

/** What a chart has at one of its x, in the user's own units. */
export function valuesAt({ x, across, up, layers }: ChartSpec, index: number): string {
  const values = layers.toReversed().flatMap(({ label, mark, rows: [row] }) => {
    const onScale = mark === "band" || !row || !label ? null : nearest(row, index);
    if (onScale === null || !Number.isFinite(onScale)) return [];
    const value = LINKS[up.scale].fromScale(onScale);
    return [`${label}: ${up.isDate ? reading(up, value, 1) : figure(value, 5)}`];
  });
  const place = reading(across, LINKS[across.scale].fromScale(x[index]), (x[x.length - 1] - x[0]) / 1e4);
  return [`${across.name}: ${place}`, ...values].join("  ·  ");
}

/** Nodes are sparse among the x of a chart, and nobody can point at one exactly. */
function nearest(row: Values, index: number): number | null {
  for (let away = 0; away <= row.length / 100; away++) {
    const value = row[index - away] ?? row[index + away] ?? null;
    if (value !== null) return value;
  }
  return null;
}
