import { type Domain, fromUnit, toUnit } from "../../math/chebyshev/domain.ts";
import { evaluatorOf } from "../../math/chebyshev/evaluator.ts";
import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { norm, scaled } from "../../math/linear/vectors.ts";
import { indicesWhere } from "../../math/statistics/arrays.ts";
import { type Coordinates, Space } from "../../space/space.ts";
import { nearestValue } from "../../space/variable.ts";
import { boundedField, type Field, type Site } from "../field.ts";
import { errorRowsOf } from "./bound/error-rows.ts";
import { findMisfits, rareEventErrors } from "./bound/local-errors.ts";
import type { Estimation } from "./estimation.ts";
import { type Piece, type Piecewise, pieceAt } from "./pieces/estimate-pieces.ts";
import { breaksOf } from "./pieces/join-pieces.ts";
import { residualsOf } from "./regression/observations.ts";
import { cellsOf, noiseBetween } from "./resolution.ts";
import { BOUND } from "./tuning.ts";

/** Four points per period of the highest term. */
const POINTS_PER_DEGREE = 2;
const LEAST_INTERVALS = 128;

type Places = Pick<Field, "space" | "breaks">;
type Confidence = { confidence: number };

/** The field of noisy pieces. Their errors are independent, so each has its own columns in the rows. */
export function curveField(piecewise: Piecewise<Estimation>, space: Space, settings: Confidence): Field {
  return { ...errorsOf(piecewise.pieces), ...placesOf(piecewise, space, settings) };
}

/** Points are snapped out of a jump's interval, where they might be on either side. */
function placesOf(piecewise: Piecewise, { variables }: Space, { confidence }: Confidence): Places {
  const { pieces } = piecewise;
  return {
    space: new Space(variables, ([x]) => [
      nearestValue(x, variables[0], pieces.length > 1 ? pieces[pieceAt(pieces, x)].own : undefined),
    ]),
    breaks: breaksOf(piecewise, 1 - confidence).map(({ interval }) => interval),
  };
}

function errorsOf(pieces: Piece<Estimation>[]): Omit<Field, keyof Places> {
  const fields = pieces.map(pieceField);
  if (fields.length === 1) return fields[0];
  const probes = fields.map((field) => field.sitesAt([field.grid[0]])[0]);
  const among = (name: "own" | "loose", row: Float64Array, piece: number): Float64Array => {
    const columnsOf = (sites: Site[]): number => sites.reduce((total, site) => total + site[name].length, 0);
    const wide = new Float64Array(columnsOf(probes));
    wide.set(row, columnsOf(probes.slice(0, piece)));
    return wide;
  };
  return {
    grid: fields.flatMap(({ grid }) => grid),
    valuesAt: (points) => Float64Array.from(byPiece(pieces, points, (own, k) => fields[k].valuesAt(own))),
    noiseAt: (points) => Float64Array.from(byPiece(pieces, points, (own, k) => fields[k].noiseAt(own))),
    sitesAt: (points) =>
      byPiece(pieces, points, (own, k) =>
        fields[k]
          .sitesAt(own)
          .map((site) => ({ ...site, own: among("own", site.own, k), loose: among("loose", site.loose, k) })),
      ),
    dof: Math.min(...fields.map(({ dof }) => dof)),
    unseenError: (chance) => Math.max(...fields.map((field) => field.unseenError(chance))),
  };
}

/** The field of pieces that were sampled without noise. */
export function exactCurveField(piecewise: Piecewise, space: Space, settings: Confidence): Field {
  const { pieces } = piecewise;
  const series = pieces.map(({ estimation }) => evaluatorOf(estimation.coefficients));
  const valuesAt = (points: readonly Coordinates[]): Float64Array =>
    Float64Array.from(byPiece(pieces, points, (own, k) => inUnit(own, pieces[k].fitted).map(series[k])));
  const grid = pieces.flatMap((piece) => gridOf(piece, []));
  return boundedField({ grid, valuesAt, ...placesOf(piecewise, space, settings) }, 0);
}

function pieceField(piece: Piece<Estimation>): Omit<Field, keyof Places> {
  const { fit, unseenError = (): number => 0 } = piece.estimation;
  const { smoothing, analysis, units, nodes, noise } = fit;
  const { data, inflation, dof, rounding, space } = analysis.input;
  const residuals = residualsOf(data, smoothing.curve(data.t));
  const errorRowsAt = errorRowsOf(smoothing, data, space.deviationFactor);
  const nodesInUnit = nodes.x.map((x) => toUnit(x, piece.fitted));
  const localErrors = [
    ...analysis.localErrors.filter(({ kind }) => kind === "jump"),
    ...findMisfits(residuals, inflation, dof, space.terms),
    ...rareEventErrors(nodesInUnit, noise, units.spread),
  ];
  const kinks = [...(smoothing.prior?.features ?? []), ...smoothing.rivalFeatures].filter(
    ({ kind }) => kind === "kink",
  );
  const slackAt = (t: number, deviation: number): number =>
    localErrors.reduce(
      (most, { from, to, error }) => (t >= from && t <= to ? Math.max(most, error) : most),
      kinks.some(({ centre, width }) => Math.abs(t - centre) < width) ? BOUND.kinkSlack * deviation : 4 * rounding,
    );
  const valuesAt = (points: readonly Coordinates[]): Float64Array =>
    smoothing.curve(inUnit(points, piece.fitted)).map((value) => units.centre + units.spread * value);

  const cellNoise = cellsOf(fit).noise;
  return {
    grid: gridOf(piece, analysis.grid),
    valuesAt,
    sitesAt(points) {
      const t = inUnit(points, piece.fitted);
      const { own, loose } = errorRowsAt(t);
      return Array.from(valuesAt(points), (value, i) => ({
        x: points[i],
        value,
        own: scaled(own[i], units.spread),
        loose: scaled(loose[i], units.spread),
        slack: units.spread * slackAt(t[i], norm(loose[i])),
      }));
    },
    noiseAt: (points) =>
      inUnit(points, piece.fitted).map((t) => units.spread ** 2 * noiseBetween(data.t, cellNoise, t)),
    dof,
    unseenError,
  };
}

function gridOf({ own, fitted, estimation }: Piece, finer: Iterable<number>): Coordinates[] {
  const even = chebyshevPoints(Math.max(LEAST_INTERVALS, POINTS_PER_DEGREE * estimation.coefficients.length) + 1);
  const inside = Array.from([...even, ...finer], (t) => fromUnit(t, fitted)).filter((x) => x > own[0] && x < own[1]);
  return Array.from(Float64Array.from(new Set([own[0], ...inside, own[1]])).sort(), (x) => [x]);
}

function inUnit(points: readonly Coordinates[], domain: Domain): Float64Array {
  return Float64Array.from(points, ([x]) => toUnit(x, domain));
}

/** Has each piece answer for its points, and puts the answers back in their order. */
function byPiece<T>(
  pieces: readonly Piece[],
  points: readonly Coordinates[],
  answer: (own: Coordinates[], piece: number) => ArrayLike<T>,
): T[] {
  const owners = points.map(([x]) => pieceAt(pieces, x));
  const answers = new Array<T>(points.length);
  for (const piece of new Set(owners)) {
    const indices = indicesWhere(points.length, (i) => owners[i] === piece);
    const held = indices.map((i) => points[i]);
    const own = answer(held, piece);
    for (const [k, i] of indices.entries()) answers[i] = own[k];
  }
  return answers;
}
