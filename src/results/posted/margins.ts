import { z } from "zod";
import { invalidField } from "../../failure.ts";
import { validate } from "../../validate.ts";
import { uncertaintySchema } from "../result.ts";
import type { Uncertainty } from "../types.ts";

const MOST = { terms: 200, degree: 256 };

/** What a posted result says of its own error. */
export interface Margins {
  errorBound?: number;
  confidence: number;
  uncertainty?: Uncertainty;
}

const marginsSchema = z.object({
  errorBound: z.number().min(0).optional(),
  confidence: z.number().gt(0).lt(1).default(0.95),
  uncertainty: uncertaintySchema.optional(),
});

/** These fields are checked only where an answer needs them, since elsewhere they are ignored. */
export function marginsOf(result: object, dimension: number): Margins {
  const { indices, rows } = (result as { uncertainty?: Partial<Uncertainty> }).uncertainty ?? {};
  if (
    Array.isArray(rows) &&
    Array.isArray(indices) &&
    [indices, rows, ...indices, ...rows].some((list) => list?.length > MOST.terms)
  )
    throw invalidField("/uncertainty", `may have at most ${MOST.terms} terms and rows; send the result's own, or none`);
  const margins = validate(marginsSchema, result);
  if (indices?.some((term) => term.length !== dimension || Math.max(...term) > MOST.degree))
    throw invalidField("/uncertainty/indices", `must each have a degree of at most ${MOST.degree} for each variable`);
  if (rows?.some((row) => row.length !== indices?.length))
    throw invalidField("/uncertainty/rows", "must each have a coefficient for each of `indices`");
  return margins;
}
