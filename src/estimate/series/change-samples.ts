import { indexOf } from "../../math/statistics/arrays.ts";
import type { Samples } from "../samples.ts";

/** The samples less a value for each node. */
export function samplesLess(samples: Samples, values: Float64Array): Samples {
  const { nodes } = samples;
  return {
    ...samples,
    nodes: { ...nodes, mean: nodes.mean.map((y, i) => y - values[i]) },
    answers: samples.answers.map(({ plan, moments }) => ({
      plan,
      moments: { ...moments, mean: moments.mean.map((y, entry) => y - values[indexOf(nodes.x, plan.x[entry])]) },
    })),
  };
}

/** The samples with each x moved by a rising map. */
export function samplesMoved(samples: Samples, move: (x: number) => number): Samples {
  return {
    ...samples,
    nodes: { ...samples.nodes, x: samples.nodes.x.map(move) },
    answers: samples.answers.map(({ plan, moments }) => ({ plan: { ...plan, x: plan.x.map(move) }, moments })),
  };
}
