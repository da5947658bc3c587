import type { Break, Span } from "../../estimate/breaks.ts";
import { samplesWithin } from "../../estimate/change-samples.ts";
import { ORACLE_ROUNDING } from "../../estimate/exact.ts";
import { findSteps, jumpsAmong } from "../../estimate/find-steps.ts";
import { nodesWithValues } from "../../estimate/nodes.ts";
import { fromUnit, toUnit } from "../../math/chebyshev/domain.ts";
import { LINKS } from "../../math/link.ts";
import { clamp, indexOf, largest, quantile, smallest, tabulate } from "../../math/statistics/arrays.ts";
import type { Options } from "../options.ts";
import type { Sampler } from "./sampler.ts";

/** A window has this many cells. Each zoom keeps half of them, and halves those. */
const CELLS = 8;
/** In three zooms a fourth difference falls 16³ times where f is smooth, and at most 4³ times where f or its first two slopes jump. */
const SMOOTH_FALL = { zooms: 3, factor: 8 ** 3 };
/** As a share of x: the narrowest domain whose points floating point tells apart. */
const SLIVER = 2048 * Number.EPSILON;
/** Samples that are left for the pieces on both sides. */
const RESERVE = 40;

/**
 * The jump or kink of an exact f near a node, if it has one. As Chebfun's edge detector does, this zooms in on the largest
 * difference of a high order, until that falls as a smooth function's would or is lost in rounding.
 */
export async function findEdge(
  span: Span,
  near: number,
  sampler: Sampler,
  options: Options,
): Promise<Break | undefined> {
  if (options.step) return jumpBetweenSteps(span, sampler, options);
  const { own } = span;
  const { toScale } = LINKS[options.yScale ?? "linear"];
  const nodes = nodesWithValues(samplesWithin(sampler, own).nodes);
  const values = nodes.mean.map(toScale);
  const rounding = 32 * Number.EPSILON * largest(values.map(Math.abs));
  const i = indexOf(nodes.x, near);
  const [before, centre, after] = [i - 1, i, i + 1].map((k) => toUnit(nodes.x[clamp(k, 0, nodes.x.length - 1)], own));
  // Powers of two, so that a window's points are exactly those of the one before.
  let cell = Math.min(2 / CELLS, 2 ** Math.ceil(Math.log2(Math.max(centre - before, after - centre))));
  let middle = cell * Math.round(centre / cell);

  const sizes: number[] = [];
  let last: { x: Float64Array; y: Float64Array; worst: number } | undefined;
  for (; sampler.left > RESERVE && !((sizes.at(-1) as number) <= rounding); cell /= 2) {
    const start = clamp(middle - (cell * CELLS) / 2, -1, 1 - cell * CELLS);
    const x = tabulate(CELLS + 1, (k) => fromUnit(start + k * cell, own));
    if (cell < Number.EPSILON || new Set(x).size <= CELLS) break;
    await sampler.reach([...x], 1);
    const at = Array.from(x, (point) => indexOf(sampler.nodes.x, point));
    const y = Float64Array.from(at, (node) =>
      sampler.nodes.count[node] > 0 ? toScale(sampler.nodes.mean[node]) : Number.NaN,
    );
    const differences = tabulate(CELLS - 3, (k) =>
      Math.abs(y[k] - 4 * y[k + 1] + 6 * y[k + 2] - 4 * y[k + 3] + y[k + 4]),
    );
    if (!differences.every(Number.isFinite)) return undefined;
    const size = largest(differences);
    if (size < sizes[sizes.length - SMOOTH_FALL.zooms] / SMOOTH_FALL.factor) return undefined;
    sizes.push(size);
    last = { x, y, worst: differences.indexOf(size) + 2 };
    middle = start + last.worst * cell;
  }
  if (!last || sizes.length <= 2 * SMOOTH_FALL.zooms) return undefined;

  const { x, y, worst } = last;
  const rises = tabulate(CELLS, (k) => Math.abs(y[k + 1] - y[k]));
  const isJump =
    largest(rises) > Math.max(100 * quantile(rises, 0.5), ORACLE_ROUNDING * (largest(values) - smallest(values)));
  if (Math.abs(middle) > 1 - 100 * cell) return isJump ? jumpAtEnd(span, middle < 0 ? -1 : 1) : undefined;
  if (isJump) return { x: x[rises.indexOf(largest(rises)) + 1], kind: "jump", interval: [x[0], x[CELLS]] };
  // Frozen noise is as rough at every scale.
  return sizes[sizes.length - 1] < sizes[0] / 10
    ? { x: x[worst], kind: "kink", interval: [x[0], x[CELLS]] }
    : undefined;
}

/** A value at the very end that differs from its limit, as floor(x) has at a whole number, gets a sliver of a piece. */
function jumpAtEnd({ own }: Span, side: -1 | 1): Break {
  const end = own[side < 0 ? 0 : 1];
  const x = end - side * SLIVER * Math.max(Math.abs(end), own[2] === "log" ? 0 : own[1] - own[0]);
  return { x, kind: "jump", interval: side < 0 ? [end, x] : [x, end] };
}

/** With a `step` there is nothing to zoom in on. A jump counts once no point of the lattice is left inside it. */
function jumpBetweenSteps({ own }: Span, sampler: Sampler, { confidence }: Options): Break | undefined {
  const samples = samplesWithin(sampler, own);
  const none = new Float64Array(nodesWithValues(samples.nodes).x.length);
  const jumps = jumpsAmong(findSteps({ ...samples, noise: { variance: none, dof: none } }, own, confidence));
  return jumps.find(({ interval: [low, high] }) => [low, high].includes(sampler.lattice.snap((low + high) / 2)));
}
