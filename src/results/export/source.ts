import type { Curve } from "../forms/curve.ts";
import type { Univariate } from "../forms/univariate.ts";
import type { Language, SeriesLiterals } from "./language.ts";
import { literal } from "./literals.ts";
import { SERIES_FOR, toYOn, unitOf } from "./scales.ts";

const NAME = "approximation";

export function sourceOf({ ends, pieces, breaks }: Univariate, language: Language): string {
  const { preamble = "" } = language;
  if (pieces.length === 1) return preamble + language.series(literalsOf(pieces[0], NAME));
  const [a, b] = ends.map(literal);
  const names = pieces.map((_, i) => `${NAME}_${i + 1}`);
  const sources = pieces.map((piece, i) => language.series(literalsOf(piece, names[i])));
  const summary = `${pieces.length} pieces on [${a}, ${b}], made by HeteroCheb. A break belongs to its right.`;
  return preamble + language.pieces({ a, b, breaks: breaks.map(({ x }) => literal(x)), names, sources, summary });
}

function literalsOf({ coefficients, degree, ends, domain, yScale }: Curve, name: string): SeriesLiterals {
  const [a, b] = ends.map(literal);
  const isLogX = domain[2] === "log";
  const scales = `${SERIES_FOR[yScale]}${isLogX ? " in ln x" : ""}`;
  return {
    name,
    a,
    b,
    coefficients: coefficients.map(literal),
    summary: `A Chebyshev series of degree ${degree}${scales} on [${a}, ${b}], made by HeteroCheb.`,
    isPiece: name !== NAME,
    isScaled: scales !== "",
    unit: (log) => unitOf(["x", "a", "b"], isLogX ? log : undefined),
    toY: toYOn(yScale),
  };
}
