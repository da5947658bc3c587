import type { Feature } from "./features.ts";
import type { Warp } from "./warp.ts";

/** Chebyshev coefficient k ≥ 1 has the prior variance exp(level - (k/scale)^sharpness). */
export interface Spectrum {
  level: number;
  scale: number;
  /** Under 1 for rough functions, 1 for analytic ones, and over 1 for entire ones. */
  sharpness: number;
}

/** A Gaussian prior on f: a Chebyshev series in a warped variable, plus local features. */
export interface Prior {
  spectrum: Spectrum;
  warp: Warp;
  features: readonly Feature[];
  /** A variance added to every observation, for what the prior cannot follow. Mostly 0. */
  nugget: number;
}

export const MAX_TERMS = 160;
/** Observations lie in [-1, 1], so the constant term is of about that size. */
const CONSTANT_VARIANCE = 1;

/** A key that is the same for priors with the same combination of parts. */
export function kindOf({ warp, features }: Prior): string {
  return [warp.foci.length, ...features.map(({ kind }) => kind).sort()].join();
}

export function withoutFeature(prior: Prior, index: number): Prior {
  return { ...prior, features: prior.features.toSpliced(index, 1) };
}

/** log(prior variance / noise variance) of the first coefficients, at least 2. `information` is Σ 1/variance. */
export function logSignalToNoise(level: number, information: number): number {
  return Math.max(level + Math.log(information), 2);
}

/** The degree at which the prior variance falls `margin` nats below a coefficient's noise variance. */
export function cutoffDegree({ level, scale, sharpness }: Spectrum, information: number, margin = 0): number {
  return scale * (logSignalToNoise(level, information) + margin) ** (1 / sharpness);
}

export function termCount(spectrum: Spectrum, information: number): number {
  const degree = Math.min(cutoffDegree(spectrum, information, 2.5), 2 * cutoffDegree(spectrum, information) + 4);
  return Math.min(MAX_TERMS, 2 + Math.floor(degree));
}

export function priorVariance({ level, scale, sharpness }: Spectrum, k: number): number {
  return k === 0 ? CONSTANT_VARIANCE : Math.exp(level - (k / scale) ** sharpness);
}
