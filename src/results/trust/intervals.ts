import { z } from "zod";
import { invalidField } from "../../failure.ts";
import { along, domainOn, toUnit } from "../../math/chebyshev/domain.ts";
import { rowProducts } from "../../math/linear/products.ts";
import { LINKS, type YScale } from "../../math/link.ts";
import { brokenLine, listOf } from "../../math/statistics/arrays.ts";
import { validate } from "../../validate.ts";
import type { Multivariate } from "../forms/multivariate.ts";
import { finite } from "../forms/overflow.ts";
import type { Univariate } from "../forms/univariate.ts";
import { checkBand, postedBandSchema } from "../posted/band.ts";
import { marginsOf } from "../posted/margins.ts";
import type { PostedCurve } from "../posted/series.ts";
import { marginsAt } from "./margins-at.ts";

/** Each holds f at its own x, with the result's confidence. */
export interface Intervals {
  lower: number[];
  upper: number[];
}

/** With the values too, since they are most of the work. */
export function predictOnSurface(form: Multivariate, result: { x: number[][] }): Intervals & { y: number[] } {
  const { space, series, yScale } = form;
  const points = space.allToCube(result.x);
  const p = result.x.map((_, i) => series.at(points.map((t) => t[i])));
  const y = p.map((value) => finite(form.toY(value), "a value"));
  return { y, ...around(p, marginsAt(marginsOf(result, space.dimension), points, rowProducts), yScale) };
}

export function curveIntervals(form: Univariate, result: PostedCurve & { x: number[] }): Intervals {
  const domain = domainOn(result.domain, result.xScale);
  const margins = marginsOf(result, 1);
  const x = Float64Array.from(result.x);
  const { band } = validate(z.object({ band: postedBandSchema.nullish() }), result);
  if (band && !margins.uncertainty) {
    checkBand(band, domain);
    const onScale = (values: ArrayLike<number>): Float64Array => Float64Array.from(values, (at) => along(at, domain));
    const edge = (y: number[]): number[] => listOf(brokenLine(onScale(band.x), Float64Array.from(y), onScale(x)));
    return { lower: edge(band.lower), upper: edge(band.upper) };
  }
  const p = result.x.map((at) => form.onScale(at));
  return around(p, marginsAt(margins, [x.map((at) => toUnit(at, domain))], rowProducts), form.yScale);
}

function around(p: number[], margins: Float64Array, yScale: YScale): Intervals {
  if (margins.includes(Infinity))
    throw invalidField("/intervals", "need the result's `uncertainty`, `band` or `errorBound`; post the result whole");
  const edge = (side: number): number[] =>
    p.map((value, i) => finite(LINKS[yScale].fromScale(value + side * margins[i]), "an interval"));
  return { lower: edge(-1), upper: edge(1) };
}
