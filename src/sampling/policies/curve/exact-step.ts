import { LINKS } from "../../../math/link.ts";
import { estimate } from "../../../models/curve/estimate.ts";
import type { Estimation } from "../../../models/curve/estimation.ts";
import { allowForGaps } from "../../../models/curve/exact/between-steps.ts";
import { estimateByTransform, type Transformed } from "../../../models/curve/exact/by-transform.ts";
import { type ExactEstimate, exactEstimateOf, onePoint } from "../../../models/curve/exact/exact.ts";
import { resolutionOf } from "../../../models/curve/resolution.ts";
import { linkedNodes } from "../../../models/link/range.ts";
import { nodesWithValues, noNoise } from "../../../samples/nodes.ts";
import type { Samples } from "../../../samples/samples.ts";
import type { LineOptions } from "../../options.ts";
import type { Sampler } from "../../sampler.ts";
import { FINEST_GRID, type Grids } from "./grids.ts";
import { refine } from "./refine.ts";
import { MOST_NODES_FOR_MODELS } from "./tuning.ts";

/** What a step reads of a sampler, or of its part in one piece. */
export type PieceSamples = Samples & Pick<Sampler, "left" | "untried"> & { grids: Grids };

/** What exact values give so far, and what to sample next. */
export interface ExactStep {
  exact: ExactEstimate;
  /** None if the run is over. */
  added: number[];
  /** Whether a larger budget would have bought more nodes. */
  isShortOfBudget?: boolean;
}

const MAX_INTERVALS = 2 ** 16;

/** A transform serves wherever it resolves f or the grid is fine. Few nodes, a jump or a `step` need a regression. */
export function nextExactStep(sampler: PieceSamples, options: LineOptions): ExactStep {
  const nodes = linkedNodes(sampler.nodes, LINKS[options.yScale ?? "linear"]);
  if (sampler.grids.grid(2).length === 1) return { exact: onePoint(nodes, options.domain), added: [] };
  const transformed = options.step ? undefined : estimateByTransform(nodes, options);
  if (transformed?.isResolved) return { exact: transformed, added: [] };
  if (!transformed || (transformed.hasJump && transformed.intervals < FINEST_GRID))
    return stepByRegression(sampler, options);
  const step = stepByTransform(transformed, sampler, options);
  if (transformed.intervals > MOST_NODES_FOR_MODELS) return step;
  // A regression's bound can miss a kink between two nodes, so it is not asked whether a rough series may stop.
  return transformed.isRough && !step.isShortOfBudget ? step : stepByRegression(sampler, options);
}

function stepByTransform(exact: Transformed, sampler: PieceSamples, options: LineOptions): ExactStep {
  const { tolerance = 0, confidence } = options;
  const { intervals } = exact;
  // At a kink, doubling the cost only halves the error, so the finest grids are for series that will end on them.
  const isWorthwhile =
    intervals < FINEST_GRID || (intervals < MAX_INTERVALS && exact.mayResolveAt(MAX_INTERVALS, tolerance));
  if (!isWorthwhile || exact.estimation.errorBound(1 - confidence) <= tolerance) return { exact, added: [] };
  const added = sampler.untried(sampler.grids.grid(2 * intervals));
  // The finer grid was asked already, and has too many holes for a transform.
  if (added.length === 0) return stepByRegression(sampler, options);
  return added.length <= sampler.left ? { exact, added } : { exact, added: [], isShortOfBudget: true };
}

function stepByRegression(sampler: PieceSamples, options: LineOptions): ExactStep {
  const { tolerance = 0, confidence, step } = options;
  const { nodes, grids, left } = sampler;
  const valued = nodesWithValues(nodes).x.length;
  const regress = (effort: number): Estimation =>
    estimate({ ...sampler, noise: noNoise(valued) }, { ...options, effort });
  const plain = regress(0);
  const exact = exactEstimateOf(plain);
  if (exact.isResolved || exact.estimation.errorBound(1 - confidence) <= tolerance) return { exact, added: [] };

  const resolution = resolutionOf(plain);
  const intervals = 2 ** Math.ceil(Math.log2(nodes.x.length));
  const canDouble = !step && resolution.jumps.length === 0 && intervals <= FINEST_GRID;
  const doubled = canDouble ? sampler.untried(grids.grid(intervals)) : [];
  const added = doubled.length > 0 && doubled.length <= left ? doubled : refine(nodes.x, resolution, grids, left);
  if (added.length > 0) return { exact, added };
  const isShortOfBudget = left === 0;
  if (valued > MOST_NODES_FOR_MODELS) return { exact, added, isShortOfBudget };
  const { estimation, ...modelled } = exactEstimateOf(regress(1));
  const checked = step ? allowForGaps(estimation, options.domain, LINKS[options.yScale ?? "linear"]) : estimation;
  return { exact: { ...modelled, estimation: checked, jaggedness: exact.jaggedness }, added, isShortOfBudget };
}
