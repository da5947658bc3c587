import { invalidField } from "../../failure.ts";
import { largest, sum } from "../../math/statistics/arrays.ts";
import { checkedNoise } from "../../models/curve/truncation/grid-noise.ts";
import type { Oracle } from "../../samples/oracle.ts";
import type { LineOptions } from "../options.ts";
import { chebyshevNodes, nodeCount, pilotThenSample, shares } from "./grid.ts";
import { interpolateAndTruncate, type Truncated } from "./truncate.ts";

/** Algorithm 2 of Nakatsukasa and Zhang: kᵢ ≥ 1 samples at node i, in proportion to a known σᵢ². */
export async function knownSigma(options: LineOptions, oracle: Oracle): Promise<Truncated> {
  const nodes = chebyshevNodes(nodeCount(options), options);
  const sigmaAt = (x: number): number => {
    const sigma = options.sigma?.(x) ?? Number.NaN;
    if (sigma >= 0 && Number.isFinite(sigma)) return sigma;
    throw invalidField(
      "/sigma",
      `σ is ${sigma} at x = ${x}. Give a σ that is finite and not negative on the whole domain.`,
    );
  };
  const sigmas = nodes.x.map(sigmaAt);
  await pilotThenSample(oracle, nodes, proportionalCounts(sigmas, options.budget));
  return interpolateAndTruncate(nodes, options, (valued) => checkedNoise(valued, valued.x.map(sigmaAt)));
}

/** Nodes whose share is under one sample still get one, which comes out of the others' shares. */
export function proportionalCounts(sigmas: Float64Array, budget: number): Float64Array {
  const loudest = largest(sigmas) || 1;
  const weights = sigmas.map((sigma) => (sigma / loudest) ** 2);
  for (let total = budget; ; ) {
    const counts = shares(weights, total).map((share) => Math.max(1, share));
    const excess = sum(counts) - budget;
    if (excess <= 0) return counts;
    total -= excess;
  }
}
