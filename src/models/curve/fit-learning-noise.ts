import { allToUnit, along, type Domain } from "../../math/chebyshev/domain.ts";
import { seriesAt } from "../../math/chebyshev/series.ts";
import { clamp, mean, tabulate } from "../../math/statistics/arrays.ts";
import { noNoise, repeatsAgree } from "../../samples/nodes.ts";
import type { Nodes, Noise } from "../../samples/samples.ts";
import { exactnessOf } from "./exact/exact.ts";
import { type FitSettings, fitNodes, type NodeFit } from "./fit.ts";
import { poolNoise } from "./noise/noise.ts";
import { undivided } from "./noise/scatter.ts";
import { NOISE } from "./tuning.ts";

const MAX_PASSES = 6;

/** Alternates between fitting f and estimating σ(x) from the residuals. */
export function fitLearningNoise(nodes: Nodes, settings: FitSettings, earlier?: NodeFit): NodeFit {
  // A cap on the degree would turn the part of f that it cuts off into noise.
  const trial = { ...settings, maxDegree: undefined, effort: settings.effort / 2 };
  const quantum = smallestStep(nodes.mean) ** 2;
  let noise = noiseFromNeighbours(nodes, settings.domain, quantum);
  let latest = earlier;
  for (let pass = 1, settled = false; pass < MAX_PASSES && !settled; pass++) {
    latest = fitNodes(nodes, noise, trial, latest);
    const before = mean(noise.variance);
    noise = noiseFrom(departuresFromFit(latest, settings), nodes, quantum);
    // Differences overstate the noise of nearly exact data, and each pass then gains several digits.
    settled = mean(noise.variance) >= before / 3;
  }
  const noisy = fitNodes(nodes, noise, settings, latest);
  if (Math.sqrt(mean(noise.variance)) > NOISE.faint * noisy.units.spread) return noisy;
  const exact = fitNodes(nodes, noNoise(nodes.x.length), { ...settings, effort: 0 });
  return exactnessOf(exact).isResolved ? exact : noisy;
}

/** The noise that rows show without any fit. A curved f adds to it. */
export function noiseFromNeighbours(nodes: Nodes, domain: Domain, quantum = smallestStep(nodes.mean) ** 2): Noise {
  const even = domain[2] === "log" ? { ...nodes, x: nodes.x.map((x) => along(x, domain)) } : nodes;
  return noiseFrom(departuresFromNeighbours(even), nodes, quantum);
}

/** `departures` are squared errors of the node means, as if the rest of the data had predicted them. */
function noiseFrom(departures: Float64Array, nodes: Nodes, quantum: number): Noise {
  // Rows that are all exact copies are no evidence that there is no noise.
  const dof = repeatsAgree(nodes) ? nodes.count.map(() => 1) : nodes.count;
  const variance = new Float64Array(dof.length);
  for (let i = 0; i < dof.length; i++) variance[i] = (nodes.squares[i] + nodes.count[i] * departures[i]) / dof[i];
  const noise = poolNoise({ variance, dof }, undivided({ variance, dof }), quantum);
  if (!noise.events) return noise;
  // A fit can pass through a few consecutive events and leave no residual, so they are also compared with the local mean.
  const excess = noise.events.excess.map((own, i) =>
    Math.max(own, (nodes.count[i] * departureFromAround(nodes.mean, i) ** 2) / dof[i] / noise.variance[i] || 0),
  );
  return { ...noise, events: { ...noise.events, excess } };
}

function departureFromAround(y: Float64Array, node: number): number {
  const [from, to] = [Math.max(0, node - NOISE.eventWindow), Math.min(y.length, node + NOISE.eventWindow + 1)];
  let total = 0;
  for (let i = from; i < to; i++) total += y[node] - y[i];
  return total / (to - from - 1);
}

/** Each node against the line through two neighbours (Gasser, Sroka and Jennen-Steinmetz, 1986). */
function departuresFromNeighbours({ x, mean: y, count }: Nodes): Float64Array {
  if (x.length < 3) return y.map(() => (y[0] - y[y.length - 1]) ** 2 / 2);
  return tabulate(x.length, (node) => {
    const i = clamp(node, 1, x.length - 2);
    const left = (x[i + 1] - x[i]) / (x[i + 1] - x[i - 1]);
    const departure = left * y[i - 1] + (1 - left) * y[i + 1] - y[i];
    return departure ** 2 / (left ** 2 / count[i - 1] + (1 - left) ** 2 / count[i + 1] + 1 / count[i]) / count[node];
  });
}

/** A fit leans towards each node, so its residual is enlarged by the node's leverage. */
function departuresFromFit(
  { nodes, smoothing, analysis, coefficients }: NodeFit,
  { domain }: FitSettings,
): Float64Array {
  const { variance } = analysis.input.data;
  const leverage = (i: number): number =>
    variance.length < nodes.x.length ? 0 : Math.min(0.9, smoothing.variance[i] / variance[i]);
  const t = allToUnit(nodes.x, domain);
  return seriesAt(coefficients, t).map((fitted, i) => (nodes.mean[i] - fitted) ** 2 / (1 - leverage(i)));
}

/** The step between values if they are discrete, as counts and rounded readings are; otherwise 0. */
function smallestStep(values: Float64Array): number {
  const many = values.length / 3;
  // Values that are not discrete show it in a part of them, which takes less time to sort.
  if (stepsAmong(values.subarray(0, Math.ceil(1.1 * many))).count >= many) return 0;
  const { count, least } = stepsAmong(values);
  return count > 0 && count < many ? least : 0;
}

function stepsAmong(values: Float64Array): { count: number; least: number } {
  const sorted = values.toSorted();
  let [count, least] = [0, Infinity];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] === sorted[i - 1]) continue;
    count++;
    least = Math.min(least, sorted[i] - sorted[i - 1]);
  }
  return { count, least };
}
