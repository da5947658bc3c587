import { z } from "zod";
import { domainOn, fromUnit } from "../math/chebyshev/domain.ts";
import { LINKS } from "../math/link.ts";
import type { Band } from "../models/model.ts";
import { certainTurns } from "./analysis/certain.ts";
import { findCrossings } from "./analysis/crossings.ts";
import { enclosureOf } from "./analysis/enclosure.ts";
import { findExtrema, findOptima, type Place } from "./analysis/extrema.ts";
import { findIntervals } from "./analysis/intervals.ts";
import {
  analyzeSurface,
  type RegionAnalysis,
  type SurfaceAnalysis,
  type SurfaceAnalyzeRequest,
} from "./analysis/surface/analyze.ts";
import type { PlainSeries } from "./forms/curve.ts";
import { finite } from "./forms/overflow.ts";
import type { Univariate } from "./forms/univariate.ts";
import { checkBand, postedBandSchema } from "./posted/band.ts";
import { operate } from "./posted/operate.ts";
import type { WithTypedArrays } from "./posted/plain-arrays.ts";
import { EXAMPLE_SERIES, seriesSchema } from "./posted/series.ts";
import { surfaceSchema } from "./posted/surface.ts";

export const analyzeSchema = seriesSchema
  .extend({
    level: z.number().default(0).describe("The value at which `roots` are sought."),
    errorBound: z
      .number()
      .min(0)
      .optional()
      .describe("A bound on max |p − f|, on the `yScale`. With it, the answer has `intervals`."),
    band: postedBandSchema
      .nullish()
      .describe("Holds f, with straight lines between its points. It serves as `errorBound` does, and is sharper."),
  })
  .meta({ examples: [{ ...EXAMPLE_SERIES, level: 2, errorBound: 0.01 }] });

const point = z.object({ x: z.number(), y: z.number() });
const interval = z.tuple([z.number(), z.number()]);
const series = z.object({ coefficients: z.array(z.number()), domain: interval });

export const analysisSchema = z.object({
  integral: z.number().describe("Over the domain."),
  roots: z.array(z.number()).describe("The x with p = level, rising, each once. A constant has none, nor has a jump."),
  minimum: point.describe("The least value on the domain, ends and limits at jumps included."),
  maximum: point.describe("The greatest value on the domain, ends and limits at jumps included."),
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
  derivative: z
    .union([series, z.object({ pieces: z.array(series), domain: interval })])
    .optional()
    .describe(
      "p′, as a series or in pieces. Left out on a `log` or `logit` scale, where it is neither: use /evaluate.",
    ),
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
export type AnyAnalysis = z.output<typeof analysisSchema>;
/** Of one series. It too has no `derivative` on a `log` or `logit` scale. */
export type Analysis = Omit<AnyAnalysis, "derivative"> & { derivative: PlainSeries };

/** The integral, derivative, roots and extrema of a result, and where those of the true function may be. */
export function analyze(request: SurfaceAnalyzeRequest & { where: string }): RegionAnalysis;
export function analyze(request: SurfaceAnalyzeRequest): SurfaceAnalysis;
export function analyze(request: AnalyzeRequest & { coefficients: ArrayLike<number> }): Analysis;
export function analyze(request: AnalyzeRequest): AnyAnalysis;
export function analyze(request: AnalyzeRequest | SurfaceAnalyzeRequest): AnyAnalysis | RegionAnalysis {
  return operate(request, [analyzeSchema, analyzeCurve], [surfaceSchema, analyzeSurface]);
}

function analyzeCurve(form: Univariate, request: z.output<typeof analyzeSchema>): AnyAnalysis {
  const { level, errorBound, band, ...result } = request;
  if (band) checkBand(band, domainOn(result.domain, result.xScale));
  const integral = finite(form.integral(), "the integral");
  const pieces = form.pieces.flatMap((piece) => piece.differentiated() ?? []);
  // Without `breaks`, as their kinds do not carry over: a kink becomes a jump.
  const derivative = result.pieces && pieces.length > 0 ? { pieces, domain: form.ends } : pieces.at(0);

  // All is found on the result's own scales, where y has not underflowed or rounded to 1.
  const { range, toScale } = LINKS[form.yScale];
  const target = range[0] < level && level < range[1] ? toScale(level) : undefined;
  const pointAt = (place: Place): Analysis["minimum"] => {
    const curve = form.pieces[place.piece];
    return { x: fromUnit(place.t, curve.domain), y: finite(curve.toY(curve.onScale(place.t)), "an extremum") };
  };
  const turns = findExtrema(form);
  const enclosure = enclosureOf(form, band ?? undefined, errorBound);
  const certain = enclosure && certainTurns(turns, enclosure);
  const { minimum, maximum } = findOptima(form, turns);

  return {
    integral,
    roots: target === undefined ? [] : findCrossings(form, target),
    minimum: pointAt(minimum),
    maximum: pointAt(maximum),
    extrema: turns.map((turn) => ({
      ...pointAt(turn),
      kind: turn.kind,
      ...(certain && { certain: certain.has(turn) }),
    })),
    ...(derivative && { derivative }),
    ...(enclosure && { intervals: findIntervals(enclosure, target) }),
  };
}
