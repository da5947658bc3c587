import { type Domain, toUnit } from "../math/chebyshev/domain.ts";
import { Assessment } from "./bound/error-analysis.ts";
import { errorWarp, spaceAround } from "./bound/error-space.ts";
import { findCliffs, findJumps } from "./bound/jumps.ts";
import { shortfallFlaws } from "./bound/local-errors.ts";
import { indexOf, type Nodes } from "./nodes.ts";
import { overallDof, slackOf } from "./noise/from-repeats.ts";
import type { Variances } from "./noise/pooled-variance.ts";
import { cellStarts } from "./regression/cells.ts";
import { seriesAt } from "./regression/normal-equations.ts";
import { withVarianceAtLeast } from "./regression/observations.ts";
import { observeCells, slackOfCells } from "./regression/observe-cells.ts";
import { MAX_INFORMATION, type Smoothing, type SmoothingSettings, smooth } from "./regression/smooth.ts";
import { ORACLE_ROUNDING, restore, standardise, type Units, unitsOf } from "./regression/units.ts";
import { withTrustFloor } from "./regression/variance-floor.ts";

export interface SurveySettings extends Pick<SmoothingSettings, "effort" | "pointwise"> {
  domain: Domain;
  maxDegree?: number;
  dependentNoise: boolean;
}

/** A band may be narrow where the data are quiet, so it keeps only this share of the trust floor. */
const POINTWISE_FLOOR = 0.01;

/** All that the nodes tell about f: a polynomial, and how far off it may be. */
export interface Survey {
  nodes: Nodes;
  /** The variance of one sample at each node. */
  noise: Variances;
  /** In the user's units. What follows is in standard units, with an observation for each cell. */
  coefficients: Float64Array;
  units: Units;
  /** The first node of each cell. Unless there are very many nodes, each is a cell. */
  cellStarts: number[];
  smoothing: Smoothing;
  assessment: Assessment;
}

/** Fits nodes at any x, with any counts. An earlier survey of much the same nodes gives the search a start. */
export function survey(nodes: Nodes, noise: Variances, settings: SurveySettings, earlier?: Survey): Survey {
  const { domain, maxDegree = Number.POSITIVE_INFINITY, dependentNoise, effort, pointwise } = settings;
  const raw = {
    t: nodes.x.map((x) => toUnit(x, domain)),
    y: nodes.mean,
    variance: noise.variance.map((variance, i) => variance / nodes.count[i]),
  };
  const starts = cellStarts(raw.t);
  const merged = observeCells(raw, starts, earlier?.coefficients);
  const units = unitsOf(merged);
  const data = standardise(merged, units);

  const dof = overallDof(noise.dof, raw.variance);
  const slack = slackOfCells(slackOf(nodes, noise), starts);
  const jumps = findJumps(data, slack, dof);
  // A model would contort itself around a jump. A plain series rings there, but is sound a little way off.
  const hasJump = jumps.some(({ from, to }) => data.t[indexOf(data.t, from) + 1] === to);
  const smoothing = smooth(data, {
    starts: earlier?.smoothing.models,
    pointwise,
    effort: hasJump ? 0 : effort,
  });
  const kept = smoothing.coefficients.slice(0, maxDegree + 1);
  // Between the nodes a model rests on its prior, which more information than this would lose in rounding.
  const leastVariance = smoothing.model ? (10 * data.t.length) / MAX_INFORMATION : 0;
  const trusted = withTrustFloor(
    withVarianceAtLeast(data, leastVariance),
    pointwise ? POINTWISE_FLOOR : 1,
    errorWarp(smoothing, data),
  );
  const assessment = new Assessment({
    data,
    fitted: seriesAt(kept, data.t),
    rounding: units.rounding * (kept.length + 1),
    dof,
    slack,
    flaws: [...jumps, ...findCliffs(kept, data, dof), ...shortfallFlaws(smoothing)],
    space: spaceAround(smoothing, trusted),
    trusted: trusted.variance,
    dependentNoise,
  });
  return { nodes, noise, coefficients: restore(kept, units), units, cellStarts: starts, smoothing, assessment };
}

/** Of a survey without noise: how far the values lie from the plain series, in standard units. */
export function scatterOf({ smoothing, units }: Survey): number {
  return Math.sqrt(smoothing.projection.dispersion) * units.rounding;
}

/** Of a survey without noise: whether the series has reached rounding error. */
export function isResolved(survey: Survey): boolean {
  const { lacksFit, projection } = survey.smoothing;
  return projection.levelledOff && (!lacksFit || scatterOf(survey) < ORACLE_ROUNDING);
}
