import { largest, smallest } from "../math/statistics/arrays.ts";
import { curveModel } from "../models/curve/curve-model.ts";
import type { Fit, Model } from "../models/model.ts";
import { processModel } from "../models/process/process-model.ts";
import { tensorModel } from "../models/tensor/tensor-model.ts";
import { looksExact, nodesWithValues } from "../samples/nodes.ts";
import type { Dataset } from "../samples/samples.ts";
import { isZerosAndOnes } from "../samples/zeros-and-ones.ts";
import { isLine } from "../space/choices.ts";
import type { Options } from "./options.ts";
import { curvePolicy } from "./policies/curve/curve-policy.ts";
import { processPolicy } from "./policies/process/process-policy.ts";
import { tensorPolicy } from "./policies/tensor/tensor-policy.ts";
import type { Policy, Run } from "./policy.ts";
import { FEW_RUNS } from "./tuning.ts";

/** What decides between the models: the samples so far, how many there will be, and what else is asked. */
export interface Task extends Pick<Options, "split" | "dependentNoise" | "deterministic" | "budget"> {
  samples: Dataset;
  degree?: number;
}

/** A model, and the policy that samples for it. */
export interface Strategy<Own extends Fit = Fit> {
  suits(task: Task): boolean;
  model: Model<Own>;
  policy(run: Run): Policy<Own>;
}

/** Every model is registered here. */
const STRATEGIES: Strategy[] = [
  { suits: isFewRuns, model: processModel, policy: processPolicy },
  { suits: ({ samples }) => isLine(samples.labels.space), model: curveModel, policy: curvePolicy },
  { suits: ({ samples }) => samples.labels.space.dimension > 1, model: tensorModel, policy: tensorPolicy },
];

function isFewRuns({ samples, budget, split, dependentNoise, deterministic, degree }: Task): boolean {
  const { dimension } = samples.labels.space;
  // Choices alone make few nodes, whatever the budget.
  if (dimension === 1 && !isLine(samples.labels.space)) return true;
  if (split || dependentNoise || degree !== undefined || samples.nodes.x.length > FEW_RUNS.mostNodes) return false;
  const { mean } = nodesWithValues(samples.nodes);
  const hasBegun = samples.nodes.x.length > 0;
  // The others look for a rare event behind a constant, and follow an exact curve to rounding error.
  if (hasBegun && (mean.length < 3 || smallest(mean) === largest(mean))) return false;
  if (dimension > 1) return budget <= Math.max(FEW_RUNS.least, FEW_RUNS.perVariable * dimension);
  if (deterministic || looksExact(samples.nodes)) return false;
  return budget <= (hasBegun && samples.answers.every(isZerosAndOnes) ? FEW_RUNS.least : FEW_RUNS.line);
}

/** The first of these takes a run's samples. The others may fit them better in the end. */
export function strategiesFor(task: Task): Strategy[] {
  return STRATEGIES.filter(({ suits }) => suits(task));
}

/** Whichever model fits a run, a mistyped value is sought with the one that needs no repeats. */
export { findStrays } from "../models/process/strays.ts";
