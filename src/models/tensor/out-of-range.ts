import { LINKS } from "../../math/link.ts";
import { smallest } from "../../math/statistics/arrays.ts";
import { studentLevel } from "../../math/statistics/tails.ts";
import { type Nodes, sampleVariances } from "../../samples/nodes.ts";
import { firstOutOfRange, noValueOnScale } from "../link/range.ts";
import type { NoiseSettings } from "./fit-learning-noise.ts";

/** Throws if a node's mean is further outside the scale's range than its noise explains. */
export function refuseOutOfRange(
  nodes: Nodes,
  variance: Float64Array | undefined,
  { yScale = "linear" }: NoiseSettings,
  place: (node: number) => string,
): void {
  const link = LINKS[yScale];
  if (!variance || firstOutOfRange(nodes, link) < 0) return;
  const own = sampleVariances(nodes).variance;
  const level = studentLevel(1e-3 / own.length, 20);
  const margins = nodes.mean.map(
    (value, i) =>
      Math.min(value - link.range[0], link.range[1] - value) +
      level * Math.sqrt(Math.max(variance[i], own[i]) / nodes.count[i]),
  );
  const worst = margins.indexOf(smallest(margins));
  if (margins[worst] <= 0) throw noValueOnScale(`The mean at ${place(worst)}`, nodes.mean[worst], link);
}
