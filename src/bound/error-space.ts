import { priorVariance, reach } from "../regression/model.ts";
import { type Observations, withEvenTrust } from "../regression/observations.ts";
import { focusOn } from "../regression/proposals.ts";
import type { Smoothing } from "../regression/smooth.ts";
import { NO_WARP } from "../regression/warp.ts";
import { mean, sum, tabulate } from "../statistics/arrays.ts";
import type { ErrorSpace } from "./reference.ts";

/** The error space has this many times the fit's terms, and some to spare for each of its parts. All are empirical. */
const RICHER = 1.25;
const SPARE_TERMS = 4;
const TERMS_PER_FOCUS = 2;
const TERMS_PER_BUMP = 8;
const BUMP_STRENGTH = 0.4;
/** A prior this many times a coefficient's noise shrinks it by only a few per cent. */
const LOOSE = 30;
/** The cost is cubic in the terms. */
const MAX_TERMS = 500;

/** Where the error of a plain Chebyshev series of this degree lies, as far as so many points can tell. */
export function spaceAroundDegree(degree: number, points: number): ErrorSpace {
  const terms = Math.min(Math.ceil(RICHER * (degree + 1)) + SPARE_TERMS, points);
  return { warp: NO_WARP, terms, prior: new Float64Array(Math.min(terms, MAX_TERMS)).fill(1) };
}

/**
 * Where the error of a smoothing lies: in its own warp, focused on its bumps too, with a rougher spectrum. The
 * spectrum matters only where there are no data, and sets how fast the bound opens there.
 */
export function spaceAround({ model, coefficients }: Smoothing, data: Observations, trustFloor: number): ErrorSpace {
  if (!model) return spaceAroundDegree(coefficients.length - 1, data.t.length);
  const { spectrum, warp, bumps, nugget } = model;
  const information = sum(withEvenTrust(data, trustFloor).variance.map((variance) => 1 / (variance + nugget)));
  const spare = SPARE_TERMS + TERMS_PER_FOCUS * warp.foci.length + TERMS_PER_BUMP * bumps.length;
  const terms = Math.min(MAX_TERMS, Math.ceil(RICHER * reach(spectrum, information)) + spare);
  const noise = (2 * (mean(data.variance) + nugget)) / data.t.length;
  return {
    warp: { ...warp, foci: [...warp.foci, ...bumps.map((bump) => focusOn(bump, BUMP_STRENGTH))] },
    terms,
    prior: tabulate(terms, (k) => LOOSE * Math.max(noise, priorVariance(spectrum, k / RICHER))),
  };
}
