import { type Rows, rowProducts } from "../math/linear/products.ts";
import { inner, stacked } from "../math/linear/vectors.ts";
import type { Link } from "../math/link.ts";
import type { Nodes } from "../samples/samples.ts";
import type { Coordinates, Space } from "../space/space.ts";

/** A leverage is only approximate, and one of 1 would divide by zero. */
const MOST_LEVERAGE = 0.95;

/** What is known of f at one point, on the y scale of the fit. */
export interface Site {
  x: Coordinates;
  value: number;
  /** The inner product of two sites' rows is the covariance of their errors, as the fit's own model sees it. */
  own: Float64Array;
  /** The same under the reference, which also holds the fit's bias. */
  loose: Float64Array;
  /** What the error may be beyond that, with no tie to any other site's. */
  slack: number;
}

/** The values at some points, and the covariance of their errors. */
export interface Joint {
  mean: Float64Array;
  covariance: Rows;
}

/** An estimate as a Gaussian random field, whatever its form. It is all that a goal knows of f. */
export interface Field {
  /** Where an answer may lie. */
  space: Space;
  /** In one variable, the stretches that hold a jump or a kink. */
  breaks?: [number, number][];
  /** Points that resolve the estimate and its error. In one variable they rise. */
  grid: Coordinates[];
  valuesAt(points: readonly Coordinates[]): Float64Array;
  sitesAt(points: readonly Coordinates[]): Site[];
  /** The same as a whole, for a model that has it more cheaply than its sites. */
  jointAt?(points: readonly Coordinates[]): Joint;
  /** The variance of one sample. */
  noiseAt(points: readonly Coordinates[]): Float64Array;
  dof: number;
  /** Whether `loose` was widened until Student's own quantiles hold. Otherwise a test takes a bound on them. */
  isCalibrated?: boolean;
  /** An error that all sites share, such as a drift's. */
  unseenError(chance: number): number;
}

/** The field of a result without noise, of whose error only a bound is known. */
export function boundedField(field: Pick<Field, "space" | "breaks" | "grid" | "valuesAt">, errorBound: number): Field {
  const { valuesAt } = field;
  const none = new Float64Array(0);
  return {
    ...field,
    sitesAt: (points) =>
      Array.from(valuesAt(points), (value, i) => ({ x: points[i], value, own: none, loose: none, slack: errorBound })),
    noiseAt: (points) => new Float64Array(points.length),
    dof: 1e4,
    unseenError: () => 0,
  };
}

/** What the other nodes predict at each one, from its leverage: the share of its own noise that the fit's error has there. */
export function leftOutOf(field: Field, { x, count, mean }: Nodes, { fromScale, slope }: Link): Float64Array {
  const points = Array.from(x, (at) => [at]);
  const noise = field.noiseAt(points);
  return Float64Array.from(field.sitesAt(points), ({ value, own }, i) => {
    const leverage = Math.min(MOST_LEVERAGE, (inner(own, own) * count[i]) / noise[i]) || 0;
    return value - ((leverage / (1 - leverage)) * (mean[i] - fromScale(value))) / slope(value);
  });
}

export function jointOf(field: Field, points: readonly Coordinates[]): Joint {
  if (field.jointAt) return field.jointAt(points);
  const sites = field.sitesAt(points);
  const rows = stacked(sites.map(({ loose }) => loose));
  return { mean: Float64Array.from(sites, ({ value }) => value), covariance: rowProducts(rows, rows) };
}
