import { z } from "zod";
import { isLine } from "../../../space/choices.ts";
import { spelt, stepsOf } from "../../../space/variable.ts";
import { valueSchema } from "../../domain.ts";
import { Curve } from "../../forms/curve.ts";
import type { Multivariate } from "../../forms/multivariate.ts";
import { finite } from "../../forms/overflow.ts";
import { Univariate } from "../../forms/univariate.ts";
import { intervalSchema } from "../../goal.ts";
import { marginsOf } from "../../posted/margins.ts";
import type { WithTypedArrays } from "../../posted/plain-arrays.ts";
import type { surfaceSchema } from "../../posted/surface.ts";
import { findExtrema, findOptima as findOnCurve } from "../extrema.ts";
import { type Integral, integralInside, integralOf } from "./integral.ts";
import { findOptima } from "./optima.ts";
import { optimumInside } from "./optima-inside.ts";
import { type SobolIndices, sobolIndices } from "./sobol.ts";

const point = z.object({ x: z.array(valueSchema), y: z.number() });

const interval = intervalSchema
  .optional()
  .describe("Holds that index of f, with the result's confidence. It needs `uncertainty` or `errorBound`.");

export const surfaceAnalysisSchema = z.object({
  integral: z
    .number()
    .optional()
    .describe(
      "Of y over the box, in the variables' own units. With `where`, over the region; left out if that is under 0.3% of the box.",
    ),
  integralError: z
    .number()
    .optional()
    .describe(
      "In several variables with `where`, or on a `log` or `logit` `yScale`: an estimate of the cubature's own error.",
    ),
  minimum: point.describe("The least value on the box or in its region, faces and corners included."),
  maximum: point.describe("The greatest value on the box or in its region, faces and corners included."),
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
    .optional()
    .describe(
      "Sobol's indices of p, which is y on its `yScale`, for inputs uniform on their own scales or steps. Left out with `where`.",
    ),
});

export type SurfaceAnalyzeRequest = WithTypedArrays<z.input<typeof surfaceSchema>, "coefficients">;
/** An optimum's x holds the string of a variable with `choices`. */
export type RegionAnalysis = Omit<z.output<typeof surfaceAnalysisSchema>, "minimum" | "maximum"> &
  Record<"minimum" | "maximum", { x: number[]; y: number }>;
/** Of a whole box. With `where` it too has no `sensitivity`, and may have no `integral`. */
export type SurfaceAnalysis = RegionAnalysis & Required<Pick<RegionAnalysis, "integral" | "sensitivity">>;

/** With the optima as points of the cube. */
type Findings = Integral & { minimum: number[]; maximum: number[]; indices: SobolIndices[] };

export function analyzeSurface(form: Multivariate, result: object): RegionAnalysis {
  const { series, space } = form;
  const { variables } = space;
  if (space.where && variables.length > 1) return analyzeRegion(form);
  const steps = variables.map(stepsOf);
  const { integral, minimum, maximum, indices, ...error }: Findings = isLine(space)
    ? { ...analyzeAsCurve(form), ...(steps[0] && findOptima(series, steps)) }
    : {
        ...integralOf(form),
        ...findOptima(series, steps),
        indices: sobolIndices(series, steps, marginsOf(result, variables.length)),
      };
  const pointAt = (t: number[]): SurfaceAnalysis["minimum"] => ({
    x: spelt(space.snap(space.fromCube(t)), variables) as number[],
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

/** Sobol's indices need inputs that vary apart, which those of a region do not. */
function analyzeRegion(form: Multivariate): RegionAnalysis {
  const { series, space } = form;
  const ofBox = findOptima(series, space.variables.map(stepsOf));
  const [minimum, maximum] = [ofBox.minimum, ofBox.maximum].map((t, k) => {
    const x = optimumInside(form, k === 0 ? 1 : -1, space.onSteps(space.fromCube(t)));
    return {
      x: spelt(x, space.variables) as number[],
      y: finite(form.toY(series.at([...space.toCube(x)])), "an extremum"),
    };
  });
  const inside = integralInside(form);
  return { ...(inside && { ...inside, integral: finite(inside.integral, "the integral") }), minimum, maximum };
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
