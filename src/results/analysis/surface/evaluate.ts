import { z } from "zod";
import { invalidField } from "../../../failure.ts";
import { finite } from "../../forms/overflow.ts";
import type { WithTypedArrays } from "../../posted/plain-arrays.ts";
import { MAX_OPERATIONS, MAX_POINTS } from "../../posted/series.ts";
import { checkWidths, readSurfaceRequest, surfaceOf, surfaceSchema } from "../../posted/surface.ts";

export const surfaceEvaluateSchema = surfaceSchema.extend({
  x: z
    .array(z.array(z.number(), { error: "must be a point: an array with a value for each variable" }))
    .max(MAX_POINTS)
    .describe("Points of the box, each with a value for each variable."),
  derivative: z
    .int()
    .min(0)
    .max(1, "must be 0, or 1 for the gradient; for higher orders, take a slice along one variable")
    .default(0)
    .describe("With 1, each y is a gradient: the derivatives of y by each variable, whatever the scales."),
});

export type SurfaceEvaluateRequest = WithTypedArrays<
  Omit<z.input<typeof surfaceEvaluateSchema>, "x">,
  "coefficients"
> & { x: ArrayLike<number>[] };

export function evaluateSurface(request: object): { y: number[] | number[][] } {
  const { x, derivative, ...result } = readSurfaceRequest(surfaceEvaluateSchema, request);
  const form = surfaceOf(result);
  const most = Math.floor(MAX_OPERATIONS / form.cost(derivative));
  if (x.length > most) throw invalidField("/x", `may have at most ${most} points for a result of this size; split it`);
  checkWidths(x, form.variables, "/x", "value");
  const t = x.map((point, i) => point.map((value, j) => form.toUnit(value, j, () => `/x/${i}/${j}`)));
  if (derivative === 0) return { y: t.map((at) => finite(form.toY(form.series.at(at)), "a value")) };
  return { y: t.map((at, i) => form.gradient(x[i], at).map((slope) => finite(slope, "a derivative"))) };
}
