import { along, toUnit } from "../../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../../math/chebyshev/evaluator.ts";
import { brokenLine, indicesWhere, pick, sum } from "../../../math/statistics/arrays.ts";
import { type Break, marginOf } from "../../../space/breaks.ts";
import type { Warning } from "../../../warnings.ts";
import type { Band } from "../../model.ts";
import { widen } from "../bound/widen.ts";
import type { ErrorReport } from "../estimation.ts";
import type { Piece, Piecewise } from "./estimate-pieces.ts";
import { INTERVAL_SHARE } from "./find-steps.ts";
import { meetingOf } from "./kinks.ts";

/** One assessment of all pieces, under one confidence. It holds outside the jumps' intervals. */
export function join({ pieces: given, breaks }: Piecewise): ErrorReport {
  if (given.length === 1) return given[0].estimation;
  const jumps = breaks.filter(({ kind }) => kind === "jump").length;
  const share = (chance: number): number => (chance * (1 - INTERVAL_SHARE * jumps)) / given.length;
  const pieces = given.map((piece, k) => ({
    ...piece,
    estimation: widen(piece.estimation, (chance) => {
      const meetings = [k - 1, k]
        .filter((j) => breaks[j]?.kind === "kink")
        .map((j) => meetingOf(given[j], given[j + 1], chance));
      return (
        relabellingError(piece) + Math.max(0, ...meetings.map(({ mismatch, isApart }) => (isApart ? mismatch : 0)))
      );
    }),
  }));
  const estimations = pieces.map(({ estimation }) => estimation);
  // A node on a kink belongs to both sides.
  const fresh = estimations.map(({ nodes }, k) =>
    indicesWhere(nodes.x.length, (i) => nodes.x[i] !== estimations[k - 1]?.nodes.x.at(-1)),
  );
  const column = (of: (own: ErrorReport) => Float64Array): Float64Array =>
    Float64Array.from(estimations.flatMap((own, k) => [...pick(of(own), fresh[k])]));
  return {
    nodes: {
      x: column(({ nodes }) => nodes.x),
      asked: column(({ nodes }) => nodes.asked),
      count: column(({ nodes }) => nodes.count),
      mean: column(({ nodes }) => nodes.mean),
      squares: column(({ nodes }) => nodes.squares),
    },
    noise: { variance: column(({ noise }) => noise.variance), dof: column(({ noise }) => noise.dof) },
    errorBound: (chance) => Math.max(...estimations.map((own) => own.errorBound(share(chance)))),
    band(chance) {
      const parts = pieces.map((piece) => ownBand(piece, share(chance)));
      return {
        band: joinBands(parts.map(({ band }) => band)),
        errorBound: Math.max(...parts.map(({ errorBound }) => errorBound)),
      };
    },
    warnings: firstOfEachCode(estimations.flatMap(({ warnings }) => warnings)),
    unresolved(chance, ...rest) {
      const worstFirst = estimations.toSorted((a, b) => b.errorBound(share(chance)) - a.errorBound(share(chance)));
      return firstOfEachCode(worstFirst.flatMap((own) => own.unresolved(share(chance), ...rest)));
    },
  };
}

/** The breaks, with the place of each fitted kink as uncertain as its sides are. */
export function breaksOf({ pieces, breaks }: Piecewise, chance: number): Break[] {
  return breaks.map((own, k) =>
    own.kind === "kink" && own.interval[0] === own.interval[1]
      ? { ...own, interval: meetingOf(pieces[k], pieces[k + 1], chance / pieces.length).interval }
      : own,
  );
}

/** A series is stated on a domain a little wider than it was fitted on. Markov's inequality bounds its slope. */
function relabellingError({ domain, fitted, estimation }: Piece): number {
  return marginOf(fitted, domain) * sum(estimation.coefficients.map((c, k) => Math.abs(c) * k * k));
}

/** A piece's band where its own samples lie. */
function ownBand({ own, fitted, estimation }: Piece, chance: number): { band: Band; errorBound: number } {
  const whole = estimation.band(chance);
  if (marginOf(own, fitted) === 0) return whole;
  const x = [own[0], ...whole.band.x.filter((at) => at > own[0] && at < own[1]), own[1]];
  const [knots, at] = [whole.band.x, x].map((points) => Float64Array.from(points, (point) => along(point, own)));
  const [lower, upper] = [whole.band.lower, whole.band.upper].map((edge) => [
    ...brokenLine(knots, Float64Array.from(edge), at),
  ]);
  const p = evaluatorOf(estimation.coefficients);
  const widest = x.reduce((most, point, k) => {
    const value = p(toUnit(point, fitted));
    return Math.max(most, value - lower[k], upper[k] - value);
  }, 0);
  return { band: { x, lower, upper }, errorBound: Math.min(whole.errorBound, widest) };
}

/** From the last x of one piece to the first of the next, the band holds both. */
function joinBands(bands: Band[]): Band {
  return bands.reduce((left, right) => {
    const last = left.x.length - 1;
    const [lower, upper] = [Math.min(left.lower[last], right.lower[0]), Math.max(left.upper[last], right.upper[0])];
    return {
      x: [...left.x, left.x[last], right.x[0], ...right.x],
      lower: [...left.lower, lower, lower, ...right.lower],
      upper: [...left.upper, upper, upper, ...right.upper],
    };
  });
}

function firstOfEachCode(warnings: Warning[]): Warning[] {
  return warnings.filter(({ code }, k) => warnings.findIndex((other) => other.code === code) === k);
}
