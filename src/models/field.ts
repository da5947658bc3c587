/** The user's x, with an entry for each variable. */
export type Point = readonly number[];

/** What is known of f at one point, on the y scale of the fit. */
export interface Site {
  x: Point;
  value: number;
  /** The inner product of two sites' rows is the covariance of their errors, as the fit's own model sees it. */
  own: Float64Array;
  /** The same under the reference, which also holds the fit's bias. */
  loose: Float64Array;
  /** What the error may be beyond that, with no tie to any other site's. */
  slack: number;
}

/** An estimate as a Gaussian random field, whatever its form. It is all that a goal knows of f. */
export interface Field {
  /** Points that resolve the estimate and its error. In one variable they rise. */
  grid: Point[];
  valuesAt(points: readonly Point[]): Float64Array;
  sitesAt(points: readonly Point[]): Site[];
  /** The variance of one sample. */
  noiseAt(points: readonly Point[]): Float64Array;
  dof: number;
  /** An error that all sites share, such as a drift's. */
  unseenError(chance: number): number;
}

/** The field of a result without noise, of whose error only a bound is known. */
export function boundedField({ grid, valuesAt }: Pick<Field, "grid" | "valuesAt">, errorBound: number): Field {
  const none = new Float64Array(0);
  return {
    grid,
    valuesAt,
    sitesAt: (points) =>
      Array.from(valuesAt(points), (value, i) => ({ x: points[i], value, own: none, loose: none, slack: errorBound })),
    noiseAt: (points) => new Float64Array(points.length),
    dof: 1e4,
    unseenError: () => 0,
  };
}
