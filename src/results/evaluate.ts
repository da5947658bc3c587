import { z } from "zod";
import { invalidField } from "../failure.ts";
import { differentiate } from "../math/chebyshev/calculus.ts";
import { normalize } from "../math/chebyshev/normalize.ts";
import { valueAt } from "../math/chebyshev/series.ts";
import { finite } from "./overflow.ts";
import type { WithTypedArrays } from "./plain-arrays.ts";
import { EXAMPLE_SERIES, readSeriesRequest, seriesSchema } from "./series-request.ts";

const MAX_POINTS = 1_000_000;
const MAX_ORDER = 100;
/** Degree times points: a few seconds of work. */
const MAX_TERMS = 1e9;

export const evaluateSchema = seriesSchema
  .extend({
    x: z
      .array(z.number())
      .max(MAX_POINTS)
      .describe(`Points of the domain. Their number times the degree may be at most ${MAX_TERMS.toExponential()}.`),
    derivative: z.int().min(0).max(MAX_ORDER).default(0).describe("The order of the derivative to evaluate."),
  })
  .meta({ examples: [{ ...EXAMPLE_SERIES, x: [0, 0.5, 2] }] });

export const evaluationSchema = z.object({ y: z.array(z.number()).describe("A value for each x.") });

export type EvaluateRequest = WithTypedArrays<z.input<typeof evaluateSchema>, "coefficients" | "x">;
export type Evaluation = z.output<typeof evaluationSchema>;

/** The values of a result, or of one of its derivatives, at points of its domain. */
export function evaluate(request: EvaluateRequest): Evaluation {
  const { coefficients, domain, x, derivative } = readSeriesRequest(evaluateSchema, request);
  const [a, b] = domain;
  const outside = x.findIndex((point) => point < a || point > b);
  if (outside >= 0)
    throw invalidField(
      `/x/${outside}`,
      `x = ${x[outside]} is outside the domain [${a}, ${b}], where the result says nothing about f; ` +
        "leave it out, or approximate on a wider domain",
    );
  const degree = coefficients.length - 1;
  if (degree * x.length > MAX_TERMS)
    throw invalidField("/x", `may have at most ${Math.floor(MAX_TERMS / degree)} items at degree ${degree}; split it`);

  let series: ArrayLike<number> = coefficients;
  for (let order = 0; order < derivative; order++) series = differentiate({ coefficients: series, domain });
  const { scale, scaled } = normalize(series);
  return { y: x.map((point) => finite(scale * valueAt({ coefficients: scaled, domain }, point), "a value")) };
}
