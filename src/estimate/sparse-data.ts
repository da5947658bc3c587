import { along, type Domain } from "../math/chebyshev/domain.ts";
import { brokenLine, quantile } from "../math/statistics/arrays.ts";
import type { Band } from "./band.ts";
import type { Warning } from "./warnings.ts";
import { quote } from "./warnings.ts";

/** A stretch without data matters if it is this share of the domain, and it and the band there this many times as wide as usual. */
const WIDE_GAP = 0.1;
const WIDE_BAND = 3;

export function sparseDataWarning(x: Float64Array, band: Band, domain: Domain): Warning[] {
  const length = (from: number, to: number): number => along(to, domain) - along(from, domain);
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
  for (let i = 0; i <= x.length; i++) {
    const [from, to] = [x[i - 1] ?? domain[0], x[i] ?? domain[1]];
    if (length(from, to) < Math.max(WIDE_GAP * length(domain[0], domain[1]), WIDE_BAND * spacing)) continue;
    const isWide = widths.some((width, k) => band.x[k] > from && band.x[k] < to && width > WIDE_BAND * usual);
    if (isWide) gaps.push(`from ${quote(from, domain)} to ${quote(to, domain)}`);
  }
  if (gaps.length === 0) return [];
  const message = `There are no data ${gaps.join(" or ")}, so the result there rests on f being as smooth as elsewhere. Add rows there, or narrow the domain.`;
  return [{ code: "sparse-data", message }];
}
