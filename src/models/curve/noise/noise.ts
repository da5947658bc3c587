import { sum } from "../../../math/statistics/arrays.ts";
import type { Variances } from "../../../math/statistics/moments.ts";
import type { Noise } from "../../../samples/samples.ts";
import { EVENTS } from "../tuning.ts";
import { stepsAtEdges } from "./event-edges.ts";
import { type Events, findEvents } from "./events.ts";
import { poolVariances } from "./pooled-variance.ts";
import type { Scatter } from "./scatter.ts";

/** An event that n samples have not shown may still have a chance of 3/n. */
const RULE_OF_THREE = 3;

/**
 * Pools the nodes' `own` variances over enough samples to hold several rare events, so that no sample's weight follows from
 * its own value. `quantum` is a discrete oracle's squared step, or 0; without it the gain falls from 1.74 to 1.34. `levels`
 * are the events of a two-level oracle, which may be too frequent to stand out.
 */
export function poolNoise(own: Variances, scatter: Scatter, quantum: number, levels?: Events): Noise {
  const first = findEvents(scatter, () => true);
  if (quantum > 0) [first.size, first.background] = [Math.max(first.size, quantum), 0];
  else if (levels && levels.background < first.background / EVENTS.apart)
    [first.size, first.background] = [Math.max(first.size, levels.size), levels.background];
  if (first.size === 0) return poolVariances(own);

  const plain = first.background > 0 ? poolVariances(own) : own;
  const pooled = { variance: plain.variance.slice(), dof: plain.dof.slice() };
  const unseenBias = new Float64Array(own.dof.length);
  // Heavy tails on a σ that spans decades make events of many sizes, so the quiet stretches are pooled again, apart.
  for (let events = first, ceiling = Infinity; events.size > 0; ) {
    const samplesBelow = (level: number): number =>
      sum(own.dof.map((dof, node) => (plain.variance[node] < level ? dof + 1 : 0)));
    const isApart = samplesBelow(events.background / EVENTS.apart) > EVENTS.leastApart * samplesBelow(Infinity);
    const [top, bottom] = [ceiling, isApart ? events.background / EVENTS.apart : 0];
    const isAmid = (node: number): boolean => plain.variance[node] >= bottom && plain.variance[node] < top;
    const amid = poolVariances({ ...own, dof: own.dof.map((dof, node) => (isAmid(node) ? dof : 0)) }, events.size);
    const quieter = samplesBelow(bottom);
    for (let node = 0; node < unseenBias.length; node++) {
      if (isAmid(node)) [pooled.variance[node], pooled.dof[node]] = [amid.variance[node], amid.dof[node]];
      else if (plain.variance[node] < bottom) unseenBias[node] ||= (RULE_OF_THREE * Math.sqrt(events.size)) / quieter;
    }
    if (quieter === 0 || bottom >= top) break;
    [events, ceiling] = [findEvents(scatter, (node) => plain.variance[node] < bottom), bottom];
  }
  const excess = own.variance.map((variance, node) => (own.dof[node] > 0 ? variance / pooled.variance[node] || 0 : 1));
  return { ...pooled, events: { excess, unseenBias, steps: stepsAtEdges(own, pooled, first) } };
}
