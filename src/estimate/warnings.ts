import { type Domain, fromUnit } from "../math/chebyshev/domain.ts";
import { clamp } from "../math/statistics/arrays.ts";
import type { Warning } from "../sampling/result.ts";
import type { Flaw } from "./bound/local-errors.ts";

/** A size, to the two digits that a message needs. */
export function roughly(value: number): string {
  return String(Number(value.toPrecision(2)));
}

/** An x, with enough digits to place it within a thousandth of the domain. */
export function quote(x: number, [a, b]: Domain): string {
  const decimals = 3 - Math.floor(Math.log10(b - a || 1));
  if (Math.abs(x) < 10 ** -decimals / 2) return "0";
  return String(Number(x.toPrecision(clamp(decimals + Math.floor(Math.log10(Math.abs(x))) + 1, 1, 17))));
}

interface Circumstances {
  domain: Domain;
  /** The user's y for one of the flaw's. */
  spread: number;
  /** Whether `maxDegree` cut the polynomial short. */
  capped: boolean;
  /** How else to get a higher degree. */
  remedy: string;
}

export function unresolvedWarning(
  flaw: Flaw | undefined,
  { domain, spread, capped, remedy }: Circumstances,
): Warning[] {
  if (!flaw) return [];
  const x = (t: number): string => quote(fromUnit(t, domain), domain);
  const [from, to, size] = [x(flaw.from), x(flaw.to), roughly(flaw.seen * spread)];
  const where = `near x = ${x((flaw.from + flaw.to) / 2)}${from === to ? "" : ` (between ${from} and ${to})`}`;
  const otherwise = capped ? "raise maxDegree" : remedy;
  const message = {
    jump:
      `f is not resolved ${where}: it jumps by about ${size}, which no polynomial can follow. ` +
      `Split the domain there; if the step is only steep, ${otherwise}.`,
    misfit:
      `f is not resolved, worst ${where}, where the result misses the samples by about ${size}. ` +
      `If f has a jump, a kink or a singularity there, split the domain at it; otherwise ${otherwise}.`,
    gap: `f is not resolved, worst ${where}: it varies too fast for the nodes to follow it, so ${remedy}.`,
  }[flaw.kind];
  return [{ code: "unresolved", message: `${message} Until then errorBound is only an estimate.` }];
}

export function scatterWarning(scatter: number): Warning {
  return {
    code: "no-variation",
    message:
      `Repeated samples are equal at every x, yet they scatter by about ${roughly(scatter)} around a smooth curve. ` +
      "If the oracle is random, it is cached or ignores the seed: make each call draw afresh. " +
      "If it is exact, its values are rounded or vary faster than the nodes can follow.",
  };
}
