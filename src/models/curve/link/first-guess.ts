import type { Link } from "../../../math/link.ts";
import { mean, tabulate } from "../../../math/statistics/arrays.ts";
import { emptyMoments, type Moments, mergeGroup } from "../../../math/statistics/moments.ts";
import type { Nodes } from "../../../samples/samples.ts";
import { noValueOnScale } from "../../link/range.ts";

/** A mean this many standard errors from the edge of the range is plainly inside it. For a count, that is 4 events. */
const PLAIN = 2;

/** A rough η at each node: from its neighbours if all have one, or else from the fewest around it whose pooled mean does. */
export function firstGuess(nodes: Nodes, link: Link): Float64Array {
  const own = nodes.mean.map(link.toScale);
  const levels: Moments[] = [nodes];
  while (levels[levels.length - 1].count.length > 1) levels.push(inPairs(levels[levels.length - 1]));

  return tabulate(own.length, (node) => {
    const near = own.subarray(Math.max(0, node - 1), node + 2);
    if (near.every(Number.isFinite)) return mean(near);
    const pooled = emptyMoments(1);
    for (const [level, blocks] of levels.entries()) {
      pooled.count[0] = pooled.mean[0] = pooled.squares[0] = 0;
      const block = node >> level;
      for (let k = Math.max(0, block - 1); k <= block + 1 && k < blocks.count.length; k++)
        mergeGroup(pooled, 0, blocks, k);
      const margin = Math.min(pooled.mean[0] - link.range[0], link.range[1] - pooled.mean[0]);
      if (margin > (PLAIN * Math.sqrt(pooled.squares[0])) / pooled.count[0]) break;
    }
    const eta = link.toScale(pooled.mean[0]);
    if (Number.isFinite(eta)) return eta;
    throw noValueOnScale(`The mean of all samples, from x = ${nodes.x[0]} to ${nodes.x.at(-1)},`, pooled.mean[0], link);
  });
}

function inPairs(groups: Moments): Moments {
  const pairs = emptyMoments(Math.ceil(groups.count.length / 2));
  for (let i = 0; i < groups.count.length; i++) mergeGroup(pairs, i >> 1, groups, i);
  return pairs;
}
