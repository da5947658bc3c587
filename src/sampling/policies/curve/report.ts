import type { Piecewise } from "../../../models/curve/pieces/estimate-pieces.ts";
import { join } from "../../../models/curve/pieces/join-pieces.ts";
import { listNodes } from "../../../samples/nodes.ts";
import { endsOf } from "../../../math/chebyshev/domain.ts";
import { bandInY, formOf } from "../../../results/assemble.ts";
import { onALine } from "../../../results/found.ts";
import { missingValuesWarning } from "../../../samples/missing.ts";
import type { Options } from "../../options.ts";
import type { AnyEstimate, AnyResult } from "../../../results/types.ts";
import type { Round } from "../../rounds.ts";
import type { Sampler } from "./OLD.ts";
import { stopWarnings } from "../../stop-warnings.ts";

export function estimateOf(
  { fitted: piecewise, chance, answer }: Round<Piecewise>,
  sampler: Sampler,
  { domain, confidence, split, yScale, withBands }: Options,
): AnyEstimate {
  const estimation = join(piecewise);
  const { nodes, noise } = estimation;
  return {
    ...formOf(piecewise, split, chance),
    domain: endsOf(domain),
    errorBound: estimation.errorBound(chance),
    confidence,
    samplesUsed: sampler.used,
    ...listNodes(nodes, noise.variance),
    ...(withBands && { band: bandInY(estimation.band(chance).band, yScale) }),
    ...(answer && { found: answer.found.map(onALine) }),
  };
}

export function resultOf(
  round: Round<Piecewise>,
  sampler: Sampler,
  options: Options,
  stoppedBy: AnyResult["stoppedBy"],
): AnyResult {
  const { fitted: piecewise, chance } = round;
  const estimation = join(piecewise);
  const estimate = estimateOf(round, sampler, { ...options, withBands: false });
  const remedy = sampler.left > 0 ? "narrow the domain" : "raise the budget";
  // With a step, the gaps between nodes are the user's choice.
  const unresolved = estimation.unresolved(chance, remedy, !options.step);
  return {
    ...estimate,
    method: "adaptive",
    seed: options.seed,
    stoppedBy,
    band: bandInY(estimation.band(chance).band, options.yScale),
    warnings: [
      ...missingValuesWarning(sampler.nodes),
      ...estimation.warnings,
      ...stopWarnings({ ...estimate, answer: round.answer, stoppedBy }, unresolved, options),
    ],
  };
}
