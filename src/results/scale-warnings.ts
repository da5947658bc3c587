import { type Domain, toUnit } from "../math/chebyshev/domain.ts";
import { indexOf, largest, smallest } from "../math/statistics/arrays.ts";
import { isLine } from "../space/choices.ts";
import type { Space } from "../space/space.ts";
import { quote, roughly, type Warning } from "../warnings.ts";
import type { EveryEstimate, Result } from "./types.ts";

/** From three decades on, a logarithmic scale is the natural one. */
const WIDE = 1000;
const STRETCHES = 10;
/** In standard errors. */
const PLAIN = 4;

type Finished = EveryEstimate & Pick<Result, "stoppedBy" | "warnings">;
/** What the advice is read from. */
type Line = Pick<Result, "errorBound" | "stoppedBy" | "warnings" | "nodes" | "band"> & { domain: Domain };

/** Warnings that a linear axis of one variable has hidden something. A variable that `isListed` has a `scale` of its own. */
export function scaleWarnings(result: Finished, space: Space, isListed: boolean): Warning[] {
  if (!isLine(space)) return [];
  const [domain] = space.domains;
  const { nodes, yScale = "linear" } = result;
  const line = {
    ...result,
    domain,
    nodes: nodes && { ...nodes, x: isListed ? nodes.x.flat() : (nodes.x as number[]) },
  };
  return [
    ...(domain[2] === "log" ? [] : wideDomainWarning(line, isListed ? "the variable's `scale`" : "`xScale`")),
    ...(yScale === "linear" ? wideRangeWarning(line) : []),
  ];
}

/** The low end is resolved if the series has reached rounding error, or if every decade has nodes and the fit follows them. */
function wideDomainWarning({ domain: [a, b], nodes, errorBound, stoppedBy, warnings }: Line, field: string): Warning[] {
  if (!(a > 0 && b / a >= WIDE)) return [];
  const means = Float64Array.from(nodes?.mean ?? []);
  const saysNothing = stoppedBy !== "resolved" && means.length > 0 && errorBound > largest(means) - smallest(means);
  const isTroubled = saysNothing || warnings.some(({ code }) => code === "unresolved" || code === "sparse-data");
  const skipsDecade = nodes?.x.some((x, i) => x > 10 * (nodes.x[i - 1] ?? a));
  if (!isTroubled && (stoppedBy === "resolved" || !skipsDecade)) return [];
  const message =
    `The domain spans ${roughly(Math.log10(b) - Math.log10(a))} decades, and on a linear axis all below x = ${roughly(b / 100)} ` +
    "is a hundredth of it. The samples do not show that f is resolved there, and errorBound may miss what it does. " +
    `If the low decades matter, set ${field} to "log".`;
  return [{ code: "wide-domain", message }];
}

/** Small values are lost where the samples plainly tell them from 0, and the band does not. */
function wideRangeWarning({ domain, nodes, band }: Line): Warning[] {
  if (!nodes || !band) return [];
  const bandX = Float64Array.from(band.x);
  const stretches = Array.from({ length: STRETCHES }, () => ({ x: 0, count: 0, total: 0, variance: 0, isLost: true }));
  for (const [i, x] of nodes.x.entries()) {
    const stretch = stretches[Math.min(STRETCHES - 1, Math.floor(((toUnit(x, domain) + 1) * STRETCHES) / 2))];
    const k = indexOf(bandX, x);
    stretch.isLost &&= band.lower[k] <= 0 && band.upper[k] >= 0;
    stretch.count += nodes.count[i];
    stretch.x += ((x - stretch.x) * nodes.count[i]) / stretch.count;
    stretch.total += nodes.count[i] * nodes.mean[i];
    stretch.variance += nodes.count[i] * nodes.sigma[i] ** 2;
  }
  const top = largest(Float64Array.from(nodes.mean, Math.abs));
  const lost = stretches.find(
    ({ count, total, variance, isLost }) =>
      isLost && Math.abs(total) > PLAIN * Math.sqrt(variance) && WIDE * Math.abs(total / count) < top,
  );
  if (!lost) return [];
  const message =
    `f reaches ${roughly(top)} in size, but is about ${roughly(lost.total / lost.count)} near x = ${quote(lost.x, domain)}, ` +
    "where the result cannot tell it from 0: its sign and roots there mean nothing. " +
    'If the small values matter, set `yScale` to "log" for a positive f, or narrow the domain.';
  return [{ code: "wide-range", message }];
}
