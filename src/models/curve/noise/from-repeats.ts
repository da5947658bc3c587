import { indicesWhere, sum } from "../../../math/statistics/arrays.ts";
import { type Moments, sampleVariance, type Variances } from "../../../math/statistics/moments.ts";
import { agreeAt, sampleVariances } from "../../../samples/nodes.ts";
import type { Answer, Nodes, Noise } from "../../../samples/samples.ts";
import { NOISE } from "../tuning.ts";
import { poolNoise } from "./noise.ts";
import { scatterOf, undivided } from "./scatter.ts";
import { eventsOfTwoLevels } from "./two-levels.ts";

/** The variance of one sample at each node, from the node's repeats and its neighbours'. Zero if no repeats differ. */
export function noiseFromRepeats(nodes: Nodes, answers?: readonly Answer[]): Noise {
  const own = sampleVariances(nodes);
  if (!answers) return poolNoise(own, undivided(own), quantumOf(nodes));
  const scatter = scatterOf(nodes, answers);
  // Two levels show only at a node with three sweeps or more.
  const hasSweeps = scatter.starts.some((start, node) => scatter.starts[node + 1] - start > 2);
  return poolNoise(own, scatter, quantumOf(nodes), hasSweeps ? eventsOfTwoLevels(nodes, answers) : undefined);
}

/**
 * Where some nodes' repeats are all equal and others' are not, the oracle may have rare events: this is their squared
 * size. A node with a few events of size g among equal values has squares of about g times its excess over them.
 */
function quantumOf(nodes: Moments): number {
  const { count, mean, squares } = nodes;
  const repeated = indicesWhere(count.length, (i) => count[i] > 1);
  if (!repeated.some((i) => agreeAt(nodes, i))) return 0;
  const sizes = repeated.flatMap((i, k) => {
    const flat = [repeated[k - 1], repeated[k + 1]].find((j) => j !== undefined && agreeAt(nodes, j));
    if (flat === undefined || agreeAt(nodes, i)) return [];
    const single = (squares[i] * count[i]) / (count[i] - 1);
    return [Math.min(single, (single / (count[i] * (mean[i] - mean[flat]))) ** 2)];
  });
  return sizes.reduce((total, size) => total + size / sizes.length, 0);
}

/** One number of degrees of freedom for a whole bound: the harmonic mean, weighted by each node's share of the error. */
export function overallDof(dof: Float64Array, meanVariance: Float64Array): number {
  let uncertainty = 0;
  for (let i = 0; i < dof.length; i++) if (dof[i] > 0) uncertainty += meanVariance[i] / dof[i];
  return uncertainty > 0 ? Math.max(2, Math.min(1e4, sum(meanVariance) / uncertainty)) : 1e4;
}

/** How many times the pooled variance may understate each node's own: see `FittedData`. */
export function inflationOf(nodes: Moments, { variance }: Variances): Float64Array {
  const inflation = new Float64Array(nodes.count.length);
  for (let i = 0; i < inflation.length; i++)
    inflation[i] = Math.max(1 + (NOISE.outlier / nodes.count[i]) ** 2, sampleVariance(nodes, i) / variance[i] || 0);
  return inflation;
}
