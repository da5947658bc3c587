import { z } from "zod";
import { invalidField } from "../failure.ts";
import { evaluateSurface, type SurfaceEvaluateRequest } from "./analysis/surface/evaluate.ts";
import { finite } from "./forms/overflow.ts";
import { formOf } from "./posted/form-of.ts";
import type { WithTypedArrays } from "./posted/plain-arrays.ts";
import { EXAMPLE_SERIES, MAX_OPERATIONS, MAX_POINTS, readSeriesRequest, seriesSchema } from "./posted/series.ts";
import { hasVariables } from "./posted/surface.ts";

const MAX_ORDER = 100;

export const evaluateSchema = seriesSchema
  .extend({
    x: z
      .array(z.number())
      .max(MAX_POINTS)
      .describe(
        `Points of the domain. Their number times the degree may be at most ${MAX_OPERATIONS.toExponential()}.`,
      ),
    derivative: z
      .int()
      .min(0)
      .max(MAX_ORDER)
      .default(0)
      .describe("The order of the derivative of y by x, whatever the scales."),
  })
  .meta({ examples: [{ ...EXAMPLE_SERIES, x: [0, 0.5, 2] }] });

export const evaluationSchema = z.object({
  y: z
    .union([z.array(z.number()), z.array(z.array(z.number()))])
    .describe("A value for each x; with `variables` and `derivative: 1`, a gradient for each."),
});

export type EvaluateRequest = WithTypedArrays<z.input<typeof evaluateSchema>, "coefficients" | "x">;
export type Evaluation<Y = number> = { y: Y[] };
type AnyEvaluation = z.output<typeof evaluationSchema>;

/** The values of a result, or of one of its derivatives, at points of its domain. */
export function evaluate(request: SurfaceEvaluateRequest & { derivative: 1 }): Evaluation<number[]>;
export function evaluate(request: EvaluateRequest | (SurfaceEvaluateRequest & { derivative?: 0 })): Evaluation;
export function evaluate(request: EvaluateRequest | SurfaceEvaluateRequest): AnyEvaluation;
export function evaluate(request: EvaluateRequest | SurfaceEvaluateRequest): AnyEvaluation {
  if (hasVariables(request)) return evaluateSurface(request);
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
  const most = Math.floor(MAX_OPERATIONS / form.cost(derivative));
  if (x.length > most) throw invalidField("/x", `may have at most ${most} items at degree ${form.degree}; split it`);

  const f = form.derivative(derivative);
  return { y: x.map((point) => finite(f(point), "a value")) };
}
