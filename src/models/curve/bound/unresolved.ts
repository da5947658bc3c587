import { type Domain, fromUnit } from "../../../math/chebyshev/domain.ts";
import { quote, roughly, type Warning } from "../../../warnings.ts";
import type { LocalError } from "./local-errors.ts";

interface Circumstances {
  domain: Domain;
  /** The user's y for one of the local error's. */
  spread: number;
  /** Whether `maxDegree` cut the polynomial short. */
  capped: boolean;
  /** How else to get a higher degree. */
  remedy: string;
}

export function unresolvedWarning(
  localError: LocalError | undefined,
  { domain, spread, capped, remedy }: Circumstances,
): Warning[] {
  if (!localError) return [];
  const x = (t: number): string => quote(fromUnit(t, domain), domain);
  const [from, to, size] = [x(localError.from), x(localError.to), roughly(localError.seen * spread)];
  const where = `near x = ${x((localError.from + localError.to) / 2)}${from === to ? "" : ` (between ${from} and ${to})`}`;
  const otherwise = capped ? "raise maxDegree" : remedy;
  const message = {
    jump:
      `f is not resolved ${where}: it jumps by about ${size}, which no polynomial can follow. ` +
      `Split the domain there: give \`split\` that x, or "auto". If the step is only steep, ${otherwise}.`,
    misfit:
      `f is not resolved, worst ${where}, where the result misses the samples by about ${size}. ` +
      `If f has a jump, a kink or a singularity there, split the domain at it with \`split\`; otherwise ${otherwise}.`,
    gap: `f is not resolved, worst ${where}: it varies too fast for the nodes to follow it, so ${remedy}.`,
  }[localError.kind];
  return [{ code: "unresolved", message: `${message} Until then errorBound is only an estimate.` }];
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
