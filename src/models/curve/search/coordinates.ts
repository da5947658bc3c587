import { clamp, sum } from "../../../math/statistics/arrays.ts";
import { type Feature, isPeak } from "../regression/features.ts";
import { cutoffDegree, logSignalToNoise, MAX_TERMS, type Prior, type Spectrum } from "../regression/prior.ts";
import { applyWarp, type Focus } from "../regression/warp.ts";
import { HYPERPRIOR } from "../tuning.ts";

/** At 1 the warp would be flat at the ends. */
const MOST_EVEN = 0.95;

/** The spectrum of this level and sharpness that sinks into the noise at `degree`. */
export function spectrumReaching(degree: number, level: number, sharpness: number, information: number): Spectrum {
  return {
    level,
    sharpness,
    scale: clamp(degree, 0.5, MAX_TERMS) / logSignalToNoise(level, information) ** (1 / sharpness),
  };
}

export function dimensionOf({ warp, features, nugget }: Prior): number {
  const peaks = features.filter(isPeak).length;
  return 4 + 3 * warp.foci.length + 2 * features.length + peaks + (nugget > 0 ? 1 : 0);
}

/**
 * The prior at `offset` from `origin`. The coordinates are chosen to act nearly independently, and so that a step
 * of 1 in any of them is a modest change.
 */
export function moved(origin: Prior, offset: readonly number[], information: number): Prior {
  let axis = 0;
  const step = (size: number): number => size * offset[axis++];
  const scaled = (value: number, size: number, low: number, high: number): number =>
    clamp(value * Math.exp(step(size)), low, high);

  const nugget = origin.nugget > 0 ? scaled(origin.nugget, 2, 1e-30, 1) : 0;
  const degree = scaled(cutoffDegree(origin.spectrum, information), -0.2, 0.5, MAX_TERMS);
  const level = clamp(origin.spectrum.level + step(1.2), -40, 8);
  const spectrum = spectrumReaching(degree, level, scaled(origin.spectrum.sharpness, 0.4, 0.25, 12), information);
  // Reflected at 0 and 1, so that a search that starts on either can leave it.
  const evenness = MOST_EVEN * (1 - Math.abs(1 - (Math.abs(origin.warp.evenness / MOST_EVEN + step(0.25)) % 2)));
  const foci = origin.warp.foci.map(({ angle, depth, strength }) => ({
    angle: angle + step(Math.min(0.2, depth / 2)),
    depth: scaled(depth, -0.5, HYPERPRIOR.finest, 1.5),
    strength: scaled(strength, 0.8, 0.01, 30),
  }));
  const features = origin.features.map((feature): Feature => {
    const level = clamp(feature.level + step(1.5), -40, 8);
    if (feature.kind === "end") return { ...feature, level, power: scaled(feature.power, -0.25, 0.2, 1.9) };
    const centre = clamp(feature.centre + step(feature.width / 3), -1, 1);
    const width = isPeak(feature)
      ? scaled(feature.width, 0.25, HYPERPRIOR.finest, HYPERPRIOR.widestPeak)
      : feature.width;
    return { ...feature, level, centre, width };
  });
  return { spectrum, warp: { foci, evenness }, features, nugget };
}

/** The log hyperprior. A part of width w pays log(1 + 1/w), for the number of places that it could have had. */
export function logHyperprior({ spectrum, warp, features }: Prior, design: Focus | undefined): number {
  const placing = (width: number): number => Math.log(1 + 1 / width);
  let total = -(Math.log(spectrum.sharpness / HYPERPRIOR.sharpness) ** 2) / 2 - Math.max(0, spectrum.level) ** 2 / 18;
  if (design && warp.foci.some(({ angle, depth }) => Math.hypot(angle - design.angle, depth) < 0.6))
    total += HYPERPRIOR.designBonus;
  total -= HYPERPRIOR.evennessPenalty * warp.evenness;
  for (const { depth, strength } of warp.foci)
    total -= HYPERPRIOR.focusPenalty + placing(depth) + (Math.log(strength) / 2) ** 2 / 2;
  for (const { kind, width } of features) total -= HYPERPRIOR.featurePenalty[kind] + placing(width);
  total += HYPERPRIOR.furtherPeak * Math.max(0, features.filter(isPeak).length - 1);
  return total;
}

const DEPTHS = [0.03, 0.1, 0.3];

/**
 * The focus on an end that makes the points t much more evenly spaced, if there is one. Geometrically spaced rows, as of
 * doses, suggest that f is smooth in log x, which a few rows could not show by their values.
 */
export function designFocus(t: Float64Array): Focus | undefined {
  const unevenness = (foci: Focus[]): number => {
    const u = applyWarp({ foci, evenness: 0 }, t);
    return sum(u.subarray(1).map((value, i) => (value - u[i]) ** 2));
  };
  let [best, least]: [Focus | undefined, number] = [undefined, 0.8 * unevenness([])];
  for (const angle of [0, Math.PI]) {
    for (const depth of DEPTHS) {
      const focus = { angle, depth, strength: 2 };
      const uneven = unevenness([focus]);
      if (uneven < least) [best, least] = [focus, uneven];
    }
  }
  return best;
}
