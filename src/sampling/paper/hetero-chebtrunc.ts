import { type NoiseModel, noiseOnGrid } from "../../models/curve/truncation/grid-noise.ts";
import { sampleVariances } from "../../samples/nodes.ts";
import type { Oracle } from "../../samples/oracle.ts";
import type { LineOptions } from "../options.ts";
import { chebyshevNodes, nodeCount, sampleNodes, shares } from "./grid.ts";
import { interpolateAndTruncate, type Truncated } from "./truncate.ts";

const DEFAULT_PRESAMPLE_FRACTION = 0.1;

/** Algorithm 3 of Nakatsukasa and Zhang, in its symbols. As printed, it leaves up to a share r of the budget unspent. */
export async function heteroChebtrunc(options: LineOptions, oracle: Oracle): Promise<Truncated> {
  // 1. A variance needs m ≥ 2, so N₁ = rN may give fewer nodes than were asked for, though never fewer than four.
  const r = options.presampleFraction ?? DEFAULT_PRESAMPLE_FRACTION;
  const N1 = Math.max(Math.floor(r * (options.budget - 1)), 8);
  const nodes = chebyshevNodes(Math.min(nodeCount(options), Math.floor(N1 / 2)), options);
  const m = Math.floor(N1 / nodes.x.length);

  // 2. Pre-sample.
  const [presample] = await sampleNodes(oracle, nodes, new Float64Array(nodes.x.length).fill(m));

  // 3 and 4. Share out the rest in proportion to the sample variances.
  const k = shares(sampleVariances(nodes).variance, options.budget - N1);
  const lacking = k.map((share) => Math.max(0, share - m));
  const rest = await sampleNodes(oracle, nodes, lacking);

  // 5.
  const noiseModel: NoiseModel = (valued, fitted, degree) => noiseOnGrid(valued, fitted, degree, [presample, ...rest]);
  return interpolateAndTruncate(nodes, options, noiseModel, presample.moments);
}
