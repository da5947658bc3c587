import { Failure } from "../../failure.ts";
import type { Link } from "../../math/link.ts";
import { smallest } from "../../math/statistics/arrays.ts";
import { FALSE_ALARM, studentLevel } from "../../math/statistics/tails.ts";
import { sampleVariances } from "../../samples/nodes.ts";
import type { Nodes } from "../../samples/samples.ts";
import { roughly } from "../../warnings.ts";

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

/** Throws if a node's mean is further outside the scale's range than its noise explains. */
export function refuseOutOfRange(
  nodes: Nodes,
  variance: Float64Array | undefined,
  link: Link,
  place: (node: number) => string,
): void {
  if (!variance || firstOutOfRange(nodes, link) < 0) return;
  const own = sampleVariances(nodes).variance;
  const level = studentLevel(FALSE_ALARM / own.length, 20);
  const margins = nodes.mean.map(
    (value, i) =>
      Math.min(value - link.range[0], link.range[1] - value) +
      level * Math.sqrt(Math.max(variance[i], own[i]) / nodes.count[i]),
  );
  const worst = margins.indexOf(smallest(margins));
  if (margins[worst] <= 0) throw noValueOnScale(`The mean at ${place(worst)}`, nodes.mean[worst], link);
}
