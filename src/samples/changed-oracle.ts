import { inner, norm } from "../math/linear/vectors.ts";
import { indexOf, mean, sum } from "../math/statistics/arrays.ts";
import { FALSE_ALARM, studentLevel } from "../math/statistics/tails.ts";
import type { Warning } from "../warnings.ts";
import type { Dataset, Nodes } from "./samples.ts";

/** At each node that has a value: what the other nodes predict, and the variance of one sample. */
interface Predictions {
  nodes: Nodes;
  predicted: Float64Array;
  variance: Float64Array;
}

/**
 * A warning if the first answer lies on one side of the fit and the later ones on the other: as a whole, or by a slope or a
 * curvature along some variable. Each is a score test whose variance comes from the residuals themselves.
 */
export function changedOracleWarning(
  { answers, labels }: Dataset,
  { nodes, predicted, variance }: Predictions,
): Warning[] {
  const floor = sum(variance) / variance.length / 100 || 1;
  const entries = answers.flatMap(({ plan, moments }, answer) =>
    Array.from(plan.x).flatMap((x, i) => {
      const node = indexOf(nodes.x, x);
      const weight = Math.sqrt(moments.count[i] / (variance[node] + floor));
      return weight > 0 ? [{ x, weight, isOld: answer === 0, residual: moments.mean[i] - predicted[node] }] : [];
    }),
  );
  const column = (value: (entry: (typeof entries)[number]) => number): Float64Array =>
    Float64Array.from(entries, value);
  const oldShare = mean(column(({ isOld }) => Number(isOld)));
  const pulls = column(({ weight, isOld, residual }) => (Number(isOld) - oldShare) * weight * residual);
  const points = labels.toCube(column(({ x }) => x));
  // Where the two disagree, the fit takes that for loud noise, so one test leaves the weights out.
  const shapes = [
    pulls.map(() => 1),
    column(({ weight }) => 1 / weight),
    ...points,
    ...points.map((t) => t.map((at) => 2 * at * at - 1)),
  ];
  const level = studentLevel(FALSE_ALARM / shapes.length, 1e6);
  if (!shapes.some((shape) => Math.abs(inner(pulls, shape)) > level * norm(pulls.map((pull, i) => pull * shape[i]))))
    return [];
  const message =
    "The samples of `start` and the new ones disagree beyond their noise, so the simulator may have changed. " +
    "The result is a mixture of the two: check its version, units and settings, or run without `start`.";
  return [{ code: "changed-oracle", message }];
}
