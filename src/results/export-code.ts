import { z } from "zod";
import { c } from "./export/c.ts";
import { javascript } from "./export/javascript.ts";
import { matlab } from "./export/matlab.ts";
import { python } from "./export/python.ts";
import { r } from "./export/r.ts";
import { sourceOf, surfaceSourceOf } from "./export/source.ts";
import { operate } from "./posted/operate.ts";
import type { WithTypedArrays } from "./posted/plain-arrays.ts";
import { EXAMPLE_SERIES, seriesSchema } from "./posted/series.ts";
import { surfaceSchema } from "./posted/surface.ts";

const languages = { python, javascript, c, r, matlab };

export const exportSchema = seriesSchema
  .extend({ format: z.enum(Object.keys(languages) as (keyof typeof languages)[]).describe("The language.") })
  .meta({ examples: [{ ...EXAMPLE_SERIES, format: "python" }] });

export const surfaceExportSchema = surfaceSchema.extend({ format: exportSchema.shape.format });

export type SurfaceExportRequest = WithTypedArrays<z.input<typeof surfaceExportSchema>, "coefficients">;
export type ExportRequest = WithTypedArrays<z.input<typeof exportSchema>, "coefficients">;

/** A result as the source of a self-contained function called `approximation`. */
export function exportCode(request: ExportRequest | SurfaceExportRequest): string {
  return operate(
    request,
    [exportSchema, (form, { format }) => sourceOf(form, languages[format])],
    [surfaceExportSchema, (form, { format }) => surfaceSourceOf(form, languages[format])],
  );
}
