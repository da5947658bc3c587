import { z } from "zod";
import { languages } from "./export/languages.ts";
import { literal } from "./export/literals.ts";
import type { WithTypedArrays } from "./plain-arrays.ts";
import { EXAMPLE_SERIES, readSeriesRequest, seriesSchema } from "./series-request.ts";

export const exportSchema = seriesSchema
  .extend({ format: z.enum(Object.keys(languages) as (keyof typeof languages)[]).describe("The language.") })
  .meta({ examples: [{ ...EXAMPLE_SERIES, format: "python" }] });

export type ExportRequest = WithTypedArrays<z.input<typeof exportSchema>, "coefficients">;

/** A result as the source of a self-contained function called `approximation`. */
export function exportCode(request: ExportRequest): string {
  const { coefficients, domain, format } = readSeriesRequest(exportSchema, request);
  const [a, b] = domain.map(literal);
  const summary = `A Chebyshev series of degree ${coefficients.length - 1} on [${a}, ${b}], made by HeteroCheb.`;
  return languages[format]({ a, b, coefficients: coefficients.map(literal), summary });
}
