import { angularWidths } from "../../../math/chebyshev/angles.ts";
import { type Domain, toUnit } from "../../../math/chebyshev/domain.ts";
import { indexOf, mean, pick, sum } from "../../../math/statistics/arrays.ts";
import { noisyStretches } from "../../../models/curve/noise/noisy-stretches.ts";
import { noiseBetween, type Resolution } from "../../../models/curve/resolution.ts";
import type { Plan } from "../../../samples/samples.ts";
import { LEAST_REPEATS } from "../../options.ts";
import { topUp } from "../../top-up.ts";
import type { Grids } from "./grids.ts";
import { END_MASS, EVEN_SHARE, LEAST_RESOLUTION } from "./tuning.ts";

/** A piece's part in a round. */
export interface Part {
  resolution: Resolution;
  grids: Grids;
}

/** Shares `total` samples between the nodes so far and those `added`, so that the error comes out the same everywhere. */
export function allocate(parts: readonly Part[], added: Float64Array, total: number): Plan {
  const demands = parts.map(({ resolution, grids }) => demandOf(resolution, grids.among(added), grids.domain));
  // A piece's error variance is proportional to its terms and to the square of its unit of y.
  const widest = parts.map(({ resolution }) => resolution).reduce((a, b) => (b.spread > a.spread ? b : a));
  const weights = parts.map(
    ({ resolution: { terms, spread } }) => (terms / widest.terms) * (spread / widest.spread) ** 2,
  );
  const column = (name: keyof Demand, factors?: number[]): Float64Array =>
    Float64Array.from(demands.flatMap((demand, k) => [...demand[name]].map((value) => value * (factors?.[k] ?? 1))));
  return { x: column("x"), count: topUp(column("counts"), column("shares", weights), column("least"), total) };
}

type Demand = Record<"x" | "counts" | "shares" | "least", Float64Array>;

function demandOf(resolution: Resolution, added: Float64Array, domain: Domain): Demand {
  const { x: cellX, count: cellCounts, noise: cellNoise } = resolution.cells;
  const x = Float64Array.from([...cellX, ...added]).sort();
  const next = Array.from(x, (at) => indexOf(cellX, at));
  const isNew = (i: number): boolean => cellX[next[i]] !== x[i];
  const noise = x.map((at) => noiseBetween(cellX, cellNoise, at));
  const t = x.map((at) => toUnit(at, domain));
  return {
    x,
    counts: x.map((_, i) => (isNew(i) ? 0 : cellCounts[next[i]])),
    shares: equalisingShares(t, noise, resolution),
    least: x.map((_, i) => (isNew(i) ? LEAST_REPEATS : 0)),
  };
}

/** The paper's shares ∝ σᵢ², times the node's width in the warped angle, with extra mass at the ends. */
function equalisingShares(t: Float64Array, noise: Float64Array, { warped, terms }: Resolution): Float64Array {
  const u = warped(t);
  const shares = widthsOf(t, u, noise).map((width, i) => {
    const fromEnd = (terms * Math.acos(Math.min(1, Math.abs(u[i])))) / END_MASS.width;
    return noise[i] * width * (1 + END_MASS.boost * Math.exp(-fromEnd * fromEnd));
  });
  const even = EVEN_SHARE * mean(shares);
  return shares.map((share) => share + even);
}

/** Each node's width in arccos u. In noisy intervals it has a floor, since they could hide a further feature. */
function widthsOf(t: Float64Array, u: Float64Array, noise: Float64Array): Float64Array {
  const [widths, plain] = [angularWidths(u), angularWidths(t)];
  const noisy = noisyStretches(noise).flatMap(([from, to]) => Array.from({ length: to - from }, (_, k) => from + k));
  const usual = sum(pick(widths, noisy)) / sum(pick(plain, noisy));
  for (const i of noisy) widths[i] = Math.max(widths[i], LEAST_RESOLUTION * usual * plain[i]);
  return widths;
}
