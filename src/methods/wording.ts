import { type Domain, fromUnit } from "../chebyshev/domain.ts";
import type { Flaw } from "../bound/flaws.ts";
import type { Warning } from "./result.ts";

/** A size, to the two digits that a message needs. */
export function roughly(value: number): string {
  return String(Number(value.toPrecision(2)));
}

/** An x, with enough digits to place it within a thousandth of the domain. */
export function quote(x: number, [a, b]: Domain): string {
  const decimals = 3 - Math.floor(Math.log10(b - a || 1));
  if (Math.abs(x) < 10 ** -decimals / 2) return "0";
  return String(Number(x.toPrecision(Math.min(17, Math.max(1, decimals + Math.floor(Math.log10(Math.abs(x))) + 1)))));
}

/** Says where f is not resolved. `remedy` is the method's advice on getting a higher degree. */
export function unresolvedWarning(flaw: Flaw | undefined, domain: Domain, remedy: string): Warning[] {
  if (!flaw) return [];
  const [from, middle, to] = [flaw.from, (flaw.from + flaw.to) / 2, flaw.to].map((t) =>
    quote(fromUnit(t, domain), domain),
  );
  const where = `near x = ${middle}${from === to ? "" : ` (between ${from} and ${to})`}`;
  const message =
    flaw.kind === "jump"
      ? `f is not resolved ${where}: it jumps by about ${roughly(flaw.seen)}, which no polynomial can follow. ` +
        `Split the domain there; if the step is only steep, ${remedy}.`
      : `f is not resolved, worst ${where}, where the result misses the samples by about ${roughly(flaw.seen)}. ` +
        `If f has a jump, a kink or a singularity there, split the domain at it; otherwise ${remedy}.`;
  return [{ code: "unresolved", message: `${message} errorBound is only an estimate until then.` }];
}

export function noVariationWarning(scatter: number): Warning {
  return {
    code: "no-variation",
    message:
      `Repeated samples are equal at every x, yet they scatter by about ${roughly(scatter)} around a smooth curve. ` +
      "If the oracle is random, it is cached or ignores the seed: make each call draw afresh. " +
      "If it is exact, its values are rounded or vary faster than the nodes can follow.",
  };
}
