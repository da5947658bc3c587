import { withIndices } from "../../results/choices.ts";
import { SparseSeries } from "../../results/forms/sparse-series.ts";
import { onALine } from "../../results/found.ts";
import type { AnyApproximation, Approximation, SurfaceApproximation } from "../api/types.ts";

/** Whether it has two variables or more. A single one is an ordinary curve, however it was asked for. */
export function isSurface(of: AnyApproximation): of is SurfaceApproximation & { variables: { 1: unknown } } {
  return "variables" in of && of.variables.length > 1;
}

/** An approximation in one variable, in the form that has a `domain`. */
export function asCurve(of: AnyApproximation): Approximation {
  if (!("variables" in of)) return of;
  const { variables, indices, nodes, found, ...rest } = withIndices(of);
  const [{ name, domain, scale }] = variables;
  const coefficients = [...new SparseSeries(of.coefficients, indices).line(0, [0])];
  return {
    columns: { x: name, y: "y" },
    ...rest,
    domain,
    xScale: scale,
    coefficients,
    degree: coefficients.length - 1,
    nodes: nodes && { ...nodes, x: nodes.x.flat() },
    found: found?.map(onALine),
  };
}

/** The least that a route needs to know of a curve. */
export function seriesOf(of: Approximation): object {
  const { domain, xScale, yScale } = of;
  const form = "pieces" in of ? { pieces: of.pieces, breaks: of.breaks } : { coefficients: of.coefficients };
  return { ...form, domain, xScale, yScale };
}
