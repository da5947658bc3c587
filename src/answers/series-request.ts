import { z } from "zod";
import { domainSchema } from "../runs/fields.ts";
import { resultSchema } from "../runs/result.ts";

export const MAX_DEGREE = 100_000;

/**
 * An array of up to `most` items, or a typed array in its place. Only the first wrong item is reported, as a million
 * reports would cost more than the work that was asked for.
 */
export function longArray<Item extends z.ZodType>(
  item: Item,
  most: number,
): z.ZodType<z.output<Item>[], ArrayLike<z.input<Item>>> {
  const shorten = (input: unknown): unknown => {
    if (!Array.isArray(input) && !ArrayBuffer.isView(input)) return input;
    const items = Array.from(input as ArrayLike<unknown>);
    const wrong = items.findIndex((value) => !Number.isFinite(value) && !item.safeParse(value).success);
    return wrong < 0 ? items : items.slice(0, wrong + 1);
  };
  return z.preprocess(shorten, z.array(item).max(most)) as z.ZodType<z.output<Item>[], ArrayLike<z.input<Item>>>;
}

const ignored = z.unknown().optional().describe("Ignored, so that a result can be posted back whole.");

/** What every request about a result starts from. Fields that are neither its own nor a result's are mistakes. */
export const seriesSchema = z.strictObject({
  ...(Object.fromEntries([...Object.keys(resultSchema.shape), "band"].map((name) => [name, ignored])) as object),
  coefficients: longArray(z.number(), MAX_DEGREE + 1)
    .refine(({ length }) => length > 0, "must have at least 1 item")
    .describe("p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved."),
  domain: domainSchema,
});

/** x² on [0, 2]. */
export const EXAMPLE_SERIES = { coefficients: [1.5, 2, 0.5], domain: [0, 2] };
