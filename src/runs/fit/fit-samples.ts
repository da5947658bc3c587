import type { Band } from "../../models/curve/bound/tabulate-band.ts";
import { givenBreaks, type Split, spansBetween } from "../../space/breaks.ts";
import { estimatePieces } from "../../models/curve/pieces/estimate-pieces.ts";
import { join } from "../../models/curve/pieces/join-pieces.ts";
import { listNodes, samplesAsked } from "../../samples/nodes.ts";
import { scaleWarnings } from "../../results/scale-warnings.ts";
import { sparseDataWarning } from "../../models/curve/bound/sparse-data.ts";
import { Failure, invalidField } from "../../failure.ts";
import { type Domain, domainOn, endsOf } from "../../math/chebyshev/domain.ts";
import { bandInY, formOf } from "../../results/assemble.ts";
import type { AnyForm, Estimate, OneCurve, Result } from "../../results/types.ts";
import { withinUnitRange } from "../../samples/zeros-and-ones.ts";
import type { ColumnName, ColumnNames } from "../../tables/read-columns.ts";
import { axisObjection, type Scales, scalesOf } from "../request/axes.ts";
import { groupRows, type Rows } from "./group-rows.ts";

interface FitInput extends Rows, Scales {
  domain?: Domain;
  degree?: number;
  maxDegree?: number;
  confidence: number;
  split?: Split;
}

export type FitResult<Form extends AnyForm = OneCurve> = Estimate<Form> &
  Pick<Result, "seed" | "stoppedBy" | "warnings"> & {
    method: "adaptive" | "least-squares";
    band: Band;
    /** Tables only. */
    columns?: ColumnNames<ColumnName>;
    dateColumns?: ColumnName[];
  };

/** Fewer x than this leave nothing to tell noise from shape. */
const FEWEST_POINTS = 3;

/** Fits samples that exist already, at any x. */
export function fitSamples(input: FitInput, isListed = false): FitResult<AnyForm> {
  const { degree, maxDegree, confidence, split, yScale } = input;
  const samples = groupRows(input);
  const { nodes } = samples;
  refuseTooFew(nodes.x.length, degree, "the data have");
  const domain = domainFor(nodes.x, input);
  checkPieces(nodes.x, domain, input);
  const settings = { domain, degree, maxDegree, confidence, split, yScale, dependentNoise: false, effort: 3 };
  const piecewise = withRangeRefused(() => estimatePieces(samples, settings));

  const fitted = join(piecewise);
  const { band, errorBound } = fitted.band(1 - confidence);
  const remedy = degree === undefined ? "add rows there, or check the sigma given" : "raise degree or leave it out";
  const result: FitResult<AnyForm> = {
    ...formOf(piecewise, split, 1 - confidence),
    domain: endsOf(domain),
    ...scalesOf(input),
    errorBound,
    confidence,
    method: degree === undefined ? "adaptive" : "least-squares",
    samplesUsed: samplesAsked(nodes),
    seed: 0,
    stoppedBy: "budget",
    ...listNodes(fitted.nodes, fitted.noise.variance),
    warnings: [
      ...fitted.warnings,
      ...fitted.unresolved(1 - confidence, remedy, false),
      ...sparseDataWarning(nodes.x, band, domain),
    ],
    band: bandInY(band, yScale),
  };
  return withinUnitRange(
    { ...result, warnings: [...scaleWarnings(result, isListed), ...result.warnings] },
    samples.answers,
  );
}

function refuseTooFew(points: number, degree: number | undefined, subject: string, field = "/x"): void {
  const fewest = degree === undefined ? FEWEST_POINTS : Math.max(2, degree + 1);
  if (points >= fewest) return;
  const needs = `${degree === undefined ? "a fit" : `degree ${degree}`} needs ${fewest} different x`;
  throw invalidField(degree ? "/degree" : field, `${needs}, and ${subject} ${points}`);
}

function domainFor(x: Float64Array, { domain: given, xScale }: FitInput): Domain {
  const [low, high] = [x[0], x[x.length - 1]];
  if (!Number.isFinite(high - low)) throw invalidField("/x", "spans more than floating point can hold; rescale it");
  if (given && (low < given[0] || high > given[1])) {
    throw invalidField("/domain", `must hold every x, and the data run from ${low} to ${high}`);
  }
  if (xScale === "log" && low <= 0)
    throw invalidField(
      "/xScale",
      `is "log", which needs x above 0, and the data have x = ${low}; leave out such rows, or \`xScale\``,
    );
  return domainOn(given ?? [low, high], xScale);
}

function checkPieces(x: Float64Array, domain: Domain, { degree, split, xScale, yScale = "linear" }: FitInput): void {
  if (degree !== undefined && (yScale !== "linear" || split === "auto"))
    throw invalidField(
      "/degree",
      'asks for plain least squares, which cannot go with `yScale` or with `split` "auto"; use `maxDegree`',
    );
  if (xScale !== "log" && !split) return;
  const objection = axisObjection(domain, split);
  if (objection) throw invalidField(`/${objection[0]}`, objection[1]);
  for (const {
    own,
    domain: [a, b],
  } of spansBetween(domain, givenBreaks(split), false)) {
    const points = x.filter((at) => at >= own[0] && at <= own[1]).length;
    refuseTooFew(points, degree, `the piece from ${a} to ${b} has`, "/split");
  }
}

/** Rows are part of the request, so a mean that its scale cannot take is the request's mistake. */
export function withRangeRefused<T>(fit: () => T): T {
  try {
    return fit();
  } catch (error) {
    if (!(error instanceof Failure && error.code === "oracle-undefined")) throw error;
    throw new Failure("invalid-request", error.message, [{ pointer: "/yScale", detail: error.message }]);
  }
}
