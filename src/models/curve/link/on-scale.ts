import { type Domain, toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import type { Link } from "../../../math/link.ts";
import { largest, smallest } from "../../../math/statistics/arrays.ts";
import type { Variances } from "../../../math/statistics/moments.ts";
import { nodesWithValues } from "../../../samples/nodes.ts";
import type { Nodes, Samples } from "../../../samples/samples.ts";
import { quote } from "../../../warnings.ts";
import { firstOutOfRange, linkedNodes, noValueOnScale } from "../../link/range.ts";
import { MAX_MOVE, settleTangent } from "../../link/tangent.ts";
import { scalesOf } from "../bound/blocks.ts";
import { alarmLevel } from "../bound/local-errors.ts";
import { widen } from "../bound/widen.ts";
import type { Estimation } from "../estimation.ts";
import { inflationOf, overallDof } from "../noise/from-repeats.ts";
import { firstGuess, linearise } from "./linearise.ts";
import { towardsTheEdge } from "./towards-the-edge.ts";

/** Estimates on a linear scale, at three levels of effort. */
interface Estimators {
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

/** Throws if the mean of some stretch, of any width, is further outside the link's range than noise explains. */
function refuseStretchOutOfRange(nodes: Nodes, noise: Variances, link: Link, domain: Domain): void {
  const inflation = inflationOf(nodes, noise);
  const variance = noise.variance.map((value, i) => (value * Math.sqrt(inflation[i])) / nodes.count[i]);
  const data = { t: nodes.x, y: nodes.mean, variance };
  const level = alarmLevel(data, overallDof(noise.dof, variance));
  for (const { t: x, y, variance } of scalesOf(data, 1)) {
    const beyond = (i: number): number => Math.max(link.range[0] - y[i], y[i] - link.range[1]);
    const worst = y.reduce((best, _, i) => {
      const isPlain = beyond(i) > level * Math.sqrt(variance[i]);
      return isPlain && (best < 0 || beyond(i) > beyond(best)) ? i : best;
    }, -1);
    if (worst >= 0) throw noValueOnScale(`The mean near x = ${quote(x[worst], domain)}`, y[worst], link);
  }
}
