import type { SurfaceEstimation } from "../../estimate/estimate-surface.ts";
import { listNodes } from "../../estimate/nodes.ts";
import type { PointSet } from "./point-set.ts";
import type { Surface, SurfaceEstimate } from "./types.ts";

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
