import { allToUnit, type Domain } from "../../math/chebyshev/domain.ts";
import { seriesAt } from "../../math/chebyshev/series.ts";
import { quotient } from "../../math/linear/vectors.ts";
import { indexOf } from "../../math/statistics/arrays.ts";
import type { Nodes, Noise } from "../../samples/samples.ts";
import { type Units, unitsOf } from "../units.ts";
import { ErrorAnalysis } from "./bound/error-analysis.ts";
import { flooredSpace } from "./bound/error-space.ts";
import { findCliffs, findJumps } from "./bound/jumps.ts";
import { missableErrors, shortfallErrors } from "./bound/local-errors.ts";
import { inflationOf, overallDof } from "./noise/from-repeats.ts";
import { cellCounts, cellStarts } from "./regression/cells.ts";
import { inflationOfCells, observeCells } from "./regression/observe-cells.ts";
import { type Smoothing, type SmoothingSettings, smooth } from "./regression/smooth.ts";
import { restore, standardise } from "./regression/standardise.ts";
import { POINTWISE_FLOOR } from "./regression/variance-floor.ts";

export interface FitSettings extends Pick<SmoothingSettings, "effort"> {
  domain: Domain;
  maxDegree?: number;
  dependentNoise?: boolean;
}

/** All that the nodes tell about f: a polynomial, and how far off it may be. */
export interface NodeFit {
  nodes: Nodes;
  /** The variance of one sample at each node. */
  noise: Noise;
  /** In the user's units. What follows is in standard units, with an observation for each cell. */
  coefficients: Float64Array;
  units: Units;
  /** The first node of each cell. Unless there are very many nodes, each is a cell. */
  cellStarts: number[];
  smoothing: Smoothing;
  analysis: ErrorAnalysis;
}

/** Fits nodes at any x, with any counts. An earlier fit of much the same nodes gives the search a start. */
export function fitNodes(nodes: Nodes, noise: Noise, settings: FitSettings, earlier?: NodeFit): NodeFit {
  const { domain, maxDegree = Number.POSITIVE_INFINITY, dependentNoise = false, effort } = settings;
  const raw = {
    t: allToUnit(nodes.x, domain),
    y: nodes.mean,
    variance: quotient(noise.variance, nodes.count),
  };
  const starts = cellStarts(raw.t);
  const merged = observeCells(raw, starts, earlier?.coefficients);
  const units = unitsOf(merged);
  const data = standardise(merged, units);

  const dof = overallDof(noise.dof, raw.variance);
  const inflation = inflationOfCells(inflationOf(nodes, noise), starts);
  const jumps = findJumps(data, inflation, dof);
  // A model would contort itself around a jump. A plain series rings there, but is sound a little way off.
  const hasJump = jumps.some(({ from, to }) => data.t[indexOf(data.t, from) + 1] === to);
  // A mean of few events is skewed, and lies high as often as if its variance were this much more (Wilson and Hilferty).
  const skew =
    noise.events &&
    inflationOfCells(
      noise.events.excess.map((excess) => (2 + excess) / 3),
      starts,
    );
  const smoothing = smooth(data, {
    skew,
    starts: earlier?.smoothing.models,
    effort: hasJump ? 0 : effort,
  });
  const kept = smoothing.coefficients.slice(0, maxDegree + 1);
  const analysis = new ErrorAnalysis({
    data,
    fitted: seriesAt(kept, data.t),
    rounding: units.rounding * (kept.length + 1),
    dof,
    inflation,
    counts: cellCounts(nodes.count, starts),
    localErrors: [
      ...jumps,
      ...findCliffs(kept, data, dof),
      ...shortfallErrors(smoothing),
      ...missableErrors(raw.t, noise, units.spread),
    ],
    ...flooredSpace(smoothing, data, 1),
    pointwise: () => flooredSpace(smoothing, data, POINTWISE_FLOOR),
    posteriorVariance: smoothing.varianceAt,
    dependentNoise,
  });
  return { nodes, noise, coefficients: restore(kept, units), units, cellStarts: starts, smoothing, analysis };
}
