import { curveModel } from "../models/curve/curve-model.ts";
import type { Fit, Model } from "../models/model.ts";
import { tensorModel } from "../models/tensor/tensor-model.ts";
import type { Space } from "../space/space.ts";
import { curvePolicy } from "./policies/curve/curve-policy.ts";
import { tensorPolicy } from "./policies/tensor/tensor-policy.ts";
import type { Policy, Run } from "./policy.ts";

/** A model, and the policy that samples for it. */
export interface Strategy<Own extends Fit = Fit> {
  suits(space: Space): boolean;
  model: Model<Own>;
  policy(run: Run): Policy<Own>;
}

/** Every model is registered here. The first that suits a run or a table takes it. */
const STRATEGIES: Strategy[] = [
  { suits: ({ dimension }) => dimension === 1, model: curveModel, policy: curvePolicy },
  { suits: () => true, model: tensorModel, policy: tensorPolicy },
];

export function strategyFor(space: Space): Strategy {
  return STRATEGIES.find(({ suits }) => suits(space)) as Strategy;
}
