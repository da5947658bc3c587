import { z } from "zod";
import { invalidField } from "../failure.ts";
import { formOf } from "./forms/form-of.ts";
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
    derivative: z
      .int()
      .min(0)
      .max(MAX_ORDER)
      .default(0)
      .describe("The order of the derivative of y by x, whatever the scales."),
  })
  .meta({ examples: [{ ...EXAMPLE_SERIES, x: [0, 0.5, 2] }] });

export const evaluationSchema = z.object({ y: z.array(z.number()).describe("A value for each x.") });

export type EvaluateRequest = WithTypedArrays<z.input<typeof evaluateSchema>, "coefficients" | "x">;
export type Evaluation = z.output<typeof evaluationSchema>;

/** The values of a result, or of one of its derivatives, at points of its domain. */
export function evaluate(request: EvaluateRequest): Evaluation {
  const { x, derivative, ...result } = readSeriesRequest(evaluateSchema, request);
  const form = formOf(result);
  const [a, b] = form.ends;
  const outside = x.findIndex((point) => point < a || point > b);
  if (outside >= 0)
    throw invalidField(
      `/x/${outside}`,
      `x = ${x[outside]} is outside the domain [${a}, ${b}], where the result says nothing about f; ` +
        "leave it out, or approximate on a wider domain",
    );
  const most = Math.floor(MAX_TERMS / form.cost(derivative));
  if (x.length > most) throw invalidField("/x", `may have at most ${most} items at degree ${form.degree}; split it`);

  const f = form.derivative(derivative);
  return { y: x.map((point) => finite(f(point), "a value")) };
}
