import type { Band } from "../../estimate/band.ts";
import { estimate } from "../../estimate/estimate.ts";
import { listNodes, samplesAsked } from "../../estimate/nodes.ts";
import { sparseDataWarning } from "../../estimate/sparse-data.ts";
import { invalidField } from "../../failure.ts";
import type { Domain } from "../../math/chebyshev/domain.ts";
import { endsOf } from "../../math/chebyshev/domain.ts";
import type { Result } from "../../sampling/result.ts";
import type { ColumnNames } from "../../tables/read-columns.ts";
import { groupRows, type Rows } from "./group-rows.ts";

interface FitInput extends Rows {
  domain?: Domain;
  degree?: number;
  maxDegree?: number;
  confidence: number;
}

export interface FitResult extends Omit<Result, "method"> {
  method: "adaptive" | "least-squares";
  band: Band;
  /** Tables only. */
  columns?: ColumnNames;
}

/** Fewer x than this leave nothing to tell noise from shape. */
const FEWEST_POINTS = 3;

/** Fits samples that exist already, at any x. */
export function fitSamples(input: FitInput): FitResult {
  const { degree, maxDegree, confidence } = input;
  const samples = groupRows(input);
  const { nodes } = samples;
  const fewest = degree === undefined ? FEWEST_POINTS : Math.max(2, degree + 1);
  if (nodes.x.length < fewest) {
    const needs = `${degree === undefined ? "a fit" : `degree ${degree}`} needs ${fewest} different x`;
    throw invalidField(degree ? "/degree" : "/x", `${needs}, and the data have ${nodes.x.length}`);
  }
  const domain = domainFor(nodes.x, input.domain);
  const fitted = estimate(samples, { domain, degree, maxDegree, dependentNoise: false, effort: 3 });

  const { band, errorBound } = fitted.band(1 - confidence);
  const remedy = degree === undefined ? "add rows there, or check the sigma given" : "raise degree or leave it out";
  return {
    coefficients: [...fitted.coefficients],
    domain: endsOf(domain),
    degree: fitted.coefficients.length - 1,
    errorBound,
    confidence,
    method: degree === undefined ? "adaptive" : "least-squares",
    samplesUsed: samplesAsked(nodes),
    seed: 0,
    stoppedBy: "budget",
    ...listNodes(nodes, fitted.noise.variance),
    warnings: [
      ...fitted.warnings,
      ...fitted.unresolved(1 - confidence, remedy, false),
      ...sparseDataWarning(nodes.x, band, domain),
    ],
    band,
  };
}

function domainFor(x: Float64Array, given: Domain | undefined): Domain {
  const [low, high] = [x[0], x[x.length - 1]];
  if (!Number.isFinite(high - low)) throw invalidField("/x", "spans more than floating point can hold; rescale it");
  if (given && (low < given[0] || high > given[1])) {
    throw invalidField("/domain", `must hold every x, and the data run from ${low} to ${high}`);
  }
  return given ?? [low, high];
}
