import type { Points } from "../../math/chebyshev/tensor.ts";
import { LINKS, type Link } from "../../math/link.ts";
import { clamp, largest, mean, smallest } from "../../math/statistics/arrays.ts";
import type { Dataset, Nodes } from "../../samples/samples.ts";
import { isZerosAndOnes } from "../../samples/zeros-and-ones.ts";
import { choiceCounts } from "../../space/choices.ts";
import { firstOutOfRange, linkedNodes, refuseOutOfRange } from "../link/range.ts";
import { settleTangent, tangentRange, variancePower } from "../link/tangent.ts";
import { chanceOf } from "./chance.ts";
import { type Regression, regress } from "./regress.ts";
import { TANGENT } from "./tuning.ts";

interface OnScale {
  regression: Regression;
  /** Of one sample at each node, in the user's y. */
  variance: Float64Array;
  /** A sample's variance goes as the link's slope to this power. */
  power: number;
}

/** The regression of η = link(f). */
export function regressOnScale(
  samples: Dataset,
  nodes: Nodes,
  points: Points,
  link: Link,
  earlier?: Regression,
): OnScale {
  const { count } = nodes;
  const choices = choiceCounts(samples.labels.space.variables);
  const known = samples.noise?.variance;
  const isCoin = !known && samples.answers.every(isZerosAndOnes) && smallest(nodes.mean) < largest(nodes.mean);
  const inY = ({ variance, spread }: Regression, slope?: Float64Array): Float64Array =>
    known ?? variance.map((own, i) => own * count[i] * (spread * (slope?.[i] ?? 1)) ** 2);
  if (link === LINKS.linear && isCoin) {
    const regression = chanceOf(regressOnScale(samples, nodes, points, LINKS.logit, earlier?.latent).regression, nodes);
    return { regression, variance: inY(regression), power: 2 };
  }
  if (link === LINKS.linear || (known && largest(known) === 0)) {
    const y = link === LINKS.linear ? nodes.mean : linkedNodes(nodes, link).mean;
    const regression = regress({ points, choices, y, count, squares: nodes.squares, known, law: () => 1 }, earlier);
    return { regression, variance: inY(regression), power: 2 };
  }

  const isInRange = firstOutOfRange(nodes, link) < 0;
  if (!isInRange && !isCoin) {
    const plain = regressOnScale(samples, nodes, points, LINKS.linear);
    refuseOutOfRange(nodes, plain.variance, link, (node) => samples.labels.name(nodes.x[node]));
  }
  const { first, least, most } = tangentRange(nodes, link);
  let latest = earlier?.latent ?? earlier;
  const fittedBy = ({ posterior, centre, spread }: Regression): Float64Array =>
    posterior.meanAt(points).map((value) => clamp(centre + spread * value, least, most));
  const fitAt = (eta: Float64Array): OnScale => {
    const [fitted, slope] = [eta.map(link.fromScale), eta.map(link.slope)];
    const power = isCoin ? 1 : known ? 0 : variancePower(nodes, fitted, slope, link);
    const relative = (values: Float64Array): Float64Array => values.map((value, i) => value / slope[i] ** 2);
    latest = regress(
      {
        points,
        choices,
        y: eta.map((at, i) => at + (nodes.mean[i] - fitted[i]) / slope[i]),
        count,
        squares: relative(nodes.squares),
        known: known && relative(known),
        law: (value) => link.slope(clamp(value, smallest(eta), largest(eta))) ** (power - 2),
        tangent: eta,
        isLawExact: isCoin && link === LINKS.logit,
      },
      latest,
    );
    return { regression: latest, variance: inY(latest, slope), power };
  };
  // Values that all have a place on the scale give a close start, though their own mean is not f.
  const logs = { points, choices, y: nodes.mean.map(link.toScale), count, squares: count.map(() => 0), law: () => 1 };
  if (isInRange && !latest) latest = regress({ ...logs, count: count.map(() => 1) });
  const start = latest ? fittedBy(latest) : count.map(() => first);
  const eta = settleTangent(start, [least, most], TANGENT.passes, (at) => {
    const { regression } = fitAt(at);
    const deviation = regression.spread * Math.sqrt(mean(regression.posterior.leftOut().doubt));
    return { fitted: fittedBy(regression), isSettled: (squares) => mean(squares) < TANGENT.settled * deviation };
  });
  return fitAt(eta);
}
