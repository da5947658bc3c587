import { invalidField } from "../failure.ts";
import { compileFormula } from "../math/formula/compile.ts";
import type { Options } from "../sampling/options.ts";

/** The σ(x) that `known-sigma` allocates by, always finite: the request's, or else a synthetic oracle's own. */
export function knownSigma(given: string | number | undefined, own: Options["sigma"]): Options["sigma"] {
  const sigma = given === undefined && own ? own : compileFormula(given ?? Number.NaN);
  return (x) => {
    const value = sigma(x);
    if (Number.isFinite(value) && value >= 0) return value;
    // Where its own noise is undefined, a synthetic oracle has no samples either.
    if (sigma === own) return 0;
    throw invalidField("/sigma", `is ${value} at x = ${x}; it must be finite and at least 0 on the whole domain`);
  };
}
