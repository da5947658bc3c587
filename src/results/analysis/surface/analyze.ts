import { z } from "zod";
import { stepsOf } from "../../../space/variable.ts";
import { Curve } from "../../forms/curve.ts";
import type { Multivariate } from "../../forms/multivariate.ts";
import { finite } from "../../forms/overflow.ts";
import { Univariate } from "../../forms/univariate.ts";
import { intervalSchema } from "../../goal.ts";
import { marginsOf } from "../../posted/margins.ts";
import type { WithTypedArrays } from "../../posted/plain-arrays.ts";
import type { surfaceSchema } from "../../posted/surface.ts";
import { findExtrema, findOptima as findOnCurve } from "../extrema.ts";
import { type Integral, integralOf } from "./integral.ts";
import { findOptima } from "./optima.ts";
import { type SobolIndices, sobolIndices } from "./sobol.ts";

const point = z.object({ x: z.array(z.number()), y: z.number() });

const interval = intervalSchema
  .optional()
  .describe("Holds that index of f, with the result's confidence. It needs `uncertainty` or `errorBound`.");

export const surfaceAnalysisSchema = z.object({
  integral: z.number().describe("Of y over the box, in the variables' own units."),
  integralError: z
    .number()
    .optional()
    .describe("In several variables on a `log` or `logit` `yScale`: an estimate of the cubature's own error."),
  minimum: point.describe("The least value on the box, faces and corners included."),
  maximum: point.describe("The greatest value on the box, faces and corners included."),
  sensitivity: z
    .record(
      z.string(),
      z.object({
        first: z.number().describe("The share of the variance that this variable explains alone."),
        total: z.number().describe("The share that it has a part in, interactions included."),
        firstInterval: interval,
        totalInterval: interval,
      }),
    )
    .describe("Sobol's indices of p, which is y on its `yScale`, for inputs uniform on their own scales or steps."),
});

export type SurfaceAnalyzeRequest = WithTypedArrays<z.input<typeof surfaceSchema>, "coefficients">;
export type SurfaceAnalysis = z.output<typeof surfaceAnalysisSchema>;

/** With the optima as points of the cube. */
type Findings = Integral & { minimum: number[]; maximum: number[]; indices: SobolIndices[] };

export function analyzeSurface(form: Multivariate, result: object): SurfaceAnalysis {
  const { series, space } = form;
  const { variables } = space;
  const steps = variables.map(stepsOf);
  const { integral, minimum, maximum, indices, ...error }: Findings =
    variables.length === 1
      ? { ...analyzeAsCurve(form), ...(steps[0] && findOptima(series, steps)) }
      : {
          ...integralOf(form),
          ...findOptima(series, steps),
          indices: sobolIndices(series, steps, marginsOf(result, variables.length)),
        };
  const pointAt = (t: number[]): SurfaceAnalysis["minimum"] => ({
    x: [...space.snap(space.fromCube(t))],
    y: finite(form.toY(series.at(t)), "an extremum"),
  });
  return {
    integral: finite(integral, "the integral"),
    ...error,
    minimum: pointAt(minimum),
    maximum: pointAt(maximum),
    sensitivity: Object.fromEntries(variables.map(({ name }, j) => [name, indices[j]])),
  };
}

/** A single variable may have a far higher degree, which the methods for curves can take. */
function analyzeAsCurve({ series, space, yScale }: Multivariate): Findings {
  const curve = new Curve([...series.line(0, [0])], space.domains[0], yScale);
  const line = new Univariate([curve]);
  const { minimum, maximum } = findOnCurve(line, findExtrema(line));
  const share = curve.coefficients.some((c, k) => k > 0 && c !== 0) ? 1 : 0;
  const indices: SobolIndices[] = [
    { first: share, total: share, firstInterval: [share, share], totalInterval: [share, share] },
  ];
  return { integral: curve.integral(), minimum: [minimum.t], maximum: [maximum.t], indices };
}
