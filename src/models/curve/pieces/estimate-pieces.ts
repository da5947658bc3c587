import { type Domain, toUnit } from "../../../math/chebyshev/domain.ts";
import { samplesWithin } from "../../../samples/change.ts";
import type { Samples } from "../../../samples/samples.ts";
import { type Break, givenBreaks, MAX_PIECES, type Span, type Split, spansBetween } from "../../../space/breaks.ts";
import { type EstimateSettings, estimate } from "../estimate.ts";
import type { BoundedSeries, Estimation } from "../estimation.ts";
import { BREAKS } from "../tuning.ts";
import { findSteps, jumpsAmong } from "./find-steps.ts";
import { kinksIn, meetingOf } from "./kinks.ts";

export interface Piece<Own extends BoundedSeries = BoundedSeries> extends Span {
  estimation: Own;
}

/** Without `split` there is one piece. */
export interface Piecewise<Own extends BoundedSeries = BoundedSeries> {
  pieces: Piece<Own>[];
  breaks: Break[];
  /** All that were fitted on the way, cut at their kinks or not. They give the next estimate its starts. */
  tried?: Piece<Own>[];
}

interface PieceSettings extends EstimateSettings {
  split?: Split;
  confidence: number;
  step?: number;
}

/** A fit of exact rows puts a kink only in the right gap. It is then moved to where its sides meet. */
const KINK_PASSES = 3;

/** An estimate for each piece. Jumps are found from the samples, and kinks by the fits between them. */
export function estimatePieces(
  samples: Samples,
  settings: PieceSettings,
  earlier?: Piecewise<Estimation>,
): Piecewise<Estimation> {
  const { split, domain, confidence, effort, step } = settings;
  const known: Piece<Estimation>[] = [];
  const between = (breaks: Break[]): Piecewise<Estimation> => {
    const pieces = spansBetween(domain, breaks, samples.timed && !step).map((span) => {
      const same = known.find(({ own }) => own[0] === span.own[0] && own[1] === span.own[1]);
      if (same) return same;
      const start = earlier?.tried?.find((piece) => isAlike(piece.domain, span.domain))?.estimation;
      const own = samplesWithin(samples, span.own);
      return { ...span, estimation: estimate(own, { ...settings, domain: span.fitted }, start) };
    });
    known.push(...pieces);
    return { pieces, breaks, tried: known };
  };
  if (split !== "auto") return between(givenBreaks(split));

  let result = between(jumpsAmong(findSteps(samples, domain, confidence)));
  for (let pass = 0; pass < (effort >= 1 ? KINK_PASSES : 1); pass++) {
    const { pieces, breaks } = result;
    const moved = breaks.map((own, k) => {
      if (own.kind !== "kink") return own;
      const { x, isApart } = meetingOf(pieces[k], pieces[k + 1], 1 - confidence);
      return isApart ? { ...own, x } : own;
    });
    const added = pieces.flatMap(kinksIn).slice(0, MAX_PIECES - pieces.length);
    if (added.length === 0 && moved.every((own, k) => own === breaks[k])) break;
    result = between([...moved, ...added].sort((a, b) => a.x - b.x));
  }
  // A kink that may be anywhere in a piece has shown no change of slope.
  const { pieces, breaks } = result;
  const isShown = ({ kind }: Break, k: number): boolean => {
    if (kind !== "kink") return true;
    const { interval } = meetingOf(pieces[k], pieces[k + 1], 1 - confidence);
    return interval[0] > pieces[k].domain[0] && interval[1] < pieces[k + 1].domain[1];
  };
  return between(breaks.filter(isShown));
}

/** An x on a break belongs to the piece on its right. */
export function pieceAt(pieces: readonly Span[], x: number): number {
  const last = pieces.findLastIndex(({ domain }) => x >= domain[0]);
  return Math.max(0, last);
}

function isAlike([a, b]: Domain, other: Domain): boolean {
  return Math.abs(toUnit(a, other) + 1) + Math.abs(toUnit(b, other) - 1) < BREAKS.samePiece;
}
