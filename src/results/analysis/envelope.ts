import { along, type Domain, toUnit } from "../../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { clamp, indexOf } from "../../math/statistics/arrays.ts";
import type { Band } from "../../models/model.ts";
import type { Curve } from "../forms/curve.ts";
import type { Graph, Stretch } from "./stretches.ts";

/** A band's edge does not turn quite where p does, so it is looked at on a grid too. */
const KNOTS_PER_DEGREE = 2;
const LEAST_KNOTS = 1024;

/** Two graphs on the same knots, on the result's scale, between which f lies. So does p. */
export interface Envelope {
  lower: Graph;
  upper: Graph;
}

/** All that `band` and `errorBound`, both on the curve's scale, say of f on a span of x. One of them is needed. */
export function envelopeOf(curve: Curve, span: Stretch, band?: Band, errorBound?: number): Envelope {
  const { outline, domain } = curve;
  const { p } = outline;
  const y = (t: number): number => curve.onScale(t);
  const reaches = band && reachesOf(band, domain, y);
  const grid = band ? chebyshevPoints(LEAST_KNOTS + KNOTS_PER_DEGREE * p.coefficients.length) : [];
  const [from, to] = span.map((x) => toUnit(x, domain));
  const candidates = Float64Array.from([...outline.knots, ...grid, ...(reaches?.knots ?? [])]);
  const knots = [...new Set(candidates.map((t) => clamp(t, from, to)).sort())];
  const edge = (side: 1 | -1): Graph => {
    const at = (t: number): number => {
      const value = y(t);
      const reach = Math.min(errorBound ?? Infinity, reaches?.at(t, value, side) ?? Infinity);
      return value + side * (reach + p.scale * p.rounding);
    };
    return { p: { at }, knots, values: knots.map(at) };
  };
  return { lower: edge(-1), upper: edge(1) };
}

interface Reaches {
  knots: Float64Array;
  /** How far the band extends from p, which is `value` at t, upwards (1) or downwards (-1). */
  at(t: number, value: number, side: 1 | -1): number;
}

/**
 * Straight lines join a band's points. Where it is narrow beside p's bend between two of them, a line would cut off
 * values that f may have, so an edge also keeps as far from p as it is at those points.
 */
function reachesOf(band: Band, domain: Domain, y: (t: number) => number): Reaches {
  const given = Float64Array.from(band.x, (point) => along(point, domain));
  const x = Float64Array.from(band.x, (point) => clamp(point, domain[0], domain[1]));
  const [lower, upper] = [band.lower, band.upper].map((edge) =>
    x.map((point) => interpolate(given, edge, along(point, domain))),
  );
  const knots = x.map((point) => clamp(toUnit(point, domain), -1, 1));
  const curve = knots.map(y);
  return {
    knots,
    at(t, value, side) {
      const line = interpolate(knots, side > 0 ? upper : lower, t);
      return Math.max(0, side * (line - value), side * (line - interpolate(knots, curve, t)));
    },
  };
}

function interpolate(x: Float64Array, y: ArrayLike<number>, at: number): number {
  const i = indexOf(x, at);
  if (i === 0 || x[i] <= at) return y[i];
  const share = (at / 2 - x[i - 1] / 2) / (x[i] / 2 - x[i - 1] / 2) || 0;
  return (1 - share) * y[i - 1] + share * y[i];
}
