import { endsOf } from "../math/chebyshev/domain.ts";
import { LINKS, type YScale } from "../math/link.ts";
import { clamp, listOf } from "../math/statistics/arrays.ts";
import type { Approximation, PiecewiseSeries, TensorSeries } from "../models/model.ts";
import { samplesAsked } from "../samples/nodes.ts";
import type { Dataset } from "../samples/samples.ts";
import { isZerosAndOnes } from "../samples/zeros-and-ones.ts";
import type { Region, Space } from "../space/space.ts";
import type { Warning } from "../warnings.ts";
import { withChoices } from "./choices.ts";
import { type Found, type Goal, onALine } from "./found.ts";
import { scaleWarnings } from "./scale-warnings.ts";
import { uncertaintyOf } from "./trust/uncertainty.ts";
import { validationOf } from "./trust/validation.ts";
import {
  type AnyForm,
  type EveryEstimate,
  type EveryResult,
  MAX_LISTED_NODES,
  type NodeList,
  type OneCurve,
  type Result,
  type Surface,
} from "./types.ts";

/** With more samples a curve's band is narrow, and says all that a user needs. */
const MOST_ASSESSED_ON_A_LINE = 500;

/** What a result reads of its request. */
export interface Asked extends Region {
  confidence: number;
  yScale?: YScale;
  goal?: Goal;
}

/** An approximation, the chance with which what it says may fail, and its answers to the goal. */
export interface Findings {
  fit: Approximation;
  chance: number;
  found?: Found<number[]>[];
}

/** An approximation in the form that its request asks for. Every estimate and result is assembled here. */
export function assembleEstimate(
  { fit, chance, found }: Findings,
  samples: Dataset,
  asked: Asked,
  withBand: boolean,
): EveryEstimate {
  const { confidence, yScale, goal } = asked;
  const { space } = samples.labels;
  const series = fit.series(chance);
  // Pieces have plain numbers for x, even if their variable came in a list.
  const isListed = asked.variables !== undefined && "terms" in series;
  const [{ domain, scale }] = space.variables;
  const band = withBand ? fit.band?.(chance) : undefined;
  const isChance = (band || found) && samples.answers.every(isZerosAndOnes);
  const possible = (y: number): number => (isChance ? clamp(y, 0, 1) : y);
  const inY = (eta: number): number => possible(LINKS[yScale ?? "linear"].fromScale(eta));
  const answers = found?.map(
    (one): Found<number[]> => ({
      ...one,
      y: possible(one.y),
      yInterval: [possible(one.yInterval[0]), possible(one.yInterval[1])],
    }),
  );
  const estimate = {
    ...(isListed
      ? surfaceForm(series, space)
      : { ...lineForm(series), domain: [...domain], ...(scale && { xScale: scale }) }),
    ...(space.where && { where: space.where }),
    ...(yScale && { yScale }),
    errorBound: fit.errorBound(chance),
    confidence,
    samplesUsed: samplesAsked(samples.nodes),
    ...(fit.nodes.x.length <= MAX_LISTED_NODES && {
      nodes: listNodes(fit, (x) => (isListed ? samples.labels.pointOf(x) : x)),
    }),
    ...(band && { band: { x: band.x, lower: band.lower.map(inY), upper: band.upper.map(inY) } }),
    ...(goal && { goal }),
    ...(answers && { found: isListed ? answers : answers.map(onALine) }),
  } as EveryEstimate;
  return "variables" in estimate ? withChoices(estimate) : estimate;
}

/** How a run or a fit ended. `ofSamples` warns of missing values and error codes, and `warnings` of what is left undone. */
export interface Ending extends Findings, Pick<Result, "stoppedBy" | "warnings"> {
  ofSamples: Warning[];
}

export function assembleResult(
  ending: Ending,
  samples: Dataset,
  asked: Asked & Pick<Result, "method" | "seed">,
): EveryResult {
  const { fit, stoppedBy, ofSamples } = ending;
  const estimate = assembleEstimate(ending, samples, asked, true);
  const isAssessed = samples.labels.space.dimension > 1 || estimate.samplesUsed <= MOST_ASSESSED_ON_A_LINE;
  const warnings = [...fit.warnings, ...ending.warnings];
  const ofScales = scaleWarnings(
    { ...estimate, stoppedBy, warnings },
    samples.labels.space,
    asked.variables !== undefined,
  );
  return {
    ...estimate,
    method: asked.method,
    seed: asked.seed,
    stoppedBy,
    warnings: [...ofSamples, ...ofScales, ...warnings],
    ...(isAssessed && assess(ending, asked, !("pieces" in estimate))),
  };
}

function assess(
  { fit, chance }: Findings,
  { yScale }: Asked,
  isWhole: boolean,
): Pick<Result, "validation" | "uncertainty"> {
  if (!fit.leftOut || !fit.field) return {};
  const validation = validationOf(fit.nodes.mean, fit.leftOut().map(LINKS[yScale ?? "linear"].fromScale));
  return { ...(validation && { validation }), ...(isWhole && { uncertainty: uncertaintyOf(fit.field(), chance) }) };
}

/** With its terms by rising degree. */
function surfaceForm({ terms, coefficients }: TensorSeries, { variables }: Space): Surface {
  const degreeOf = (k: number): number => terms[k].reduce((total, degree) => total + degree, 0);
  const byDegrees = (i: number, k: number): number =>
    terms[k].map((degree, j) => degree - terms[i][j]).find(Boolean) ?? 0;
  const order = [...terms.keys()].sort((i, k) => degreeOf(i) - degreeOf(k) || byDegrees(i, k));
  return {
    variables: [...variables],
    coefficients: order.map((k) => coefficients[k]),
    indices: order.map((k) => [...terms[k]]),
  };
}

function lineForm(series: TensorSeries | PiecewiseSeries): AnyForm {
  const curveOf = (own: Float64Array): OneCurve => ({ coefficients: listOf(own), degree: own.length - 1 });
  if ("terms" in series) return curveOf(series.coefficients);
  return {
    ...series,
    pieces: series.pieces.map(({ domain, coefficients }) => ({ domain: endsOf(domain), ...curveOf(coefficients) })),
  };
}

function listNodes<X>({ nodes, variance }: Approximation, spell: (label: number) => X): NodeList<X> {
  return {
    x: listOf(nodes.x).map(spell),
    count: listOf(nodes.count),
    mean: listOf(nodes.mean),
    sigma: listOf(variance).map(Math.sqrt),
  };
}
