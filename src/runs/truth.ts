import { z } from "zod";
import type { Formula } from "../math/formula/operators.ts";
import { buildModel } from "../oracles/synthetic/model.ts";
import { syntheticSpecSchema } from "../oracles/synthetic/spec.ts";
import { validate } from "../validate.ts";

const MAX_POINTS = 50_000;

export const truthRequestSchema = z
  .strictObject({ oracle: syntheticSpecSchema, x: z.array(z.number()).max(MAX_POINTS) })
  .meta({ examples: [{ oracle: { type: "synthetic", f: "log(x)", sigma: "x/10" }, x: [0, 1, 2] }] });

const values = z.array(z.number().nullable());

export const truthSchema = z.object({
  f: values.describe("The mean at each x; null where it is undefined."),
  sigma: values.describe("The noise of one sample at each x; null where it is undefined."),
});

export type Truth = z.output<typeof truthSchema>;

/** What a synthetic oracle's samples scatter around, and by how much: the thing to judge a result against. */
export function truth(request: unknown): Truth {
  const { oracle, x } = validate(truthRequestSchema, request);
  const { f, sigma } = buildModel(oracle);
  const tabulate = (formula: Formula): (number | null)[] =>
    x.map((point) => formula(point)).map((value) => (Number.isFinite(value) ? value : null));
  return { f: tabulate(f), sigma: tabulate(sigma) };
}
