import { type Domain, domainOn, toUnit } from "../math/chebyshev/domain.ts";

export const BREAK_KINDS = ["jump", "kink", "given", "detail"] as const;

/** Where one piece ends and the next begins. An x on it belongs to the piece on its right. */
export interface Break {
  x: number;
  kind: (typeof BREAK_KINDS)[number];
  /** Holds the true place. No bound holds inside a jump's. */
  interval: [number, number];
}

/** "auto" finds the breaks; a list gives them. */
export type Split = "auto" | readonly number[];

/** More pieces than this are no longer a few breaks in a smooth function. */
export const MAX_PIECES = 64;

/** The stretch between two breaks. All three have the scale of the whole domain. */
export interface Span {
  domain: Domain;
  /** The x whose samples surely belong to it. */
  own: Domain;
  /** What its polynomial is fitted on: `own` if that differs from `domain` only by rounding, so that a transform can serve. */
  fitted: Domain;
}

const ROUNDING_MARGIN = 1e-9;

export function givenBreaks(split: Split | undefined): Break[] {
  const places = typeof split === "object" ? split.toSorted((a, b) => a - b) : [];
  return places.map((x) => ({ x, kind: "given", interval: [x, x] }));
}

/** The spans between rising breaks. Where it can, a run keeps off a given break, whose own value may be that of either side. */
export function spansBetween(whole: Domain, breaks: readonly Break[], keepsOff: boolean): Span[] {
  const [a, b, scale] = whole;
  const beside = ({ x, kind, interval }: Break, side: -1 | 1): number => {
    if (kind === "jump") return interval[side < 0 ? 0 : 1];
    if (kind !== "given" || (side > 0 && !keepsOff)) return x;
    return x + side * Number.EPSILON * Math.max(Math.abs(x), scale === "log" ? 0 : b - a);
  };
  return [undefined, ...breaks].map((before, k) => {
    const after = breaks.at(k);
    const domain = domainOn([before?.x ?? a, after?.x ?? b], scale);
    const own = domainOn([before ? beside(before, 1) : a, after ? beside(after, -1) : b], scale);
    return { domain, own, fitted: marginOf(own, domain) < ROUNDING_MARGIN ? own : domain };
  });
}

/** How much of [-1, 1] an interval leaves of the domain around it. */
export function marginOf([low, high]: Domain, domain: Domain): number {
  return 2 - (toUnit(high, domain) - toUnit(low, domain));
}
