import { indicesWhere, pick, sum, tabulate } from "../../../math/statistics/arrays.ts";
import type { Variances } from "../../../math/statistics/moments.ts";
import { EVENTS, NOISE } from "../tuning.ts";

/** Bounds the cost of a segment. */
const MAX_SEGMENT_GROUPS = 130;
/** More groups than this are merged into blocks first, which bounds the cost. */
const MAX_GROUPS = 1025;
/** A segment less likely than this is left out, lest a loud one swamp its far quieter neighbours. */
const LEAST_CHANCE = Math.exp(-25);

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

/** Every run of groups that may be a segment. Those that begin at group i are from `starts[i]` on, shortest first. */
interface Segments {
  starts: number[];
  variance: number[];
  dof: number[];
  logWeight: number[];
}

/** The forward-backward algorithm. */
function averageOverCuttings(variances: Float64Array, dofs: Float64Array, eventSize: number): Variances {
  const size = dofs.length;
  const { starts, variance, dof, logWeight } = listSegments(variances, dofs, eventSize);
  // The log weights of all cuttings of the groups before i, and of those from i on.
  const [before, after] = [new Float64Array(size + 1), new Float64Array(size + 1)];
  const terms = new Float64Array(MAX_SEGMENT_GROUPS);
  for (let to = 1, first = 0; to <= size; to++) {
    while (first + starts[first + 1] - starts[first] < to) first++;
    for (let from = first; from < to; from++) {
      const segment = starts[from] + to - from - 1;
      terms[from - first] = segment < starts[from + 1] ? before[from] + logWeight[segment] : Number.NEGATIVE_INFINITY;
    }
    before[to] = toShares(terms, to - first);
  }

  const average = { variance: new Float64Array(size), dof: new Float64Array(size) };
  for (let from = size - 1; from >= 0; from--) {
    const count = starts[from + 1] - starts[from];
    for (let k = 0; k < count; k++) terms[k] = logWeight[starts[from] + k] + after[from + k + 1];
    after[from] = toShares(terms, count);
    const chanceOfCut = Math.exp(before[from] + after[from] - before[size]);
    // A group lies in the segment that it ends, and in all longer ones.
    for (let k = count - 1, variances = 0, dofs = 0; k >= 0; k--) {
      const chance = chanceOfCut * terms[k];
      if (chance > LEAST_CHANCE) {
        variances += chance * variance[starts[from] + k];
        dofs += chance * dof[starts[from] + k];
      }
      average.variance[from + k] += variances;
      average.dof[from + k] += dofs;
    }
  }
  return average;
}

function listSegments(variances: Float64Array, dofs: Float64Array, eventSize: number): Segments {
  const segments: Segments = { starts: [0], variance: [], dof: [], logWeight: [] };
  const c = eventSize / 2;
  const [{ groupDof, segmentDof, likelihoodWeight, cutPenalty }, { unseen }] = [NOISE, EVENTS];
  // How many samples it takes to tell as much of the variance as one normal sample does.
  const scale = 1 + c / (sum(variances.map((v, i) => v * dofs[i])) / sum(dofs));
  const shares = dofs.map((dof) => 1 / (1 / dof + 1 / groupDof / scale));
  for (let from = 0; from < dofs.length; from++) {
    let dof = 0;
    let weight = 0;
    let weighted = 0;
    for (let i = from; i < Math.min(dofs.length, from + MAX_SEGMENT_GROUPS) && weight < scale * segmentDof; i++) {
      dof += dofs[i];
      weight += shares[i];
      weighted += shares[i] * variances[i];
      const level = weighted / weight;
      const variance = level + (unseen * eventSize) / dof;
      segments.variance.push(variance);
      segments.dof.push(dof / (1 + c / 2 / variance));
      segments.logWeight.push(((likelihoodWeight * weight) / 2) * quasiLikelihood(level, c) - cutPenalty);
    }
    segments.starts.push(segments.dof.length);
  }
  return segments;
}

/** The profile quasi-likelihood of a level v whose estimates have a variance in proportion to v(v + c). */
function quasiLikelihood(v: number, c: number): number {
  if (c === 0) return -Math.log(Math.max(v, Number.MIN_VALUE));
  return -Math.log(v + c) - (v === 0 ? 0 : (v / c) * Math.log1p(c / v));
}

/** Turns the first `count` log weights into shares of their total, and gives the log of that. */
function toShares(terms: Float64Array, count: number): number {
  let most = Number.NEGATIVE_INFINITY;
  for (let k = 0; k < count; k++) most = Math.max(most, terms[k]);
  let total = 0;
  for (let k = 0; k < count; k++) {
    terms[k] = terms[k] > most - 30 ? Math.exp(terms[k] - most) : 0;
    total += terms[k];
  }
  for (let k = 0; k < count; k++) terms[k] /= total;
  return most + Math.log(total);
}
