import type { YScale } from "../../math/link.ts";
import type { Variable } from "../../space/variable.ts";
import type { Curve } from "../forms/curve.ts";
import type { Multivariate } from "../forms/multivariate.ts";
import type { Univariate } from "../forms/univariate.ts";
import type { Language, SeriesLiterals, ToY } from "./language.ts";
import { literal } from "./literals.ts";

const NAME = "approximation";
/** MATLAB reads only 63 characters of a name. */
const PORTABLE_NAME = /^\w{1,61}$/;
const SERIES_FOR: Record<YScale, string> = { linear: "", log: " for ln y", logit: " for logit y" };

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

export function surfaceSourceOf({ space, series, yScale }: Multivariate, language: Language): string {
  const { coefficients, indices, degrees } = series;
  const source = language.surface({
    variables: space.variables.map(({ name, domain, scale }, j) => {
      const argument = argumentOf(name, j);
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
    summary: `A Chebyshev series of ${coefficients.length} terms${SERIES_FOR[yScale]}, made by HeteroCheb.${space.variables.map(keyToChoices).join("")}`,
    toY: toYOn(yScale),
  });
  return (language.preamble ?? "") + source;
}

/** No keyword, built-in or local of any template starts with x_, so no name can clash. */
function argumentOf(name: string, j: number): string {
  return PORTABLE_NAME.test(name) ? `x_${name}` : `x${j + 1}`;
}

/** For the opening comment. All but plain characters are written as code points, so none can end it in any language. */
function keyToChoices({ name, choices }: Variable, j: number): string {
  const codePoint = (character: string): string =>
    `<U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}>`;
  const key = choices?.map((choice, index) => `${index} for '${choice.replace(/[^\w .+-]/gu, codePoint)}'`);
  return key ? ` ${argumentOf(name, j)} is ${key.join(", ")}.` : "";
}

/** The expression for t from those for x, a and b. On a log scale, `log` is the language's name for ln. */
function unitOf(symbols: string[], log: string | undefined): string {
  const [x, low, high] = symbols.map((symbol) => (log ? `${log}(${symbol})` : symbol));
  return `((${x} - ${low}) - (${high} - ${x})) / (${high} - ${low})`;
}

function toYOn(yScale: YScale): ToY {
  return (p, exp, logistic = `1 / (1 + ${exp}(-(${p})))`) =>
    ({ linear: p, log: `${exp}(${p})`, logit: logistic })[yScale];
}
