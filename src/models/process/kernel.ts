import type { Points } from "../../math/chebyshev/tensor.ts";
import { correlationOf, correlations, type Scaled } from "../../math/linear/correlations.ts";
import type { Rows } from "../../math/linear/products.ts";
import { addMultiple } from "../../math/linear/vectors.ts";
import { choiceAt } from "../../space/choices.ts";

/** K(t, t′) = CONSTANT + s² Πⱼ exp(βⱼ(tⱼ + t′ⱼ)) · (1 − wⱼ + wⱼ k(|u(tⱼ) − u(t′ⱼ)|/ℓⱼ)). */
export interface Kernel {
  /** s². */
  amplitude: number;
  isSmooth: boolean;
  axes: Axis[];
}

/** One variable's ℓ, w and β, and the γ of its warp u = (t + γ)/(1 + γt). */
export interface AxisParameters {
  length: number;
  weight: number;
  growth: number;
  warp: number;
}

export interface Axis extends AxisParameters {
  /** How many the variable has, if any. Any two are then `APART`, and β and γ are 0. */
  choices?: number;
}

/** As far as two points of [-1, 1] usually are. */
const APART = 1;

/** The variance of the constant term. It is large, since an f that grows exponentially may lie far from its own origin. */
export const CONSTANT = 25;

/** u(t) in units in which k is (1 + Δ²)^-α. */
export function stretched({ length, warp, choices }: Axis, isSmooth: boolean, t: Float64Array): Float64Array {
  const unit = length * Math.sqrt(2 * exponentOf(isSmooth));
  const u = new Float64Array(t.length);
  for (let i = 0; i < u.length; i++)
    u[i] = (choices ? APART * choiceAt(t[i], choices) : (t[i] + warp) / (1 + warp * t[i])) / unit;
  return u;
}

/** In those units, the Δ of any two different choices. */
export function choiceGap({ length }: Axis, isSmooth: boolean): number {
  return APART / (length * Math.sqrt(2 * exponentOf(isSmooth)));
}

/** s·exp(Σ βⱼtⱼ) at each point. */
export function envelopeAt({ amplitude, axes }: Kernel, points: Points): Float64Array {
  const envelope = new Float64Array(points[0].length);
  for (const [j, { growth }] of axes.entries()) if (growth !== 0) addMultiple(envelope, growth, points[j]);
  for (let i = 0; i < envelope.length; i++) envelope[i] = Math.sqrt(amplitude) * Math.exp(envelope[i]);
  return envelope;
}

/**
 * K − CONSTANT, with a row for each of `points` and a column for each of `others`. Without `others` it is the lower
 * triangle among the points themselves.
 */
export function signalBetween(kernel: Kernel, points: Points, others?: Points): Rows {
  const { axes, isSmooth } = kernel;
  const ordered = [...axes.keys()].filter((j) => !axes[j].choices);
  const scaledOf = (some: Points): Scaled => ({
    coordinates: ordered.map((j) => stretched(axes[j], isSmooth, some[j])),
    factors: envelopeAt(kernel, some),
  });
  const down = scaledOf(points);
  const weights = ordered.map((j) => axes[j].weight);
  const signal = correlations(down, others ? scaledOf(others) : down, { weights, isSmooth });
  for (const [j, axis] of axes.entries()) {
    if (!axis.choices) continue;
    const factor = 1 - axis.weight + axis.weight * correlationOf(1 / (1 + choiceGap(axis, isSmooth) ** 2), isSmooth);
    const [u, v] = [points, others ?? points].map((some) => stretched(axis, isSmooth, some[j]));
    for (let i = 0; i < u.length; i++)
      for (let k = 0; k < v.length; k++) if (u[i] !== v[k]) signal.entries[i * v.length + k] *= factor;
  }
  return signal;
}

/** The α of k(r) = (1 + r²/2α)^-α. */
export function exponentOf(isSmooth: boolean): number {
  return isSmooth ? 8 : 1;
}
