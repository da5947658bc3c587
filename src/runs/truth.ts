import { z } from "zod";
import type { Formula } from "../math/formula/operators.ts";
import { type Names, namesOf } from "../math/point.ts";
import { acrossFields, within } from "../oracles/rules.ts";
import { buildModel } from "../oracles/synthetic/model.ts";
import { presetNamed } from "../oracles/synthetic/presets.ts";
import { checkSyntheticSpec, type SyntheticSpec, syntheticSpecSchema } from "../oracles/synthetic/spec.ts";
import { outputsSchema, variablesSchema } from "../results/variables.ts";
import { outputNames } from "../samples/outputs.ts";
import type { Variable } from "../space/variable.ts";
import { validate } from "../validate.ts";
import { outputsOf } from "./request/defaults.ts";

const MAX_POINTS = 50_000;

export const truthRequestSchema = z
  .strictObject({
    oracle: syntheticSpecSchema,
    x: z
      .array(
        z.union([z.number(), z.array(z.number())], { error: "must be a number, or with `variables` an array of them" }),
      )
      .max(MAX_POINTS),
    variables: variablesSchema.optional(),
    outputs: outputsSchema.optional(),
    output: z.string().optional().describe("Which of the `outputs`; the first by default."),
  })
  .superRefine(
    acrossFields((request, refuse) => {
      const names = namesIn(request);
      const outputs = outputNames({ outputs: outputsOf(request) });
      checkSyntheticSpec(request.oracle, names, within("oracle", refuse), outputs);
      if (request.output !== undefined && !outputs?.includes(request.output))
        refuse("output", "must be one of `outputs`");
      const wrong = request.x.findIndex((x) => (Array.isArray(x) ? x.length : undefined) !== names?.length);
      if (wrong >= 0) refuse(["x", wrong], names ? `must be an array [${names.join(", ")}]` : "must be a number");
    }),
  )
  .meta({ examples: [{ oracle: { type: "synthetic", f: "log(x)", sigma: "x/10" }, x: [0, 1, 2] }] });

function namesIn({ oracle, variables }: { oracle: SyntheticSpec; variables?: Variable[] }): Names {
  return namesOf({ variables: variables ?? presetNamed(oracle.preset)?.variables });
}

const values = z.array(z.number().nullable());

export const truthSchema = z.object({
  f: values.describe("The mean at each x; null where it is undefined."),
  sigma: values.describe("The noise of one sample at each x; null where it is undefined."),
});

export type Truth = z.output<typeof truthSchema>;

/** What a synthetic oracle's samples scatter around, and by how much: the thing to judge a result against. */
export function truth(request: unknown): Truth {
  const { oracle, x, variables, outputs, output } = validate(truthRequestSchema, request);
  const chosen = outputsOf({ oracle, outputs })?.findIndex(({ name }) => name === output) ?? 0;
  const { f, sigma } = buildModel(oracle, undefined, namesIn({ oracle, variables }), Math.max(0, chosen));
  const tabulate = (formula: Formula): (number | null)[] =>
    x.map((point) => formula(point)).map((value) => (Number.isFinite(value) ? value : null));
  return { f: tabulate(f), sigma: tabulate(sigma) };
}
