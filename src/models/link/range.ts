import { Failure } from "../../failure.ts";
import type { Domain } from "../../math/chebyshev/domain.ts";
import type { Link } from "../../math/link.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import { scalesOf } from "../curve/bound/blocks.ts";
import { alarmLevel } from "../curve/bound/local-errors.ts";
import type { Nodes } from "../../samples/nodes.ts";
import { inflationOf, overallDof } from "../curve/noise/from-repeats.ts";
import { quote, roughly } from "../../warnings.ts";

export function noValueOnScale(subject: string, value: number, { range: [low, high] }: Link): Failure {
  const allowed = high === Infinity ? `above ${low}` : `between ${low} and ${high}`;
  const shown = value > 1 && value < 1.1 ? value : roughly(value);
  const remedy =
    value === low || value === high ? " If its events are only rare, raise the budget; otherwise narrow" : " Narrow";
  return new Failure(
    "oracle-undefined",
    `${subject} is ${shown}, and this yScale needs f ${allowed}.${remedy} the domain, or leave out \`yScale\`.`,
  );
}

/** The first node whose mean the link cannot map, or -1. */
export function firstOutOfRange({ count, mean }: Nodes, { range: [low, high] }: Link): number {
  return mean.findIndex((value, i) => count[i] > 0 && !(value > low && value < high));
}

/** Exact values on the link's scale. */
export function linkedNodes(nodes: Nodes, link: Link): Nodes {
  const outside = firstOutOfRange(nodes, link);
  if (outside >= 0) throw noValueOnScale(`f at x = ${nodes.x[outside]}`, nodes.mean[outside], link);
  return {
    ...nodes,
    mean: nodes.mean.map((value, i) => (nodes.count[i] > 0 ? link.toScale(value) : 0)),
    squares: new Float64Array(nodes.x.length),
  };
}

/** Throws if the mean of some stretch, of any width, is further outside the link's range than noise explains. */
export function refuseOutOfRange(nodes: Nodes, noise: Variances, link: Link, domain: Domain): void {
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
