import { z } from "zod";
import { differentiate, integrate } from "../math/chebyshev/calculus.ts";
import { fromUnit } from "../math/chebyshev/domain.ts";
import { outline } from "./analysis/outline.ts";
import { Polynomial } from "./analysis/polynomial.ts";
import { findRoots } from "./analysis/roots.ts";
import { stretchesWithin } from "./analysis/stretches.ts";
import { findTurns } from "./analysis/turns.ts";
import { finite } from "./overflow.ts";
import type { WithTypedArrays } from "./plain-arrays.ts";
import { EXAMPLE_SERIES, readSeriesRequest, seriesSchema } from "./series-request.ts";

export const analyzeSchema = seriesSchema
  .extend({
    level: z.number().default(0).describe("The value at which `roots` are sought."),
    errorBound: z.number().min(0).optional().describe("A bound on max |p − f|. With it, the answer has `intervals`."),
  })
  .meta({ examples: [{ ...EXAMPLE_SERIES, level: 2, errorBound: 0.01 }] });

const point = z.object({ x: z.number(), y: z.number() });
const interval = z.tuple([z.number(), z.number()]);

export const analysisSchema = z.object({
  integral: z.number().describe("Over the domain."),
  roots: z.array(z.number()).describe("The x with p = level, rising, each once. A constant has none."),
  minimum: point.describe("The least value on the domain, ends included."),
  maximum: point.describe("The greatest value on the domain, ends included."),
  extrema: z
    .array(point.extend({ kind: z.enum(["minimum", "maximum"]) }))
    .describe("The local extrema inside the domain, in rising x."),
  derivative: z.object({ coefficients: z.array(z.number()), domain: interval }).describe("p′, as a series."),
  intervals: z
    .object({
      roots: z.array(interval).describe("Where f may equal the level: |p − level| ≤ errorBound."),
      minimum: z.array(interval).describe("Where f may be least: p is within 2·errorBound of its minimum."),
      maximum: z.array(interval).describe("Where f may be greatest: p is within 2·errorBound of its maximum."),
    })
    .optional()
    .describe("Only with `errorBound`."),
});

export type AnalyzeRequest = WithTypedArrays<z.input<typeof analyzeSchema>, "coefficients">;
export type Analysis = z.output<typeof analysisSchema>;

/** The integral, derivative, roots and extrema of a result, and where those of the true function may be. */
export function analyze(request: AnalyzeRequest): Analysis {
  const { coefficients, domain, level, errorBound } = readSeriesRequest(analyzeSchema, request);
  const integral = finite(integrate({ coefficients, domain }), "the integral");
  const derivative = Array.from(differentiate({ coefficients, domain }), (c) => finite(c, "the derivative"));

  const p = new Polynomial(coefficients);
  const shape = outline(p);
  const pointAt = (t: number): Analysis["minimum"] => ({
    x: fromUnit(t, domain),
    y: finite(p.scale * p.at(t), "an extremum"),
  });
  const extrema = findTurns(shape).map(({ t, kind }) => ({ ...pointAt(t), kind }));
  const candidates = [pointAt(-1), ...extrema.map(({ x, y }) => ({ x, y })), pointAt(1)];
  const minimum = candidates.reduce((best, next) => (next.y < best.y ? next : best));
  const maximum = candidates.reduce((best, next) => (next.y > best.y ? next : best));

  const near = (value: number, distance: number): [number, number][] =>
    stretchesWithin(shape, (value - distance) / p.scale - p.rounding, (value + distance) / p.scale + p.rounding).map(
      ([from, to]) => [fromUnit(from, domain), fromUnit(to, domain)],
    );
  return {
    integral,
    roots: findRoots(shape, domain, level),
    minimum,
    maximum,
    extrema,
    derivative: { coefficients: derivative, domain },
    ...(errorBound !== undefined && {
      intervals: {
        roots: near(level, errorBound),
        minimum: near(minimum.y, 2 * errorBound),
        maximum: near(maximum.y, 2 * errorBound),
      },
    }),
  };
}
