import type { Univariate } from "../forms/univariate.ts";
import { type Joint, jointsOf } from "./joints.ts";
import type { Outline } from "./outline.ts";
import { findTurns, type Turn } from "./turns.ts";

/** A t on the piece of this index. At a break, it stands for the limit from that piece's side. */
export interface Place {
  piece: number;
  t: number;
}

export type Extremum = Turn & Place;

/** The local extrema inside the domain, in rising x. A jump against the slope has two at one x. */
export function findExtrema(form: Univariate): Extremum[] {
  const turns = form.pieces.map(({ outline }) => findTurns(outline));
  const slopes = form.pieces.map(({ outline }, i) => slopesAtEnds(outline, turns[i]));
  const atBreaks = jointsOf(form).map((joint, i) => extremaAt(joint, i, slopes[i].last, slopes[i + 1].first));
  return turns.flatMap((own, piece) => [...own.map((turn) => ({ ...turn, piece })), ...(atBreaks[piece] ?? [])]);
}

/** 1 where p rises and -1 where it falls; 0 if it is constant. */
function slopesAtEnds({ p, values }: Outline, turns: Turn[]): { first: number; last: number } {
  const towards = ({ kind }: Turn): number => (kind === "maximum" ? 1 : -1);
  if (turns.length > 0) return { first: towards(turns[0]), last: -towards(turns[turns.length - 1]) };
  const change = values[values.length - 1] - values[0];
  const slope = Math.abs(change) > 2 * p.rounding ? Math.sign(change) : 0;
  return { first: slope, last: slope };
}

function extremaAt({ left, right, isContinuous }: Joint, piece: number, before: number, after: number): Extremum[] {
  const [onLeft, onRight] = [
    { piece, t: 1 },
    { piece: piece + 1, t: -1 },
  ];
  const turn = (from: number, to: number, place: Place): Extremum[] =>
    from * to < 0 ? [{ ...place, kind: from > 0 ? "maximum" : "minimum" }] : [];
  const step = Math.sign(right - left);
  if (isContinuous) return turn(before, after, step === -before ? onLeft : onRight);
  return [...turn(before, step, onLeft), ...turn(step, after, onRight)];
}

/** The least and the greatest among the turns and the pieces' ends. */
export function findOptima({ pieces }: Univariate, turns: Place[]): Record<"minimum" | "maximum", Place> {
  const height = ({ piece, t }: Place): number => pieces[piece].onScale(t);
  const endsAt = (t: number): Place[] => pieces.map((_, piece) => ({ piece, t }));
  const candidates = [...endsAt(-1), ...turns, ...endsAt(1)];
  return {
    minimum: candidates.reduce((best, next) => (height(next) < height(best) ? next : best)),
    maximum: candidates.reduce((best, next) => (height(next) > height(best) ? next : best)),
  };
}
