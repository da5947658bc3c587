import { LINKS, type Link } from "../../math/link.ts";
import { clamp, largest, smallest, sum } from "../../math/statistics/arrays.ts";
import { hasRepeats } from "../../samples/nodes.ts";
import type { Nodes } from "../../samples/samples.ts";
import { noValueOnScale } from "./range.ts";

/**
 * A fit of η = link(f), where f is the mean of the samples. As in a generalised linear model (Nelder and Wedderburn, 1972),
 * each mean ȳ is replaced by η + (ȳ − f)/f′(η) at the last fit, until that settles. No sample's own logarithm is taken, so
 * any may be 0 or negative.
 */

/** The trust region for η: the longest step of a pass, and the furthest that η may go beyond the linked means. */
export const MAX_MOVE = 2.5;

/** A trial fit at a tangent: its η at the nodes, and whether moves of this size are lost in its own error. */
interface Trial {
  fitted: Float64Array;
  isSettled(squaredMoves: Float64Array): boolean;
}

/** Iterates the linearisation to its fixed point η at the nodes, within `least` and `most`. */
export function settleTangent(
  first: Float64Array,
  [least, most]: number[],
  passes: number,
  fitAt: (eta: Float64Array) => Trial,
): Float64Array {
  const limit = Number.isFinite(least) ? MAX_MOVE : Infinity;
  let eta = first;
  for (let pass = 0; pass < passes; pass++) {
    const { fitted, isSettled } = fitAt(eta);
    const moves = eta.map((at, i) => clamp(clamp(fitted[i], least, most) - at, -limit, limit));
    eta = eta.map((at, i) => at + moves[i]);
    // Newton's method: what is left is about the square of the last move.
    if (isSettled(moves.map((move) => move * move))) break;
  }
  return eta;
}

/** The p of 0, 1 and 2 for which Var y ∝ f′(η)ᵖ has the highest normal likelihood. */
export function variancePower(nodes: Nodes, fitted: Float64Array, slope: Float64Array, { range }: Link): number {
  const { count, mean, squares } = nodes;
  const isRepeated = hasRepeats(nodes);
  const dof = count.map((samples) => (isRepeated ? samples - 1 : samples));
  const scatter = squares.map((own, i) => own + (isRepeated ? 0 : count[i] * (mean[i] - fitted[i]) ** 2));
  const cost = (power: number): number =>
    power * sum(slope.map((value, i) => dof[i] * Math.log(value))) +
    sum(dof) * Math.log(sum(scatter.map((value, i) => value / slope[i] ** power)));
  // Nodes without an event have no scatter, which would favour too high a power.
  const hasEmptyNodes = mean.some((value, i) => range.includes(value) && squares[i] === 0);
  return (hasEmptyNodes ? [1, 0] : [1, 0, 2]).reduce((best, power) => (cost(power) < cost(best) ? power : best));
}

/**
 * A start for η, the link of the overall mean, and its limits: ± ½ ln N around that, or a step beyond the linked means.
 */
export function tangentRange(nodes: Nodes, link: Link): { first: number; least: number; most: number } {
  if (link === LINKS.linear) return { first: 0, least: -Infinity, most: Infinity };
  const samples = sum(nodes.count);
  const overall = sum(nodes.mean.map((value, i) => value * nodes.count[i])) / samples;
  const first = link.toScale(overall);
  if (!Number.isFinite(first)) throw noValueOnScale("The mean of all samples", overall, link);
  const shown = nodes.mean.map(link.toScale).filter(Number.isFinite);
  const reach = Math.log(samples) / 2;
  return {
    first,
    least: Math.min(first - reach, smallest(shown) - MAX_MOVE),
    most: Math.max(first + reach, largest(shown) + MAX_MOVE),
  };
}
