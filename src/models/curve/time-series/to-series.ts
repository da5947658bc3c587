import { chebyshevPoints } from "../../../math/chebyshev/points.ts";
import { valuesToCoefficients } from "../../../math/chebyshev/transform.ts";

/** The share of the curve's own uncertainty that the coefficients cut off may add up to. */
const NEGLIGIBLE = 0.05;

/** A curve that ends at about `degree` as a Chebyshev series, and the most that the series can differ from it. */
export function toSeries(
  curve: (t: Float64Array) => Float64Array,
  degree: number,
  uncertainty: number,
): { coefficients: Float64Array; dropped: number } {
  const series = valuesToCoefficients(curve(chebyshevPoints(2 ** Math.ceil(Math.log2(1.25 * degree + 64)) + 1)));
  let [terms, dropped] = [series.length, 0];
  while (terms > 1 && dropped + Math.abs(series[terms - 1]) <= NEGLIGIBLE * uncertainty)
    dropped += Math.abs(series[--terms]);
  return { coefficients: series.slice(0, terms), dropped };
}
