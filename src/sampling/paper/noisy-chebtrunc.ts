import { noiseOnGrid } from "../../models/curve/truncation/grid-noise.ts";
import type { Options } from "../options.ts";
import type { Oracle } from "../../samples/oracle.ts";
import type { Result } from "../../results/types.ts";
import { chebyshevNodes, nodeCount, pilotThenSample } from "./grid.ts";
import { interpolateAndTruncate } from "./truncate.ts";

/** Algorithm 1 of Nakatsukasa and Zhang: one sample at each of N + 1 Chebyshev points. */
export function noisyChebtrunc(options: Options, oracle: Oracle): Promise<Result> {
  return equalRepeats({ ...options, nodes: options.budget }, oracle);
}

/** Its variant with fewer nodes, and the same number of samples at each. */
export async function equalRepeats(options: Options, oracle: Oracle): Promise<Result> {
  const nodes = chebyshevNodes(nodeCount(options), options);
  const repeats = Math.floor(options.budget / nodes.x.length);
  await pilotThenSample(oracle, nodes, new Float64Array(nodes.x.length).fill(repeats));
  return interpolateAndTruncate(nodes, options, noiseOnGrid);
}
