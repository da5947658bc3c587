import { fromUnit, toUnit } from "../../../math/chebyshev/domain.ts";
import { LINKS } from "../../../math/link.ts";
import {
  clamp,
  indexOf,
  indicesWhere,
  largest,
  quantile,
  smallest,
  sum,
  tabulate,
} from "../../../math/statistics/arrays.ts";
import { findSteps, jumpsAmong } from "../../../models/curve/pieces/find-steps.ts";
import { ORACLE_ROUNDING } from "../../../models/units.ts";
import { samplesWithin } from "../../../samples/change.ts";
import { nodesWithValues, noNoise } from "../../../samples/nodes.ts";
import type { Break, Span } from "../../../space/breaks.ts";
import type { LineOptions } from "../../options.ts";
import type { Sampler } from "../../sampler.ts";
import { gridsOf } from "./grids.ts";
import { JUMP_TEST, RESERVE, SMOOTH_FALL } from "./tuning.ts";

/** A window has this many cells. Each zoom keeps half of them, and halves those. */
const CELLS = 8;
/** As a share of x: the narrowest domain whose points floating point tells apart. */
const SLIVER = 2048 * Number.EPSILON;
/** Locating a jump to all 53 bits of x takes about three samples a bit. */
const JUMP_COST = 53 * 3;

/** A search for an edge. It yields the points that it needs next, and goes on once they are sampled. */
type Search = Generator<Float64Array, Break | undefined>;

/** A piece that exact values do not resolve, and the node that its series misses most. */
interface UnresolvedPiece {
  span: Span;
  near: number;
}

/**
 * At most `most` jumps and kinks of an exact f in each piece, in rising x. All searches share their rounds, so that many
 * edges take no longer than one.
 */
export async function findEdges(
  unresolved: UnresolvedPiece[],
  most: number,
  sampler: Sampler,
  options: LineOptions,
): Promise<Break[][]> {
  if (options.step) return unresolved.map(({ span }) => jumpsBetweenSteps(span, sampler, options));
  const affordable = Math.max(1, Math.floor(sampler.left / (JUMP_COST + RESERVE)));
  const starts = [
    ...unresolved.map(({ near }, piece) => ({ piece, near })),
    ...unresolved.flatMap((own, piece) => steepNodes(own, sampler, options).map((near) => ({ piece, near }))),
  ].slice(0, Math.min(most, affordable));
  let searches = starts.map(({ piece, near }) => ({
    piece,
    search: zoomIn(unresolved[piece].span, near, sampler, options),
  }));

  const edges = unresolved.map((): Break[] => []);
  while (searches.length > 0) {
    const wanted: number[] = [];
    searches = searches.filter(({ piece, search }) => {
      const { done, value } = search.next();
      if (!done) wanted.push(...value);
      else if (value && !edges[piece].some((other) => isSameEdge(value, other))) edges[piece].push(value);
      return !done;
    });
    await sampler.reach([...new Set(wanted)], 1);
  }
  return edges.map((own) => own.sort((a, b) => a.x - b.x));
}

/** Searches from two nodes may end at the same edge. A piece between theirs would be a matter of rounding. */
function isSameEdge({ interval: [a, b] }: Break, { interval: [c, d] }: Break): boolean {
  return Math.max(a, c) - Math.min(b, d) <= JUMP_TEST.apart * Math.max(b - a, d - c);
}

/**
 * The nodes before the gaps whose slope stands out from those on both sides, as it does across a jump.
 * The gaps beside the worst node are searched already.
 */
function steepNodes(
  { span: { own }, near }: UnresolvedPiece,
  sampler: Sampler,
  { yScale = "linear" }: LineOptions,
): number[] {
  const { x, mean } = nodesWithValues(samplesWithin(sampler, own).nodes);
  const [t, y] = [x.map((at) => toUnit(at, own)), mean.map(LINKS[yScale].toScale)];
  const slope = (i: number): number => (y[i + 1] - y[i]) / (t[i + 1] - t[i]);
  const slopeChange = (i: number): number => slope(i) - slope(i - 1);
  const least = ORACLE_ROUNDING * (largest(y) - smallest(y));
  const standsOut = (i: number): boolean => {
    const size = Math.min(Math.abs(slopeChange(i)), Math.abs(slopeChange(i + 1)));
    // Other jumps may lie near, so it is enough that the slopes on both sides agree.
    return size * (t[i + 1] - t[i]) > least && size > JUMP_TEST.slopeRatio * Math.abs(slope(i + 1) - slope(i - 1));
  };
  return indicesWhere(x.length - 2, (i) => i > 0 && x[i] !== near && x[i + 1] !== near && standsOut(i)).map(
    (i) => x[i],
  );
}

/**
 * The jump or kink near a node, if there is one. As Chebfun's edge detector does, this zooms in on the largest difference
 * of a high order, until that falls as a smooth function's would or is lost in rounding.
 */
function* zoomIn(span: Span, near: number, sampler: Sampler, options: LineOptions): Search {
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
    yield x;
    if (sampler.untried([...x]).length > 0) break;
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
    // Where two cells hold all the rise, they are the next window, unless floating point could not divide them so finely.
    const rises = risesOf(y);
    const pair = rises.findIndex((rise, k) => rise + rises[k + 1] > JUMP_TEST.concentrated * sum(rises));
    if (pair < 0 || cell < 4 * CELLS * Number.EPSILON || x[1] - x[0] < SLIVER * Math.abs(x[0])) continue;
    middle = start + (pair + 1) * cell;
    cell /= 2;
    sizes.push(size);
  }
  if (!last || sizes.length <= 2 * SMOOTH_FALL.zooms) return undefined;

  const { x, y, worst } = last;
  const rises = risesOf(y);
  const isJump =
    largest(rises) >
    Math.max(JUMP_TEST.overMedian * quantile(rises, 0.5), ORACLE_ROUNDING * (largest(values) - smallest(values)));
  if (Math.abs(middle) > 1 - 100 * cell) return isJump ? jumpAtEnd(span, middle < 0 ? -1 : 1) : undefined;
  if (isJump) return { x: x[rises.indexOf(largest(rises)) + 1], kind: "jump", interval: [x[0], x[CELLS]] };
  // At a kink the differences shrink with the cell. Those of deterministic noise do not.
  return sizes[sizes.length - 1] < sizes[0] / 10
    ? { x: x[worst], kind: "kink", interval: [x[0], x[CELLS]] }
    : undefined;
}

function risesOf(y: Float64Array): Float64Array {
  return tabulate(CELLS, (k) => Math.abs(y[k + 1] - y[k]));
}

/** A value at the very end that differs from its limit, as floor(x) has at a whole number, gets a sliver of a piece. */
function jumpAtEnd({ own }: Span, side: -1 | 1): Break {
  const end = own[side < 0 ? 0 : 1];
  const x = end - side * SLIVER * Math.max(Math.abs(end), own[2] === "log" ? 0 : own[1] - own[0]);
  return { x, kind: "jump", interval: side < 0 ? [end, x] : [x, end] };
}

/** With a `step` there is nothing to zoom in on. A jump counts once no step is left inside it. */
function jumpsBetweenSteps({ own }: Span, sampler: Sampler, { confidence }: LineOptions): Break[] {
  const samples = samplesWithin(sampler, own);
  const noise = noNoise(nodesWithValues(samples.nodes).x.length);
  const jumps = jumpsAmong(findSteps({ ...samples, noise }, own, confidence));
  return jumps.filter(({ interval: [low, high] }) => [low, high].includes(gridsOf(sampler).snap((low + high) / 2)));
}
