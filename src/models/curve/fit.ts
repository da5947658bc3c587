import { allToUnit, type Domain } from "../../math/chebyshev/domain.ts";
import { seriesAt } from "../../math/chebyshev/series.ts";
import { quotient } from "../../math/linear/vectors.ts";
import { indexOf } from "../../math/statistics/arrays.ts";
import type { Nodes, Noise } from "../../samples/samples.ts";
import { type Units, unitsOf } from "../units.ts";
import { ErrorAnalysis } from "./bound/error-analysis.ts";
import { flooredSpace } from "./bound/error-space.ts";
import { findCliffs, findJumps } from "./bound/jumps.ts";
import { rareEventErrors, truncationErrors } from "./bound/local-errors.ts";
import { inflationOf, overallDof } from "./noise/from-repeats.ts";
import { cellCounts, cellStarts, inflationOfCells, observeCells } from "./regression/cells.ts";
import { restore, standardise } from "./regression/observations.ts";
import { type Smoothing, type SmoothingSettings, smooth } from "./regression/smooth.ts";
import { FLOOR } from "./tuning.ts";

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
  // A prior would spend its warp and features on a jump. Least squares has Gibbs oscillations there, but is sound elsewhere.
  const hasJump = jumps.some(({ from, to }) => data.t[indexOf(data.t, from) + 1] === to);
  // A mean of few events is skewed: its upper tail is that of a normal with this much more variance (Wilson and Hilferty).
  // Without the factor, the gain on rare shocks falls from 2.0 to 0.62.
  const factors = noise.events?.excess.map((excess) => (2 + excess) / 3);
  const skew = factors && inflationOfCells(factors, starts);
  const smoothing = smooth(data, {
    skew,
    starts: earlier?.smoothing.priors,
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
      ...truncationErrors(smoothing),
      ...rareEventErrors(raw.t, noise, units.spread),
    ],
    ...flooredSpace(smoothing, data, 1),
    pointwise: () => flooredSpace(smoothing, data, FLOOR.pointwise),
    posteriorVariance: smoothing.varianceAt,
    dependentNoise,
  });
  return { nodes, noise, coefficients: restore(kept, units), units, cellStarts: starts, smoothing, analysis };
}
