import { type Domain, toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import type { Link } from "../../../math/link.ts";
import { largest, smallest } from "../../../math/statistics/arrays.ts";
import { nodesWithValues } from "../../../samples/nodes.ts";
import type { Samples } from "../../../samples/samples.ts";
import { firstOutOfRange, linkedNodes } from "../../link/range.ts";
import { MAX_MOVE, settleTangent } from "../../link/tangent.ts";
import { widen } from "../bound/widen.ts";
import type { Estimation } from "../estimation.ts";
import { firstGuess } from "./first-guess.ts";
import { linearise } from "./linearise.ts";
import { refuseStretchOutOfRange } from "./out-of-range.ts";
import { towardsTheEdge } from "./towards-the-edge.ts";

/** Estimates on a linear scale, at three levels of effort. */
export interface Estimators {
  roughly(samples: Samples): Estimation;
  steering(samples: Samples, start?: Estimation): Estimation;
  finally(samples: Samples, start?: Estimation): Estimation;
}

const MAX_PASSES = 7;

/** The estimate of η = link(f). */
export function estimateOnScale(given: Samples, link: Link, domain: Domain, estimators: Estimators): Estimation {
  const nodes = nodesWithValues(given.nodes);
  const samples = { ...given, nodes };
  const exact = exactValues(samples, link, estimators);
  if (exact) return { ...estimators.finally(exact), nodes };

  const plain = given.noise ? { noise: given.noise, warnings: [] } : estimators.roughly(samples);
  refuseStretchOutOfRange(nodes, plain.noise, link, domain);
  const t = nodes.x.map((x) => toUnit(x, domain));
  const first = firstGuess(nodes, link);
  let trial: Estimation | undefined;
  const eta = settleTangent(first, [smallest(first) - MAX_MOVE, largest(first) + MAX_MOVE], MAX_PASSES, (at) => {
    trial = estimators.steering(linearise(samples, at, link, estimators.roughly).working, trial);
    const { smoothing, units } = trial.fit;
    const deviation = units.spread * Math.sqrt(largest(smoothing.variance));
    return { fitted: t.map(evaluatorOf(trial.coefficients)), isSettled: (squares) => largest(squares) < deviation };
  });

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
