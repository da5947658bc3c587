import { z } from "zod";
import type { YScale } from "../../math/link.ts";
import type { OutputValues } from "../../oracles/function-source.ts";
import { domainSchema, valueSchema } from "../../results/domain.ts";
import type { WithTypedArrays } from "../../results/posted/plain-arrays.ts";
import type { AnyForm, Asking, OneCurve } from "../../results/types.ts";
import { outputsSchema, variablesSchema, whereSchema } from "../../results/variables.ts";
import { MAX_VARIABLES } from "../../space/variable.ts";
import { MAX_ROWS } from "../../tables/body.ts";
import { tableOptionsSchema } from "../../tables/options.ts";
import { confidenceSchema, maxDegreeSchema, missingSchema, scalesShape } from "../request/fields.ts";

const MAX_LEAST_SQUARES_DEGREE = 1000;

export const settingsSchema = z.strictObject({
  domain: domainSchema.optional().describe("The interval [a, b]. By default, from the least x to the greatest."),
  degree: z
    .int()
    .min(0)
    .max(MAX_LEAST_SQUARES_DEGREE)
    .optional()
    .describe("Fit by plain least squares at this degree, weighted only by a given `sigma`."),
  maxDegree: maxDegreeSchema.optional(),
  confidence: confidenceSchema.describe("For `errorBound` and `band`."),
  missing: missingSchema
    .optional()
    .describe("Values of y that are error codes, such as `[-9999]`, and count as missing."),
  ...scalesShape,
  variables: variablesSchema
    .optional()
    .describe("For several variables. By default each spans its values, on a linear scale."),
  where: whereSchema.optional(),
  outputs: outputsSchema.optional(),
});

const values = z.array(z.number().nullable()).max(MAX_ROWS);

export const fitSchema = z
  .strictObject({
    x: z
      .array(
        z.union([z.number().nullable(), z.array(valueSchema.nullable()).min(1).max(MAX_VARIABLES)], {
          error: `must be a number, or a row of 1 to ${MAX_VARIABLES} numbers`,
        }),
      )
      .max(MAX_ROWS)
      .describe(
        "In any order, repeated or not. For several variables, a row for each sample, with numbers, and strings for choices.",
      ),
    y: z
      .array(
        z.union([z.number().nullable(), z.array(z.unknown()), z.looseObject({})], {
          error: "must be a finite number, or null",
        }),
      )
      .max(MAX_ROWS)
      .describe("A sample for each x; null where it is missing. With `outputs`, each is an array or an object."),
    sigma: z
      .union([z.number().positive(), values], { error: "must be a positive number, or an array of one for each x" })
      .optional()
      .describe("The noise of one sample, for all rows or for each. By default it is learnt from the data."),
    ...settingsSchema.shape,
  })
  .meta({
    examples: [
      { x: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], y: [0.1, 0.9, 2.1, 2.8, 3.9, 4.4, 5.2, 5.5, 6.1, 6.2, 6.6, 6.5] },
    ],
  });

export const tableFitSchema = tableOptionsSchema.extend(settingsSchema.shape);

type Fields = WithTypedArrays<
  Omit<z.input<typeof fitSchema>, "x" | "y" | "split" | "variables" | "outputs">,
  "sigma"
> & {
  y: (number | null)[] | ArrayLike<number>;
};
type TableFields = Omit<z.input<typeof tableFitSchema>, "split" | "variables" | "outputs">;
type OfOneVariable = "domain" | "degree" | "xScale";

export type FitRequest<Form extends AnyForm = OneCurve> = Asking<Form> &
  Fields &
  WithTypedArrays<{ x: (number | null)[] }, "x">;
export type TableFitOptions<Form extends AnyForm = OneCurve> = Asking<Form> & TableFields;
export type SurfaceFitRequest = Omit<Fields, OfOneVariable> & {
  x: (number | string | null)[][];
  variables?: z.input<typeof variablesSchema>;
};
export type SurfaceTableOptions = Omit<TableFields, OfOneVariable | "x"> &
  (
    | { x: `${string},${string}`; variables?: z.input<typeof variablesSchema> }
    | { x?: string; variables: z.input<typeof variablesSchema> }
  );

/** Those fields, for outputs with these names. */
export type WithFitOutputs<Request, Name extends string> = Request extends unknown
  ? Omit<Request, "y"> & {
      outputs: readonly { name: Name; yScale?: YScale }[];
      y: readonly OutputValues<NoInfer<Name>>[];
    }
  : never;

export type FitSettings = Omit<z.output<typeof settingsSchema>, "outputs">;
