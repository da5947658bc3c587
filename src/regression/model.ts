import { tabulate } from "../statistics/arrays.ts";
import type { Warp } from "./warp.ts";

/** Chebyshev coefficient k ≥ 1 has the prior variance exp(level - (k/scale)^sharpness). */
export interface Spectrum {
  level: number;
  scale: number;
  /** Under 1 for rough functions, 1 for analytic ones, and over 1 for entire ones. */
  sharpness: number;
}

/** A feature that lives only near `centre`: a few Hermite functions, with a prior variance of about exp(level). */
export interface Bump {
  centre: number;
  width: number;
  level: number;
}

/** A Gaussian prior on f: a Chebyshev series in a warped variable, plus bumps. */
export interface Model {
  spectrum: Spectrum;
  warp: Warp;
  bumps: readonly Bump[];
  /** A variance added to every observation, for what the model cannot follow. Mostly 0. */
  nugget: number;
}

export const MAX_TERMS = 160;
export const BUMP_TERMS = 3;
/** Each Hermite function of a bump has this share of the prior variance of the one before. */
const BUMP_DECAY = 0.15;
/** Observations lie in [-1, 1], so the constant term is of about that size. */
const CONSTANT_VARIANCE = 1;

/** The nats by which the first terms stand above the noise, given the data's total weight Σ 1/variance. */
export function headroom(level: number, information: number): number {
  return Math.max(level + Math.log(information), 2);
}

/** The degree at which the spectrum sinks `margin` nats below the noise. */
export function reach({ level, scale, sharpness }: Spectrum, information: number, margin = 0): number {
  return scale * (headroom(level, information) + margin) ** (1 / sharpness);
}

export function termCount(spectrum: Spectrum, information: number): number {
  return Math.min(
    MAX_TERMS,
    2 + Math.floor(Math.min(reach(spectrum, information, 2.5), 2 * reach(spectrum, information) + 4)),
  );
}

export function priorVariance({ level, scale, sharpness }: Spectrum, k: number): number {
  return k === 0 ? CONSTANT_VARIANCE : Math.exp(level - (k / scale) ** sharpness);
}

export function bumpVariance({ level }: Bump, order: number): number {
  return Math.exp(level) * BUMP_DECAY ** order;
}

/** The bump's Hermite functions at the points t; zero where they are negligible. */
export function bumpBasis({ centre, width }: Bump, t: Float64Array, rows?: Float64Array[]): Float64Array[] {
  const basis = rows ?? Array.from({ length: BUMP_TERMS }, () => tabulate(t.length, () => 0));
  for (let i = 0; i < t.length; i++) {
    const z = (t[i] - centre) / width;
    let previous = 0;
    let current = Math.abs(z) < 6.5 ? Math.exp((-z * z) / 2) : 0;
    for (let order = 0; order < BUMP_TERMS; order++) {
      basis[order][i] = current;
      const next = (Math.SQRT2 * z * current - Math.sqrt(order) * previous) / Math.sqrt(order + 1);
      previous = current;
      current = next;
    }
  }
  return basis;
}
