import { indicesWhere, pick, sum, tabulate } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";

/** The price of a change of level, in nats: σ rarely jumps, and could jump to any of many magnitudes. */
const CUT_PENALTY = 6;
/** Tails somewhat heavier than normal show no events, yet scatter sample variances more than χ² says. */
const LIKELIHOOD_WEIGHT = 0.4;
/** No group counts for more than this, so that even well-sampled groups have a second opinion. */
const MAX_GROUP_DOF = 40;
/** A segment ends once it has this many degrees of freedom, or groups; more would only blur σ. */
const MAX_SEGMENT_DOF = 200;
const MAX_SEGMENT_GROUPS = 130;
/** A segment is credited with this many events more than it showed, as in Agresti and Coull's interval. */
const UNSEEN_EVENTS = 2;
/** More groups than this are merged into blocks first, which bounds the cost. */
const MAX_GROUPS = 1025;

/**
 * Smooths the variances of neighbouring groups without smoothing across a jump. The groups are cut into segments of
 * constant variance in every possible way, and each gets the average over all cuttings, weighted by quasi-likelihood
 * (a product partition model). A group whose few samples happen to agree is thereby judged by its neighbours.
 *
 * `eventSize` is the squared size g² of the noise's rare events, or 0. With them, an estimate of v from n samples has
 * the variance 2v(v + g²/2)/n: it is worth its events and not its samples, and a quiet run says only that they are rare.
 */
export function poolVariances(groups: Variances, eventSize = 0): Variances {
  const size = groups.dof.length;
  // Events may be so few that one segment must span the domain.
  const most = eventSize > 0 ? MAX_SEGMENT_GROUPS : MAX_GROUPS;
  if (size > most) return poolInBlocks(groups, Math.ceil(size / most), eventSize);
  const informed = indicesWhere(size, (i) => groups.dof[i] > 0);
  const pooled = { variance: new Float64Array(size), dof: new Float64Array(size) };
  if (!informed.some((i) => groups.variance[i] > 0)) return pooled;
  const smooth = averageOverCuttings(pick(groups.variance, informed), pick(groups.dof, informed), eventSize);

  // A group without repeats of its own takes after its noisier neighbour.
  for (let i = 0, next = 0; i < size; i++) {
    if (informed[next] < i && next + 1 < informed.length) next++;
    const before = informed[next] > i && next > 0 ? next - 1 : next;
    const source = smooth.variance[before] > smooth.variance[next] ? before : next;
    pooled.variance[i] = smooth.variance[source];
    pooled.dof[i] = smooth.dof[source];
  }
  return pooled;
}

function poolInBlocks({ variance, dof }: Variances, length: number, eventSize: number): Variances {
  const blockOf = (i: number): number => Math.floor(i / length);
  const count = blockOf(dof.length - 1) + 1;
  const blocks = { variance: new Float64Array(count), dof: new Float64Array(count) };
  for (let i = 0; i < dof.length; i++) {
    if (dof[i] === 0) continue;
    const block = blockOf(i);
    blocks.dof[block] += dof[i];
    blocks.variance[block] += ((variance[i] - blocks.variance[block]) * dof[i]) / blocks.dof[block];
  }
  const pooled = poolVariances(blocks, eventSize);
  return {
    variance: tabulate(dof.length, (i) => pooled.variance[blockOf(i)]),
    dof: tabulate(dof.length, (i) => pooled.dof[blockOf(i)]),
  };
}

interface Segment {
  from: number;
  to: number;
  variance: number;
  dof: number;
  logWeight: number;
}

function averageOverCuttings(variances: Float64Array, dofs: Float64Array, eventSize: number): Variances {
  const size = dofs.length;
  const segments = listSegments(variances, dofs, eventSize);
  // The log weights of all cuttings of the groups before i, and of those from i on.
  const before = new Float64Array(size + 1).fill(Number.NEGATIVE_INFINITY, 1);
  const after = new Float64Array(size + 1).fill(Number.NEGATIVE_INFINITY, 0, size);
  for (const { from, to, logWeight } of segments) before[to] = logSum(before[to], before[from] + logWeight);
  for (const { from, to, logWeight } of segments.toReversed()) after[from] = logSum(after[from], after[to] + logWeight);

  const average = { variance: new Float64Array(size), dof: new Float64Array(size) };
  for (const { from, to, variance, dof, logWeight } of segments) {
    const logChance = before[from] + logWeight + after[to] - after[0];
    if (logChance < -25) continue;
    const chance = Math.exp(logChance);
    for (let i = from; i < to; i++) {
      average.variance[i] += chance * variance;
      average.dof[i] += chance * dof;
    }
  }
  return average;
}

function listSegments(variances: Float64Array, dofs: Float64Array, eventSize: number): Segment[] {
  const segments: Segment[] = [];
  const c = eventSize / 2;
  // How many samples it takes to tell as much of the variance as one normal sample does.
  const scale = 1 + c / (sum(variances.map((v, i) => v * dofs[i])) / sum(dofs));
  for (let from = 0; from < dofs.length; from++) {
    let dof = 0;
    let weight = 0;
    let weighted = 0;
    for (
      let to = from + 1;
      to <= Math.min(dofs.length, from + MAX_SEGMENT_GROUPS) && weight < scale * MAX_SEGMENT_DOF;
      to++
    ) {
      const share = 1 / (1 / dofs[to - 1] + 1 / MAX_GROUP_DOF / scale);
      dof += dofs[to - 1];
      weight += share;
      weighted += share * variances[to - 1];
      const level = weighted / weight;
      const logWeight = ((LIKELIHOOD_WEIGHT * weight) / 2) * quasiLikelihood(level, c) - CUT_PENALTY;
      const variance = level + (UNSEEN_EVENTS * eventSize) / dof;
      segments.push({ from, to, dof: dof / (1 + c / 2 / variance), logWeight, variance });
    }
  }
  return segments;
}

/** The profile quasi-likelihood of a level v whose estimates have a variance in proportion to v(v + c). */
function quasiLikelihood(v: number, c: number): number {
  if (c === 0) return -Math.log(Math.max(v, Number.MIN_VALUE));
  return -Math.log(v + c) - (v === 0 ? 0 : (v / c) * Math.log1p(c / v));
}

function logSum(a: number, b: number): number {
  const gap = Math.abs(a - b);
  return gap < 30 ? Math.max(a, b) + Math.log1p(Math.exp(-gap)) : Math.max(a, b);
}
