import type { Multivariate } from "../forms/multivariate.ts";
import type { Language } from "./language.ts";
import { literal } from "./literals.ts";
import { SERIES_FOR, toYOn, unitOf } from "./scales.ts";

/** MATLAB reads only 63 characters of a name. */
const PORTABLE_NAME = /^\w{1,61}$/;

export function surfaceSourceOf({ space, series, yScale }: Multivariate, language: Language): string {
  const { coefficients, indices, degrees } = series;
  const source = language.surface({
    variables: space.variables.map(({ name, domain, scale }, j) => {
      // No keyword, built-in or local of any template starts with x_, so no name can clash.
      const argument = PORTABLE_NAME.test(name) ? `x_${name}` : `x${j + 1}`;
      const [a, b] = domain.map(literal);
      const ends = [a, b].map((end) => (end.startsWith("-") ? `(${end})` : end));
      return {
        argument,
        a,
        b,
        complaint: `${argument} is outside the domain [${a}, ${b}]`,
        unit: (log) => unitOf([argument, ...ends], scale === "log" ? log : undefined),
      };
    }),
    degrees,
    coefficients: Array.from(coefficients, literal),
    indices,
    summary: `A Chebyshev series of ${coefficients.length} terms${SERIES_FOR[yScale]}, made by HeteroCheb.`,
    toY: toYOn(yScale),
  });
  return (language.preamble ?? "") + source;
}
