import { type Domain, toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import type { Link } from "../../../math/link.ts";
import { clamp, largest, smallest } from "../../../math/statistics/arrays.ts";
import type { Estimation } from "../estimation.ts";
import { nodesWithValues } from "../../../samples/nodes.ts";
import type { Samples } from "../../../samples/samples.ts";
import { firstOutOfRange, linkedNodes, refuseOutOfRange } from "../../link/range.ts";
import { widen } from "../bound/widen.ts";
import { firstGuess } from "./first-guess.ts";
import { linearise } from "./linearise.ts";
import { towardsTheEdge } from "./towards-the-edge.ts";

/** Estimates on a linear scale, at three levels of effort. */
export interface Estimators {
  roughly(samples: Samples): Estimation;
  steering(samples: Samples, start?: Estimation): Estimation;
  finally(samples: Samples, start?: Estimation): Estimation;
}

const MAX_PASSES = 8;
/** The tangent of a link is trusted this far in one pass, and in all this far beyond what any samples plainly show. */
const MAX_MOVE = 2.5;

/**
 * The estimate of η = link(f), where f is the mean of the samples. As in a generalised linear model, the link is replaced by
 * its tangent at the last fit until that settles. No sample's own logarithm is taken, so any may be 0 or negative.
 */
export function estimateOnScale(given: Samples, link: Link, domain: Domain, estimators: Estimators): Estimation {
  const nodes = nodesWithValues(given.nodes);
  const samples = { ...given, nodes };
  const exact = exactValues(samples, link, estimators);
  if (exact) return { ...estimators.finally(exact), nodes };

  const plain = given.noise ? { noise: given.noise, warnings: [] } : estimators.roughly(samples);
  refuseOutOfRange(nodes, plain.noise, link, domain);
  const t = nodes.x.map((x) => toUnit(x, domain));
  let eta = firstGuess(nodes, link);
  const [least, most] = [smallest(eta) - MAX_MOVE, largest(eta) + MAX_MOVE];
  let trial: Estimation | undefined;
  for (let pass = 1, isSettled = false; pass < MAX_PASSES && !isSettled; pass++) {
    trial = estimators.steering(linearise(samples, eta, link, estimators.roughly).working, trial);
    const fitted = t.map(evaluatorOf(trial.coefficients));
    const moves = eta.map((at, i) => clamp(clamp(fitted[i], least, most) - at, -MAX_MOVE, MAX_MOVE));
    eta = eta.map((at, i) => at + moves[i]);
    // Newton's method: what is left is about the square of the last move.
    const { smoothing, units } = trial.fit;
    isSettled = largest(moves.map((move) => move * move)) < units.spread * Math.sqrt(largest(smoothing.variance));
  }

  const { working, noise, power, unseenError } = linearise(samples, eta, link, estimators.roughly);
  const estimation = widen(estimators.finally(working, trial), unseenError);
  return {
    ...towardsTheEdge(estimation, link, power, domain),
    nodes,
    noise,
    warnings: [...plain.warnings, ...estimation.warnings],
  };
}

/** Values without noise are their own means, so they need only be mapped. */
function exactValues(samples: Samples, link: Link, { roughly }: Estimators): Samples | undefined {
  const { nodes, noise } = samples;
  if (noise ? largest(noise.variance) > 0 : largest(nodes.squares) > 0 || firstOutOfRange(nodes, link) >= 0)
    return undefined;
  const linked = { ...samples, answers: [], nodes: linkedNodes(nodes, link) };
  return noise || largest(roughly(linked).noise.variance) === 0 ? linked : undefined;
}
