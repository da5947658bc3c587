import type { SurfaceEstimation } from "../../../models/tensor/tensor-model.ts";
import { listNodes } from "../../../samples/nodes.ts";
import { outliersWarning } from "../../../samples/outliers.ts";
import { placeName } from "../../../space/variable.ts";
import type { Round } from "../../rounds.ts";
import { stopWarnings } from "../../stop-warnings.ts";
import { missingValuesWarning } from "../../../samples/missing.ts";
import type { BoxSampler } from "../spread-nodes.ts";
import type { PointSet } from "../../../samples/labels.ts";
import type { Surface, SurfaceEstimate, SurfaceOptions, SurfaceResult } from "./types.ts";

/** An estimation as a result states it, with its terms by rising degree. */
export function surfaceOf(
  { terms, coefficients, nodes, variance }: SurfaceEstimation,
  places: PointSet,
): Surface & Pick<SurfaceEstimate, "nodes"> {
  const degreeOf = (k: number): number => terms[k].reduce((total, degree) => total + degree, 0);
  const byDegrees = (i: number, k: number): number =>
    terms[k].map((degree, j) => degree - terms[i][j]).find(Boolean) ?? 0;
  const order = [...terms.keys()].sort((i, k) => degreeOf(i) - degreeOf(k) || byDegrees(i, k));
  const listed = listNodes(nodes, variance).nodes;
  return {
    variables: [...places.variables],
    coefficients: order.map((k) => coefficients[k]),
    indices: order.map((k) => [...terms[k]]),
    ...(listed && { nodes: { ...listed, x: listed.x.map((number) => places.list[number]) } }),
  };
}

export function estimateOf(
  { fitted: estimation, chance, answer }: Round<SurfaceEstimation>,
  sampler: BoxSampler,
  { confidence }: SurfaceOptions,
): SurfaceEstimate {
  return {
    ...surfaceOf(estimation, sampler.places),
    errorBound: estimation.errorBound(chance),
    confidence,
    samplesUsed: sampler.used,
    ...(answer && { found: answer.found }),
  };
}

export function resultOf(
  round: Round<SurfaceEstimation>,
  sampler: BoxSampler,
  options: SurfaceOptions,
  stoppedBy: SurfaceResult["stoppedBy"],
): SurfaceResult {
  const { fitted: estimation, chance } = round;
  const estimate = estimateOf(round, sampler, options);
  const unresolved = estimation.unresolved(chance, sampler.left > 0 ? "ask for less" : "raise the budget");
  const place = (number: number): string => placeName(sampler.places.list[number], options.variables);
  return {
    ...estimate,
    method: "adaptive",
    seed: options.seed,
    stoppedBy,
    warnings: [
      ...outliersWarning(sampler.answers, place),
      ...missingValuesWarning(sampler.nodes, (number) => `(${sampler.places.list[number].join(", ")})`),
      ...estimation.warnings,
      ...stopWarnings({ ...estimate, answer: round.answer, stoppedBy }, unresolved, options),
    ],
  };
}
