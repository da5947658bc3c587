import { noiseOnGrid } from "../../models/curve/truncation/grid-noise.ts";
import type { Oracle } from "../../samples/oracle.ts";
import type { LineOptions } from "../options.ts";
import { chebyshevNodes, nodeCount, pilotThenSample } from "./grid.ts";
import { interpolateAndTruncate, type Truncated } from "./truncate.ts";

/** Algorithm 1 of Nakatsukasa and Zhang: one sample at each of N + 1 Chebyshev points. */
export function noisyChebtrunc(options: LineOptions, oracle: Oracle): Promise<Truncated> {
  return equalRepeats({ ...options, nodes: options.budget }, oracle);
}

/** Its variant with fewer nodes, and the same number of samples at each. */
export async function equalRepeats(options: LineOptions, oracle: Oracle): Promise<Truncated> {
  const nodes = chebyshevNodes(nodeCount(options), options);
  const repeats = Math.floor(options.budget / nodes.x.length);
  await pilotThenSample(oracle, nodes, new Float64Array(nodes.x.length).fill(repeats));
  return interpolateAndTruncate(nodes, options, noiseOnGrid);
}
