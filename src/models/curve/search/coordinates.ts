import { clamp } from "../../../math/statistics/arrays.ts";
import { type Feature, isPeak } from "../regression/features.ts";
import { headroom, MAX_TERMS, type Prior, reach, type Spectrum } from "../regression/model.ts";
import type { Focus } from "../regression/warp.ts";

/** No feature is narrower than a polynomial of the highest degree can follow. */
const FINEST = 1e-3;
/** Anything wider is no local feature, and is left to the series. */
const WIDEST_PEAK = 0.3;
/** The prior odds against each feature, in nats, before it is placed. */
const FOCUS_PENALTY = 1;
const EVENNESS_PENALTY = 1;
const FEATURE_PENALTY = { bump: 6, pole: 6, kink: 1.3, end: 0.5 };
/** Peaks come in company: once f has one, the next is this much cheaper. */
const FURTHER_PEAK_DISCOUNT = 4.5;
/** The prior odds for a focus on the end towards which the x themselves crowd. */
const DESIGN_BONUS = 8;
/** At 1 the warp would be flat at the ends. */
const MOST_EVEN = 0.95;
/** Most functions that people approximate are smoother than merely analytic. */
const USUAL_SHARPNESS = 2;

/** The spectrum of this level and sharpness that sinks into the noise at `degree`. */
export function spectrumReaching(degree: number, level: number, sharpness: number, information: number): Spectrum {
  return {
    level,
    sharpness,
    scale: clamp(degree, 0.5, MAX_TERMS) / headroom(level, information) ** (1 / sharpness),
  };
}

export function dimensionOf({ warp, features, nugget }: Prior): number {
  const peaks = features.filter(isPeak).length;
  return 4 + 3 * warp.foci.length + 2 * features.length + peaks + (nugget > 0 ? 1 : 0);
}

/**
 * The model at `offset` from `origin`. The coordinates are chosen to act nearly independently, and so that a step
 * of 1 in any of them is a modest change.
 */
export function moved(origin: Prior, offset: readonly number[], information: number): Prior {
  let axis = 0;
  const step = (size: number): number => size * offset[axis++];
  const scaled = (value: number, size: number, low: number, high: number): number =>
    clamp(value * Math.exp(step(size)), low, high);

  const nugget = origin.nugget > 0 ? scaled(origin.nugget, 2, 1e-30, 1) : 0;
  const degree = scaled(reach(origin.spectrum, information), -0.2, 0.5, MAX_TERMS);
  const level = clamp(origin.spectrum.level + step(1.2), -40, 8);
  const spectrum = spectrumReaching(degree, level, scaled(origin.spectrum.sharpness, 0.4, 0.25, 12), information);
  // Reflected at 0 and 1, so that a search that starts on either can leave it.
  const evenness = MOST_EVEN * (1 - Math.abs(1 - (Math.abs(origin.warp.evenness / MOST_EVEN + step(0.25)) % 2)));
  const foci = origin.warp.foci.map(({ angle, depth, strength }) => ({
    angle: angle + step(Math.min(0.2, depth / 2)),
    depth: scaled(depth, -0.5, FINEST, 1.5),
    strength: scaled(strength, 0.8, 0.01, 30),
  }));
  const features = origin.features.map((feature): Feature => {
    const level = clamp(feature.level + step(1.5), -40, 8);
    if (feature.kind === "end") return { ...feature, level, power: scaled(feature.power, -0.25, 0.2, 1.9) };
    const centre = clamp(feature.centre + step(feature.width / 3), -1, 1);
    const width = isPeak(feature) ? scaled(feature.width, 0.25, FINEST, WIDEST_PEAK) : feature.width;
    return { ...feature, level, centre, width };
  });
  return { spectrum, warp: { foci, evenness }, features, nugget };
}

/** What a model's extra freedom costs, in nats: a feature could have been at any of many places and of any width. */
export function logPrior({ spectrum, warp, features }: Prior, design: Focus | undefined): number {
  const placing = (width: number): number => Math.log(1 + 1 / width);
  let total = -(Math.log(spectrum.sharpness / USUAL_SHARPNESS) ** 2) / 2 - Math.max(0, spectrum.level) ** 2 / 18;
  if (design && warp.foci.some(({ angle, depth }) => Math.hypot(angle - design.angle, depth) < 0.6))
    total += DESIGN_BONUS;
  total -= EVENNESS_PENALTY * warp.evenness;
  for (const { depth, strength } of warp.foci)
    total -= FOCUS_PENALTY + placing(depth) + (Math.log(strength) / 2) ** 2 / 2;
  for (const { kind, width } of features) total -= FEATURE_PENALTY[kind] + placing(width);
  total += FURTHER_PEAK_DISCOUNT * Math.max(0, features.filter(isPeak).length - 1);
  return total;
}
