import { Multivariate } from "../../results/forms/multivariate.ts";
import { SparseSeries } from "../../results/forms/sparse-series.ts";
import { onALine } from "../../results/found.ts";
import { isLine } from "../../space/choices.ts";
import type { Shown, ShownCurve, ShownSurface } from "./shown.ts";

/** Whether it has two variables or more, or choices. Otherwise it is an ordinary curve, however it was asked for. */
export function isSurface(of: Shown): of is ShownSurface & { variables: { 1: unknown } } {
  return "variables" in of && !isLine(of);
}

export function formOfSurface({
  variables,
  coefficients,
  indices,
  yScale = "linear",
  where,
}: ShownSurface): Multivariate {
  return new Multivariate(variables, coefficients, indices, yScale, where);
}

/** An approximation in one variable, in the form that has a `domain`. */
export function asCurve(of: Shown): ShownCurve {
  if (!("variables" in of)) return of;
  const { variables, indices, nodes, found, ...rest } = of;
  const [{ name, domain, scale }] = variables;
  const coefficients = [...new SparseSeries(of.coefficients, indices).line(0, [0])];
  return {
    columns: { x: name, y: of.yName ?? "y" },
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
export function seriesOf(of: ShownCurve): object {
  const { domain, xScale, yScale } = of;
  const form = "pieces" in of ? { pieces: of.pieces, breaks: of.breaks } : { coefficients: of.coefficients };
  return { ...form, domain, xScale, yScale };
}
