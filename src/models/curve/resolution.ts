import { indexOf, tabulate } from "../../math/statistics/arrays.ts";
import type { Estimation } from "./estimation.ts";
import type { NodeFit } from "./fit.ts";
import { cellCounts } from "./regression/cells.ts";
import { applyWarp } from "./regression/warp.ts";

/** What a sampler needs of an estimate to choose its next samples. */
export interface Resolution {
  /** The variable in which the estimate has the same resolution everywhere, at the points t. */
  warped(t: Float64Array): Float64Array;
  /** The Chebyshev terms in that variable that the estimate's error is spread over. */
  terms: number;
  /** The unit of y in `cells`. */
  spread: number;
  /** Whether the residuals are larger than the noise explains. */
  lacksFit: boolean;
  /** The stretches of [-1, 1] in which f jumps. */
  jumps: { from: number; to: number }[];
  /** The nodes, merged if there are very many: where each is, its samples, and the variance of one. */
  cells: { x: Float64Array; count: Float64Array; noise: Float64Array };
}

export function resolutionOf({ fit }: Estimation): Resolution {
  const { smoothing, analysis, units } = fit;
  const { space } = analysis.input;
  return {
    warped: (t) => applyWarp(space.warp, t),
    terms: space.terms,
    spread: units.spread,
    lacksFit: smoothing.lacksFit,
    jumps: analysis.localErrors.filter(({ kind }) => kind === "jump"),
    cells: cellsOf(fit),
  };
}

export function cellsOf({ nodes, cellStarts, analysis }: NodeFit): Resolution["cells"] {
  const cells = cellStarts.length - 1;
  const count = cellCounts(nodes.count, cellStarts);
  return {
    x: tabulate(cells, (cell) => nodes.x[(cellStarts[cell] + cellStarts[cell + 1]) >> 1]),
    count,
    noise: analysis.input.data.variance.map((variance, cell) => variance * count[cell]),
  };
}

/** A new node is taken to be as noisy as the noisier of its neighbours. */
export function noiseBetween(nodes: Float64Array, noise: Float64Array, at: number): number {
  const next = indexOf(nodes, at);
  return Math.max(noise[next], nodes[next] === at ? 0 : (noise[next - 1] ?? 0));
}
