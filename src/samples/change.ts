import type { Domain } from "../math/chebyshev/domain.ts";
import { indexOf, pick } from "../math/statistics/arrays.ts";
import type { Moments } from "../math/statistics/moments.ts";
import { nodesWithValues } from "./nodes.ts";
import type { Answer, Nodes, Samples } from "./samples.ts";

/** Replaces each sample y at node i by (y − values[i]) / units[i]. */
export function samplesLess(samples: Samples, values: Float64Array, units?: Float64Array): Samples {
  const changed = <Groups extends Moments>(groups: Groups, nodeOf: (k: number) => number): Groups => ({
    ...groups,
    mean: groups.mean.map((y, k) => (y - values[nodeOf(k)]) / (units?.[nodeOf(k)] ?? 1)),
    squares: units ? groups.squares.map((squares, k) => squares / units[nodeOf(k)] / units[nodeOf(k)]) : groups.squares,
  });
  return {
    ...samples,
    nodes: changed(samples.nodes, (i) => i),
    answers: samples.answers.map(({ plan, moments }) => ({
      plan,
      moments: changed(moments, (entry) => indexOf(samples.nodes.x, plan.x[entry])),
    })),
  };
}

/** The samples whose x is in a closed interval. */
export function samplesWithin({ nodes, answers, timed, noise }: Samples, [low, high]: Domain): Samples {
  if (!(nodes.x[0] < low || nodes.x[nodes.x.length - 1] > high)) return { nodes, answers, timed, noise };
  const inside = (x: Float64Array): number[] => {
    const indices: number[] = [];
    for (let i = 0; i < x.length; i++) if (x[i] >= low && x[i] <= high) indices.push(i);
    return indices;
  };
  const kept = inside(nodes.x);
  const answerWithin = ({ plan, moments }: Answer): Answer => {
    const entries = inside(plan.x);
    return {
      plan: { x: pick(plan.x, entries), count: pick(plan.count, entries) },
      moments: momentsAt(moments, entries),
    };
  };
  const valued = noise ? inside(nodesWithValues(nodes).x) : [];
  const keptNodes: Nodes = { x: pick(nodes.x, kept), asked: pick(nodes.asked, kept), ...momentsAt(nodes, kept) };
  return {
    nodes: keptNodes,
    answers: answers.map(answerWithin).filter(({ plan }) => plan.x.length > 0),
    timed,
    noise: noise && { variance: pick(noise.variance, valued), dof: pick(noise.dof, valued) },
  };
}

function momentsAt({ count, mean, squares }: Moments, groups: number[]): Moments {
  return { count: pick(count, groups), mean: pick(mean, groups), squares: pick(squares, groups) };
}

/** The samples with each x moved by a rising map. */
export function samplesMoved(samples: Samples, move: (x: number) => number): Samples {
  return {
    ...samples,
    nodes: { ...samples.nodes, x: samples.nodes.x.map(move) },
    answers: samples.answers.map(({ plan, moments }) => ({ plan: { ...plan, x: plan.x.map(move) }, moments })),
  };
}
