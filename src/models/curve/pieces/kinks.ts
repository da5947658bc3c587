import { along, fromUnit, toUnit } from "../../../math/chebyshev/domain.ts";
import { clamp, sum } from "../../../math/statistics/arrays.ts";
import type { Break, Span } from "../../../space/breaks.ts";
import type { BoundedSeries, Estimation } from "../estimation.ts";

/** The nodes that a kink leaves on each side, so that each can tell its noise from its shape. */
const LEAST_NODES = 4;

/** The kinks of a piece on which its plausible models agree. */
export function kinksIn({ fitted, estimation }: Span & { estimation: Estimation }): Break[] {
  const { x } = estimation.nodes;
  const kinks: Break[] = [];
  for (const place of estimation.fit.smoothing.kinks.toSorted((a, b) => a - b).map((t) => fromUnit(t, fitted))) {
    const before = x.filter((at) => at < place && at > (kinks.at(-1)?.x ?? -Infinity)).length;
    if (Math.min(before, x.filter((at) => at > place).length) >= LEAST_NODES)
      kinks.push({ x: place, kind: "kink", interval: [place, place] });
  }
  return kinks;
}

/** How two pieces meet at a kink. */
interface Meeting {
  /** Where their tangents cross, though no further off than the nearest nodes. */
  x: number;
  /** Where f itself may have its kink. */
  interval: [number, number];
  /** Between their values at the break. */
  mismatch: number;
  /** Whether that is more than their bounds allow. */
  isApart: boolean;
}

export function meetingOf(
  left: Span & { estimation: BoundedSeries },
  right: Span & { estimation: BoundedSeries },
  chance: number,
): Meeting {
  const [before, after] = [tangentAt(left, 1), tangentAt(right, -1)];
  const slack = left.estimation.errorBound(chance) + right.estimation.errorBound(chance);
  const mismatch = after.value - before.value;
  const place = (distance: number): number => {
    const { domain } = distance < 0 ? left : right;
    const t = toUnit(left.domain[1], domain) + (2 * distance) / lengthOf({ domain });
    return fromUnit(clamp(t || 0, -1, 1), domain);
  };
  const turn = before.slope - after.slope;
  const radius = (Math.abs(mismatch) + slack) / Math.abs(turn);
  return {
    x: clamp(place(mismatch / turn), left.estimation.nodes.x.at(-1) as number, right.estimation.nodes.x[0]),
    interval: [place(-radius), place(radius)],
    mismatch: Math.abs(mismatch),
    isApart: Math.abs(mismatch) > slack,
  };
}

/** Tₖ(±1) = (±1)ᵏ, and Tₖ′(±1) = (±1)ᵏ⁺¹k². */
function tangentAt(piece: Span & { estimation: BoundedSeries }, end: -1 | 1): { value: number; slope: number } {
  const terms = piece.estimation.coefficients.map((c, k) => c * end ** k);
  return { value: sum(terms), slope: (2 * end * sum(terms.map((term, k) => term * k * k))) / lengthOf(piece) };
}

function lengthOf({ domain }: Pick<Span, "domain">): number {
  return along(domain[1], domain) - along(domain[0], domain);
}
