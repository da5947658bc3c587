import { z } from "zod";
import { invalidField } from "../failure.ts";
import { valueSchema } from "./domain.ts";
import type { Form } from "./forms/form.ts";
import { type AboutOutput, operate } from "./posted/operate.ts";
import type { WithTypedArrays } from "./posted/plain-arrays.ts";
import { EXAMPLE_SERIES, MAX_OPERATIONS, MAX_POINTS, seriesSchema } from "./posted/series.ts";
import { surfaceSchema } from "./posted/surface.ts";
import { curveIntervals, type Intervals, predictOnSurface } from "./trust/intervals.ts";

const MAX_ORDER = 100;

const intervals = z
  .boolean()
  .optional()
  .describe("Adds `lower` and `upper`, which hold f at each x alone with the result's confidence.");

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
    intervals,
  })
  .meta({ examples: [{ ...EXAMPLE_SERIES, x: [0, 0.5, 2] }] });

export const surfaceEvaluateSchema = surfaceSchema.extend({
  x: z
    .array(z.array(valueSchema, { error: "must be a point: an array with a value for each variable" }))
    .max(MAX_POINTS)
    .describe("Points of the box, each with a value for each variable."),
  derivative: z
    .int()
    .min(0)
    .max(1, "must be 0, or 1 for the gradient; for higher orders, take a slice along one variable")
    .default(0)
    .describe("With 1, each y is a gradient: the derivatives of y by each variable, whatever the scales."),
  intervals,
});

export type SurfaceEvaluateRequest = WithTypedArrays<
  Omit<z.input<typeof surfaceEvaluateSchema>, "x">,
  "coefficients"
> & { x: ArrayLike<number | string>[] };

export const evaluationSchema = z.object({
  y: z
    .union([z.array(z.number()), z.array(z.array(z.number()))])
    .describe("A value for each x; with `variables` and `derivative: 1`, a gradient for each."),
  lower: z.array(z.number()).optional().describe("With `intervals`."),
  upper: z.array(z.number()).optional().describe("With `intervals`."),
});

export type EvaluateRequest = WithTypedArrays<z.input<typeof evaluateSchema>, "coefficients" | "x">;
export type Evaluation<Y = number> = { y: Y[] };
type AnyEvaluation = z.output<typeof evaluationSchema>;

/** The values of a result, or of one of its derivatives, at points of its domain. */
export function evaluate(
  request: (EvaluateRequest | SurfaceEvaluateRequest) & { intervals: true },
): Evaluation & Intervals;
export function evaluate(request: SurfaceEvaluateRequest & { derivative: 1 }): Evaluation<number[]>;
export function evaluate(request: EvaluateRequest | (SurfaceEvaluateRequest & { derivative?: 0 })): Evaluation;
export function evaluate(
  request: AboutOutput & { x: ArrayLike<number> | ArrayLike<number | string>[]; intervals?: boolean },
): Evaluation & Partial<Intervals>;
export function evaluate(request: EvaluateRequest | SurfaceEvaluateRequest): AnyEvaluation;
export function evaluate(request: object): AnyEvaluation {
  return operate(
    request,
    [
      evaluateSchema,
      (form, fields) => ({ ...valuesOf(form, fields), ...(fields.intervals && curveIntervals(form, fields)) }),
    ],
    [
      surfaceEvaluateSchema,
      (form, posted) => {
        const x = posted.x.map((point, i) => point.map((value, j) => form.numberOf(value, j, () => `/x/${i}/${j}`)));
        const fields = { ...posted, x };
        if (!fields.intervals) return valuesOf(form, fields);
        check(form, fields);
        return predictOnSurface(form, fields);
      },
    ],
  );
}

interface Asked<X> {
  x: X[];
  derivative: number;
  intervals?: boolean;
}

function valuesOf<X>(form: Form<X>, request: Asked<X>): AnyEvaluation {
  check(form, request);
  return { y: request.x.map(form.derivative(request.derivative)) } as AnyEvaluation;
}

function check<X>(form: Form<X>, { x, derivative, intervals }: Asked<X>): void {
  if (intervals && derivative > 0)
    throw invalidField("/intervals", "are for the values of f, and cannot go with `derivative`");
  form.checkPoints(x, Math.floor(MAX_OPERATIONS / form.cost(derivative)));
}
