import { angleOf } from "../../../math/chebyshev/angles.ts";
import type { Focus } from "./warp.ts";

/** Something local that is added to the series, with a prior variance of about exp(level). */
export type Feature = Place & { level: number } & (
    | { kind: "bump" }
    | { kind: "pole" }
    | { kind: "kink" }
    | { kind: "end"; power: number }
  );

export function isPeak({ kind }: Feature): boolean {
  return kind === "bump" || kind === "pole";
}

/** A stretch of [-1, 1]. A kink or an end has no width of its own; this much around it is sampled and checked more finely. */
export interface Place {
  centre: number;
  width: number;
}

/** A pole this many widths from the interval makes a peak as wide at half height as a bump. */
const POLE_DEPTH = Math.sqrt(2 * Math.LN2);

export const FEATURE_TERMS = 3;
/** Each function of a feature has this share of the prior variance of the one before. */
const DECAY = 0.05;

export function featureVariance({ level }: Feature, order: number): number {
  return Math.exp(level) * DECAY ** order;
}

export function emptyBasis(points: number): Float64Array[] {
  return Array.from({ length: FEATURE_TERMS }, () => new Float64Array(points));
}

/**
 * The feature's three basis functions at the points t, with d = t − centre and z ∝ d/width.
 * - bump: the Hermite functions of exp(−z²/2). pole: 1/(1 + z²), and its derivatives in centre and width.
 * - kink (p = 1) and singular end: |d|ᵖ, d·|d|ᵖ, and |d|ᵖ·log |d|, the derivative in p.
 */
export function featureBasis(feature: Feature, t: Float64Array, rows = emptyBasis(t.length)): Float64Array[] {
  const [first, second, third] = rows;
  for (let i = 0; i < t.length; i++) {
    const distance = t[i] - feature.centre;
    if (feature.kind === "bump") {
      const z = distance / feature.width;
      first[i] = Math.abs(z) < 6.5 ? Math.exp((-z * z) / 2) : 0;
      second[i] = Math.SQRT2 * z * first[i];
      third[i] = z * second[i] - first[i] * Math.SQRT1_2;
    } else if (feature.kind === "pole") {
      const z = distance / (POLE_DEPTH * feature.width);
      first[i] = 1 / (1 + z * z);
      second[i] = 2 * z * first[i] * first[i];
      third[i] = z * second[i] - first[i] / 2;
    } else {
      first[i] = feature.kind === "kink" ? Math.abs(distance) : Math.abs(distance) ** feature.power;
      second[i] = first[i] * distance;
      third[i] = first[i] > 0 ? first[i] * Math.log(Math.abs(distance)) : 0;
    }
  }
  return rows;
}

/** The focus that gives a warp the resolution to follow something of this width. */
export function focusOn({ centre, width }: Place): Focus {
  const angle = angleOf(centre);
  return { angle, depth: Math.min(1, (1.5 * width) / Math.max(Math.sin(angle), Math.sqrt(width))), strength: 1 };
}

/** Roughly the inverse of `focusOn`. */
export function placeOf({ angle, depth }: Focus): Place {
  return { centre: -Math.cos(angle), width: (depth * Math.max(Math.abs(Math.sin(angle)), depth)) / 1.5 };
}
