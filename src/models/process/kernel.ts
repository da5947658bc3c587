import type { Points } from "../../math/chebyshev/tensor.ts";
import type { Rows } from "../../math/linear/products.ts";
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
  return t.map((at) => (choices ? APART * choiceAt(at, choices) : (at + warp) / (1 + warp * at)) / unit);
}

/** In those units, the Δ of any two different choices. */
export function choiceGap({ length }: Axis, isSmooth: boolean): number {
  return APART / (length * Math.sqrt(2 * exponentOf(isSmooth)));
}

/** s·exp(Σ βⱼtⱼ) at each point. */
export function envelopeAt({ amplitude, axes }: Kernel, points: Points): Float64Array {
  return points[0].map(
    (_, i) => Math.sqrt(amplitude) * Math.exp(axes.reduce((total, { growth }, j) => total + growth * points[j][i], 0)),
  );
}

/**
 * K − CONSTANT, with a row for each of `points` and a column for each of `others`. Without `others` it is the lower
 * triangle among the points themselves.
 */
export function signalBetween(kernel: Kernel, points: Points, others?: Points): Rows {
  const { axes, isSmooth } = kernel;
  const [down, across] = [envelopeAt(kernel, points), envelopeAt(kernel, others ?? points)];
  const [rows, length] = [down.length, across.length];
  const entries = new Float64Array(rows * length);
  const u = axes.map((axis, j) => stretched(axis, isSmooth, points[j]));
  const v = others ? axes.map((axis, j) => stretched(axis, isSmooth, others[j])) : u;
  for (let i = 0; i < rows; i++) {
    const [start, count] = [i * length, others ? length : i + 1];
    for (let k = 0; k < count; k++) entries[start + k] = down[i] * across[k];
    for (let j = 0; j < axes.length; j++) multiplyByFactor(entries, start, count, u[j][i], v[j], axes[j], isSmooth);
  }
  return { entries, rows, length };
}

function multiplyByFactor(
  row: Float64Array,
  start: number,
  count: number,
  at: number,
  others: Float64Array,
  axis: Axis,
  isSmooth: boolean,
): void {
  const { weight } = axis;
  const rest = 1 - weight;
  if (axis.choices) {
    const factor = rest + weight * correlationOf(1 / (1 + choiceGap(axis, isSmooth) ** 2), isSmooth);
    for (let k = 0; k < count; k++) if (others[k] !== at) row[start + k] *= factor;
    return;
  }
  for (let k = 0; k < count; k++) {
    const gap = at - others[k];
    row[start + k] *= rest + weight * correlationOf(1 / (1 + gap * gap), isSmooth);
  }
}

/** base^α. A power needs only products, and so is several times as fast as an exponential. */
export function correlationOf(base: number, isSmooth: boolean): number {
  const fourth = base * base * (base * base);
  return isSmooth ? fourth * fourth : base;
}

/** The α of k(r) = (1 + r²/2α)^-α. */
export function exponentOf(isSmooth: boolean): number {
  return isSmooth ? 8 : 1;
}
