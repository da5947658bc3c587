import { along, type Domain } from "../../../math/chebyshev/domain.ts";
import { brokenLine, indicesWhere, quantile } from "../../../math/statistics/arrays.ts";
import { quote, type Warning } from "../../../warnings.ts";
import type { Band } from "../../model.ts";

/** A stretch without data matters if it is this share of the domain, and it and the band there this many times as wide as usual. */
const WIDE_GAP = 0.1;
const WIDE_BAND = 3;

export function sparseDataWarning(x: Float64Array, band: Band, domain: Domain): Warning[] {
  const length = (from: number, to: number): number => along(to, domain) - along(from, domain);
  const ends = (gap: number): [number, number] => [x[gap - 1] ?? domain[0], x[gap] ?? domain[1]];
  const least = WIDE_GAP * length(domain[0], domain[1]);
  const long = indicesWhere(x.length + 1, (gap) => length(...ends(gap)) >= least).map(ends);
  if (long.length === 0) return [];

  const widths = band.x.map((_, k) => band.upper[k] - band.lower[k]);
  // Among the data, since they may fill very little of the domain.
  const amid = brokenLine(
    Float64Array.from(band.x),
    Float64Array.from(widths),
    x.filter((_, i) => i % Math.ceil(x.length / 1000) === 0),
  );
  const usual = quantile(amid, 0.25);
  const spacing = quantile(
    x.subarray(1).map((value, i) => length(x[i], value)),
    0.5,
  );
  const gaps: string[] = [];
  for (const [from, to] of long) {
    if (length(from, to) < WIDE_BAND * spacing) continue;
    const isWide = widths.some((width, k) => band.x[k] > from && band.x[k] < to && width > WIDE_BAND * usual);
    if (isWide) gaps.push(`from ${quote(from, domain)} to ${quote(to, domain)}`);
  }
  if (gaps.length === 0) return [];
  const message = `There are no data ${gaps.join(" or ")}, so the result there rests on f being as smooth as elsewhere. Add rows there, or narrow the domain.`;
  return [{ code: "sparse-data", message }];
}
