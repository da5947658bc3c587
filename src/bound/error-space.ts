import { focusOn } from "../regression/features.ts";
import { priorVariance, reach } from "../regression/model.ts";
import { type Observations, withEvenTrust } from "../regression/observations.ts";
import type { Smoothing } from "../regression/smooth.ts";
import { NO_WARP } from "../regression/warp.ts";
import { mean, sum, tabulate } from "../statistics/arrays.ts";
import type { ErrorSpace } from "./reference.ts";

/** The error space has this many times the fit's terms, and some to spare for each of its parts. All are empirical. */
const RICHER = 1.25;
const LEAST_TERMS = 12;
const MARGIN = 0;
const SHARPEN = 1;
const DILUTE = 1;
const SPARE_TERMS = 4;
const TERMS_PER_FOCUS = 2;
const TERMS_PER_BUMP = 14;
const TERMS_PER_KINK = 6;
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
  const { spectrum, warp, features, nugget } = model;
  const information = sum(withEvenTrust(data, trustFloor).variance.map((variance) => 1 / (variance + nugget)));
  const spare =
    SPARE_TERMS +
    TERMS_PER_FOCUS * warp.foci.length +
    features.reduce((terms, { kind }) => terms + (kind === "bump" ? TERMS_PER_BUMP : TERMS_PER_KINK), 0);
  const terms = Math.min(
    MAX_TERMS,
    Math.max(
      Math.min(LEAST_TERMS, data.t.length >> 1),
      Math.ceil(RICHER * reach(spectrum, information, MARGIN)) + spare,
    ),
  );
  const noise = (2 * (mean(data.variance) + nugget)) / data.t.length;
  return {
    warp: {
      ...warp,
      foci: [
        ...warp.foci.map((focus) => ({
          angle: focus.angle,
          strength: 1 / (1 / focus.strength + DILUTE),
          depth: focus.depth * (1 - (1 - SHARPEN) * Math.abs(Math.sin(focus.angle))),
        })),
        ...features.map(focusOn),
      ],
    },
    terms,
    prior: tabulate(terms, (k) => Math.max(LOOSE * noise, Math.min(1, LOOSE * priorVariance(spectrum, k / RICHER)))),
  };
}
