import { indexOf, quantile } from "../../../math/statistics/arrays.ts";
import type { Answer, Nodes } from "../../../samples/samples.ts";
import { EVENTS, FALSE_ALARM } from "../tuning.ts";
import type { Events } from "./events.ts";

/** Some of a node's samples: their number, and the mean and mean square of their distances from the node's mean. */
interface Sweep {
  count: number;
  shift: number;
  square: number;
}

/**
 * The events of an oracle that switches between two levels. Where many samples have gone, they are in every sweep and
 * none stands out. But if each sample is near a or b, then (y - a)(y - b) is near 0, so the mean squares of a node's
 * sweeps lie on a line against their means. Its slope gives b - a, and the scatter about it the noise of each level.
 */
export function eventsOfTwoLevels(nodes: Nodes, answers: readonly Answer[]): Events | undefined {
  const sweeps = Array.from(nodes.x, (): Sweep[] => []);
  for (const { plan, moments } of answers) {
    for (const [entry, count] of moments.count.entries()) {
      if (count === 0) continue;
      const node = indexOf(nodes.x, plan.x[entry]);
      const shift = moments.mean[entry] - nodes.mean[node];
      sweeps[node].push({ count, shift, square: moments.squares[entry] / count + shift ** 2 });
    }
  }
  const threshold = 2 * Math.log(sweeps.length / FALSE_ALARM.events);
  const found = sweeps.flatMap((own, node) => levelsOf(own, nodes.squares[node] / nodes.count[node], threshold) ?? []);
  const column = (key: keyof Events): Float64Array => Float64Array.from(found, (events) => events[key]);
  const median = (key: keyof Events): number => quantile(column(key), 0.5);
  return found.length > 0 ? { size: median("size"), background: median("background") } : undefined;
}

function levelsOf(sweeps: readonly Sweep[], variance: number, threshold: number): Events | undefined {
  const dof = sweeps.length - 2;
  if (dof < 1 || variance === 0) return undefined;
  // In units of the node's σ, so that fourth powers cannot overflow.
  const total = (term: (shift: number, excess: number) => number): number =>
    sweeps.reduce(
      (all, { count, shift, square }) => all + count * term(shift / Math.sqrt(variance), square / variance - 1),
      0,
    );
  const skew = total((shift, excess) => shift * excess) / total((shift) => shift ** 2);
  const scatter = total((shift, excess) => (excess - skew * shift) ** 2) / dof;
  // Normal noise has a scatter of 2. Levels that are about equally likely are no events.
  const ratio = scatter / 2;
  if (!(skew ** 2 > 1 && ratio < 1 / EVENTS.twoLevels && dof * (ratio - 1 - Math.log(ratio)) > threshold))
    return undefined;
  const gap = skew ** 2 + 4;
  return { size: gap * variance, background: (scatter / gap) * variance };
}
