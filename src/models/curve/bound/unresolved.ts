import { along, type Domain, endsOf, fromUnit } from "../../../math/chebyshev/domain.ts";
import { brokenLine, indicesWhere, quantile } from "../../../math/statistics/arrays.ts";
import { quote, roughly, type Warning } from "../../../warnings.ts";
import type { Band } from "../../model.ts";
import { BAND } from "../tuning.ts";
import type { LocalError } from "./local-errors.ts";

/** A place is at an end if it reaches it and is this narrow in [-1, 1], or if a piece beyond it would have too few nodes. */
const AT_AN_END = { width: 0.1, nodes: 3 };

interface Circumstances {
  domain: Domain;
  /** In rising x. A grid that crowds towards the ends need not give them. */
  nodes?: Float64Array;
  /** The user's y for one of the local error's. */
  spread: number;
  /** Whether `maxDegree` cut the polynomial short. */
  capped: boolean;
  /** How else to get a higher degree. */
  remedy: string;
}

export function unresolvedWarning(
  localError: LocalError | undefined,
  { domain, nodes, spread, capped, remedy }: Circumstances,
): Warning[] {
  if (!localError) return [];
  const x = (t: number): string => quote(fromUnit(t, domain), domain);
  const [from, to, size] = [x(localError.from), x(localError.to), roughly(localError.seen * spread)];
  const where = `near x = ${x((localError.from + localError.to) / 2)}${from === to ? "" : ` (between ${from} and ${to})`}`;
  const otherwise = capped ? "raise maxDegree" : remedy;
  const atEnd = isAtAnEnd(localError, domain, nodes);
  const leaveOut = "move that end of the domain, or of the piece, just past it";
  const message = {
    jump:
      `f is not resolved ${where}: it jumps by about ${size}, which no polynomial can follow. ` +
      (atEnd ? `That is at an end, so ${leaveOut}. ` : 'Split the domain there: give `split` that x, or "auto". ') +
      `If the step is only steep, ${otherwise}.`,
    misfit:
      `f is not resolved, worst ${where}, where the result misses the samples by about ${size}. ` +
      `If f has a jump, a kink or a singularity there, ${atEnd ? leaveOut : "split the domain at it with `split`"}; otherwise ${otherwise}.`,
    gap: `f is not resolved, worst ${where}: it varies too fast for the nodes to follow it, so ${remedy}.`,
  }[localError.kind];
  return [{ code: "unresolved", message: `${message} Until then errorBound is only an estimate.` }];
}

/** No break can be put there. */
function isAtAnEnd({ from, to }: LocalError, domain: Domain, nodes: Float64Array | undefined): boolean {
  const x = fromUnit((from + to) / 2, domain);
  const isQuotedAsEnd = endsOf(domain).some((end) => quote(end, domain) === quote(x, domain));
  const hasRoom = !nodes || (nodes[AT_AN_END.nodes - 1] < x && x < nodes[nodes.length - AT_AN_END.nodes]);
  return isQuotedAsEnd || !hasRoom || ((from <= -1 || to >= 1) && to - from < AT_AN_END.width);
}

export function scatterWarning(scatter: number, deterministic = false): Warning {
  const [premise, remedy] = deterministic
    ? ["The request says that the oracle is deterministic, yet its values", "leave out `deterministic`"]
    : [
        "Repeated samples are equal at every x, yet they",
        "it is cached or ignores the seed: make each call draw afresh",
      ];
  return {
    code: "no-variation",
    message:
      `${premise} scatter by about ${roughly(scatter)} around a smooth curve. If the oracle is random, ${remedy}. ` +
      "If it is exact, its values are rounded or vary faster than the nodes can follow.",
  };
}

export function sparseDataWarning(x: Float64Array, band: Band, domain: Domain): Warning[] {
  const length = (from: number, to: number): number => along(to, domain) - along(from, domain);
  const ends = (gap: number): [number, number] => [x[gap - 1] ?? domain[0], x[gap] ?? domain[1]];
  const least = BAND.wideGap * length(domain[0], domain[1]);
  const long = indicesWhere(x.length + 1, (gap) => length(...ends(gap)) >= least).map(ends);
  if (long.length === 0) return [];

  const widths = band.x.map((_, k) => band.upper[k] - band.lower[k]);
  // Among the data, since they may fill very little of the domain.
  const rows = x.filter((_, i) => i % Math.ceil(x.length / 1000) === 0);
  const usual = quantile(brokenLine(Float64Array.from(band.x), Float64Array.from(widths), rows), 0.25);
  const distances = x.subarray(1).map((value, i) => length(x[i], value));
  const spacing = quantile(distances, 0.5);
  const gaps: string[] = [];
  for (const [from, to] of long) {
    if (length(from, to) < BAND.wideBand * spacing) continue;
    const isWide = widths.some((width, k) => band.x[k] > from && band.x[k] < to && width > BAND.wideBand * usual);
    if (isWide) gaps.push(`from ${quote(from, domain)} to ${quote(to, domain)}`);
  }
  if (gaps.length === 0) return [];
  const message = `There are no data ${gaps.join(" or ")}, so the result there rests on f being as smooth as elsewhere. Add rows there, or narrow the domain.`;
  return [{ code: "sparse-data", message }];
}
