import { samplesLess } from "../../../samples/change.ts";
import type { Samples } from "../../../samples/samples.ts";
import type { Estimation } from "../estimation.ts";
import type { FitSettings } from "../fit.ts";
import { type Estimator, estimateRest } from "./accounts.ts";
import { findLines } from "./find-lines.ts";
import { observe } from "./observe.ts";
import { wavesAt } from "./waves.ts";
import { withCurve } from "./with-curve.ts";
import { withLines } from "./with-lines.ts";

/** Fewer rows have no spectrum to speak of. */
const FEWEST_ROWS = 32;
/**
 * The estimate from rows that were not placed for a polynomial, and may be a series in time. Sharp spectral lines are
 * taken out, and added back to the estimate of the rest.
 */
export function estimateSeries(samples: Samples, settings: FitSettings, estimator: Estimator): Estimation {
  const { domain, maxDegree = Number.POSITIVE_INFINITY } = settings;
  if (samples.nodes.x.length < FEWEST_ROWS) return estimator(samples, settings);
  const { data, units } = observe(samples, domain);
  const lines = findLines(data);
  const waves = lines && wavesAt(lines.waves, lines.coefficients, data.t).map((value) => value * units.spread);
  const rest = estimateRest(
    waves ? samplesLess(samples, waves) : samples,
    { ...settings, maxDegree: undefined },
    estimator,
  );
  const whole = lines ? { ...withLines(rest, lines, units.spread, domain), nodes: samples.nodes } : rest;
  if (whole.coefficients.length <= maxDegree + 1) return whole;
  if (isPlain(whole) && whole.warnings.length === 0) return estimator(samples, settings);
  return withCurve(whole, whole.coefficients.slice(0, maxDegree + 1), domain, "raise maxDegree");
}

/** Whether the regression behind an estimation is the whole of it. */
export function isPlain({ coefficients, fit }: Estimation): boolean {
  return coefficients === fit.coefficients;
}
