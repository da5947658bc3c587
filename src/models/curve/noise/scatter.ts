import { indexOf, tabulate } from "../../../math/statistics/arrays.ts";
import { emptyMoments, type Moments, mergeGroup, type Variances } from "../../../math/statistics/moments.ts";
import { agreeAt } from "../../../samples/nodes.ts";
import type { Answer, Nodes } from "../../../samples/samples.ts";

/** The scatter of the samples about their node's mean, in independent parts. */
export interface Scatter extends Variances {
  /** The first part of each node; the last entry is the number of parts. */
  starts: Float64Array;
}

/** A part for each entry of the answers: what it added to its node's sum of squares (Helmert's decomposition). */
export function scatterOf(nodes: Nodes, answers: readonly Answer[]): Scatter {
  const forEachEntry = (visit: (node: number, moments: Moments, entry: number) => void): void => {
    for (const { plan, moments } of answers)
      for (let entry = 0, node = 0; entry < plan.x.length; entry++) {
        node = nodes.x[node + 1] === plan.x[entry] ? node + 1 : indexOf(nodes.x, plan.x[entry]);
        if (moments.count[entry] > 0) visit(node, moments, entry);
      }
  };
  const starts = new Float64Array(nodes.x.length + 1);
  forEachEntry((node) => starts[node + 1]++);
  for (let node = 1; node < starts.length; node++) starts[node] += starts[node - 1];

  const parts = starts[nodes.x.length];
  const [variance, dof, next] = [new Float64Array(parts), new Float64Array(parts), starts.slice()];
  const running = emptyMoments(nodes.x.length);
  forEachEntry((node, moments, entry) => {
    const [part, before] = [next[node]++, running.squares[node]];
    dof[part] = moments.count[entry] - (running.count[node] > 0 ? 0 : 1);
    mergeGroup(running, node, moments, entry);
    if (dof[part] > 0 && !agreeAt(running, node)) variance[part] = (running.squares[node] - before) / dof[part];
  });
  return { starts, variance, dof };
}

/** The scatter of which nothing is known but each node's whole. */
export function undivided(own: Variances): Scatter {
  return { ...own, starts: tabulate(own.dof.length + 1, (node) => node) };
}
