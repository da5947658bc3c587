import { z } from "zod";
import { invalidField } from "../failure.ts";
import { toUnit } from "../math/chebyshev/domain.ts";
import { chebyshevPoints } from "../math/chebyshev/points.ts";
import { valueAt } from "../math/chebyshev/series.ts";
import { valuesToCoefficients } from "../math/chebyshev/transform.ts";
import { isLine } from "../space/choices.ts";
import { domainOf, type Variable } from "../space/variable.ts";
import { narrowed, whereObjection, withValues } from "../space/where.ts";
import { pointerTo } from "../validate.ts";
import { valueSchema } from "./domain.ts";
import type { Multivariate } from "./forms/multivariate.ts";
import { finite } from "./forms/overflow.ts";
import { SparseSeries } from "./forms/sparse-series.ts";
import { marginsOf } from "./posted/margins.ts";
import { operate } from "./posted/operate.ts";
import type { WithTypedArrays } from "./posted/plain-arrays.ts";
import { EXAMPLE_SURFACE, surfaceSchema } from "./posted/surface.ts";
import { resultSchema } from "./result.ts";
import type { Estimate, Result, SurfaceEstimate, Uncertainty } from "./types.ts";

/** What is true of the whole box, and so of any part of it. A slice repeats those that were posted. */
const INHERITED = [
  "yScale",
  "errorBound",
  "confidence",
  "samplesUsed",
  "method",
  "seed",
  "stoppedBy",
  "warnings",
] as const;

export const sliceSchema = surfaceSchema
  .extend({
    at: z.record(z.string(), valueSchema).describe("The value of each variable to fix, by name. One must stay free."),
  })
  .meta({ examples: [{ ...EXAMPLE_SURFACE, errorBound: 0.01, at: { rate: 0.5 } }] });

export const sliceResultSchema = resultSchema
  .pick(Object.fromEntries(INHERITED.map((name) => [name, true])) as Record<(typeof INHERITED)[number], true>)
  .extend({
    method: z.string(),
    ...resultSchema.pick({ domain: true, degree: true, xScale: true, where: true, uncertainty: true }).shape,
    ...surfaceSchema.pick({ variables: true, indices: true }).shape,
  })
  .partial()
  .extend({ coefficients: z.array(z.number()) })
  .describe(
    "With one variable left, an ordinary result with `domain`; with more, or with `choices`, one with `variables`.",
  );

export type SliceRequest = WithTypedArrays<z.input<typeof sliceSchema>, "coefficients">;
type Inherited = Partial<Pick<Result, (typeof INHERITED)[number] | "uncertainty" | "where">>;
export type CurveSlice = Inherited & Pick<Estimate, "coefficients" | "degree" | "domain" | "xScale">;
export type SurfaceSlice = Inherited & Pick<SurfaceEstimate, "variables" | "coefficients" | "indices">;

/** A result with some of its variables fixed. With one left, it is an ordinary result. */
export function slice(request: SliceRequest): CurveSlice | SurfaceSlice {
  return operate(request, refuseCurve, [sliceSchema, sliceOf]);
}

function refuseCurve(): never {
  throw invalidField("/variables", "is required: only a result with `variables` has any to fix");
}

function sliceOf(form: Multivariate, { at, ...result }: z.output<typeof sliceSchema>): CurveSlice | SurfaceSlice {
  const names = form.space.variables.map(({ name }) => name);
  const unknown = Object.keys(at).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw invalidField(pointerTo(["at", unknown]), `is no variable of this result, which has ${names.join(", ")}`);
  const values = new Map<string, number>();
  const t = names.map((name, j) => {
    if (!Object.hasOwn(at, name)) return undefined;
    const pointer = (): string => `/at/${name}`;
    const x = form.numberOf(at[name], j, pointer);
    form.checkValue(x, j, pointer);
    values.set(name, x);
    return toUnit(x, form.space.domains[j]);
  });
  const variables = form.space.variables.filter((_, j) => t[j] === undefined);
  if (variables.length === 0)
    throw invalidField("/at", "fixes every variable; leave one free, or evaluate the result at that point");

  const where = result.where && withValues(result.where, values);
  const objection = where && whereObjection(where, variables);
  if (objection) throw invalidField("/where", `at these values ${objection}`);

  const series = form.series.fixed(t);
  const plain = (values: Float64Array): number[] => Array.from(values, (c) => finite(c, "a coefficient"));
  const posted = Object.entries(result).filter(
    ([name, value]) => INHERITED.some((kept) => kept === name) && value !== undefined,
  );
  const { uncertainty } = "uncertainty" in result ? marginsOf(result, names.length) : {};
  const inherited: Inherited = {
    ...Object.fromEntries(posted),
    ...(where && { where }),
    ...(uncertainty && { uncertainty: sliced(uncertainty, t) }),
  };
  if (!isLine({ variables }))
    return { variables, coefficients: plain(series.coefficients), indices: series.indices, ...inherited };
  const [whole] = variables;
  const part = where ? narrowed(whole, where) : whole;
  const { domain, scale } = part;
  const line = series.line(0, [0]);
  const curve = {
    coefficients: plain(line),
    domain,
    degree: series.degrees[0],
    ...(scale && { xScale: scale }),
    ...inherited,
  };
  if (domain.every((end, k) => end === whole.domain[k])) return curve;
  const own = curve.uncertainty;
  const rows = own?.rows.map((row) => plain(onPart(new SparseSeries(row, own.indices).line(0, [0]), whole, part)));
  return {
    ...curve,
    coefficients: plain(onPart(line, whole, part)),
    ...(own && rows && { uncertainty: { indices: rows[0]?.map((_, k) => [k]) ?? [], rows, rest: own.rest } }),
  };
}

/** The same polynomial, as a series on a part of its domain. */
function onPart(coefficients: Float64Array, whole: Variable, part: Variable): Float64Array {
  if (coefficients.length < 2) return coefficients;
  const x = chebyshevPoints(coefficients.length, domainOf(part));
  return valuesToCoefficients(x.map((at) => valueAt({ coefficients, domain: domainOf(whole) }, at)));
}

function sliced({ indices, rows, rest }: Uncertainty, t: (number | undefined)[]): Uncertainty {
  const fixed = indices.length > 0 ? rows.map((row) => new SparseSeries(row, indices).fixed(t)) : [];
  return { indices: fixed[0]?.indices ?? [], rows: fixed.map(({ coefficients }) => [...coefficients]), rest };
}
