import { z } from "zod";
import type { Band } from "../estimate/band.ts";
import { differentiate, integrate } from "../math/chebyshev/calculus.ts";
import { fromUnit } from "../math/chebyshev/domain.ts";
import { certainTurns } from "./analysis/certain.ts";
import { envelopeOf } from "./analysis/envelope.ts";
import { findIntervals } from "./analysis/intervals.ts";
import { outline } from "./analysis/outline.ts";
import { Polynomial } from "./analysis/polynomial.ts";
import { findRoots } from "./analysis/roots.ts";
import type { Stretch } from "./analysis/stretches.ts";
import { findTurns } from "./analysis/turns.ts";
import { finite } from "./overflow.ts";
import type { WithTypedArrays } from "./plain-arrays.ts";
import { checkBand, postedBandSchema } from "./posted-band.ts";
import { EXAMPLE_SERIES, readSeriesRequest, seriesSchema } from "./series-request.ts";

export const analyzeSchema = seriesSchema
  .extend({
    level: z.number().default(0).describe("The value at which `roots` are sought."),
    errorBound: z.number().min(0).optional().describe("A bound on max |p − f|. With it, the answer has `intervals`."),
    band: postedBandSchema
      .nullish()
      .describe("Holds f, with straight lines between its points. It serves as `errorBound` does, and is sharper."),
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
    .array(
      point.extend({
        kind: z.enum(["minimum", "maximum"]),
        certain: z
          .boolean()
          .optional()
          .describe("Whether f surely has such an extremum. Only with `band` or `errorBound`."),
      }),
    )
    .describe("The local extrema inside the domain, in rising x."),
  derivative: z.object({ coefficients: z.array(z.number()), domain: interval }).describe("p′, as a series."),
  intervals: z
    .object({
      roots: z.array(interval).describe("Where f may equal the level: the band holds it."),
      minimum: z
        .array(interval)
        .describe("Where f may be least: the band reaches down to the least of its upper edge."),
      maximum: z
        .array(interval)
        .describe("Where f may be greatest: the band reaches up to the greatest of its lower edge."),
    })
    .optional()
    .describe("Only with `band` or `errorBound`. Without `band`, the band is p ± errorBound."),
});

export type AnalyzeRequest = WithTypedArrays<Omit<z.input<typeof analyzeSchema>, "band">, "coefficients"> & {
  band?: WithTypedArrays<Band, keyof Band> | null;
};
export type Analysis = z.output<typeof analysisSchema>;

/** The integral, derivative, roots and extrema of a result, and where those of the true function may be. */
export function analyze(request: AnalyzeRequest): Analysis {
  const { coefficients, domain, level, errorBound, band } = readSeriesRequest(analyzeSchema, request);
  if (band) checkBand(band, domain);
  const integral = finite(integrate({ coefficients, domain }), "the integral");
  const derivative = Array.from(differentiate({ coefficients, domain }), (c) => finite(c, "the derivative"));

  const p = new Polynomial(coefficients);
  const shape = outline(p);
  const pointAt = (t: number): Analysis["minimum"] => ({
    x: fromUnit(t, domain),
    y: finite(p.scale * p.at(t), "an extremum"),
  });
  const turns = findTurns(shape);
  const envelope = envelopeOf(shape, domain, band ?? undefined, errorBound);
  const certain = envelope && certainTurns(turns, envelope);
  const extrema = turns.map((turn) => ({
    ...pointAt(turn.t),
    kind: turn.kind,
    ...(certain && { certain: certain.has(turn) }),
  }));
  const candidates = [pointAt(-1), ...extrema.map(({ x, y }) => ({ x, y })), pointAt(1)];
  const minimum = candidates.reduce((best, next) => (next.y < best.y ? next : best));
  const maximum = candidates.reduce((best, next) => (next.y > best.y ? next : best));

  const intervals = envelope && findIntervals(envelope, level);
  const inX = (stretches: Stretch[]): [number, number][] =>
    stretches.map(([from, to]) => [fromUnit(from, domain), fromUnit(to, domain)]);
  return {
    integral,
    roots: findRoots(shape, domain, level),
    minimum,
    maximum,
    extrema,
    derivative: { coefficients: derivative, domain },
    ...(intervals && {
      intervals: { roots: inX(intervals.roots), minimum: inX(intervals.minimum), maximum: inX(intervals.maximum) },
    }),
  };
}
