import { z } from "zod";
import { formulaObjection } from "../../math/formula/objection.ts";
import { formulaSchema, sigmaSchema } from "../../math/formula/schema.ts";
import { type Names, namesOf } from "../../math/point.ts";
import { MAX_OUTPUTS, outputNames } from "../../samples/outputs.ts";
import { acrossFields, type Refuse } from "../rules.ts";
import { DEFAULT_DEGREES_OF_FREEDOM, NOISE_LAWS } from "./noise.ts";
import { PRESET_NAMES, presetNamed } from "./presets.ts";

function orOneForEachOutput<T extends z.ZodType>(formula: T): z.ZodUnion<readonly [T, z.ZodArray<T>]> {
  // A mistake is reported as the formula's own schema words it.
  const error = ({ input }: { input?: unknown }): string | undefined =>
    [input]
      .flat()
      .map((one) => formula.safeParse(one).error?.issues[0].message)
      .find(Boolean);
  return z
    .union([formula, z.array(formula).min(1).max(MAX_OUTPUTS)], { error })
    .describe(`${formula.description} With \`outputs\`, an array with one for each.`);
}

export const syntheticSpecSchema = z
  .strictObject({
    type: z.literal("synthetic"),
    preset: z.enum(PRESET_NAMES).optional().describe("A ready-made oracle, in place of `f`; see GET /presets."),
    f: orOneForEachOutput(formulaSchema("The true function.")).optional(),
    sigma: orOneForEachOutput(
      sigmaSchema("The standard deviation of one sample; by default the preset's, or 0."),
    ).optional(),
    noise: z
      .enum(NOISE_LAWS)
      .optional()
      .describe(
        "Scaled to `sigma`; `normal` by default. `bernoulli` gives 1 with probability `f`, and has no use for `sigma`.",
      ),
    degreesOfFreedom: z
      .number()
      .gt(2)
      .optional()
      .describe(`Of \`student-t\` noise; ${DEFAULT_DEGREES_OF_FREEDOM} by default.`),
    correlation: z
      .number()
      .min(0)
      .max(1)
      .optional()
      .describe("Between the noise of the j-th samples at any two x. Samples at one x stay independent."),
  })
  .superRefine(
    acrossFields((spec, refuse) => {
      const preset = presetNamed(spec.preset);
      if (!preset && spec.f === undefined) refuse("f", 'is required: give a formula such as "sin(x)", or a `preset`');
      if (preset && spec.f !== undefined)
        refuse("f", "cannot go with `preset`, which has its own; give one of the two");
      if (spec.degreesOfFreedom !== undefined && spec.noise !== "student-t")
        refuse("degreesOfFreedom", 'applies only with "noise": "student-t"');
      for (const field of ["sigma", "noise", "correlation"] as const)
        if (preset?.simulation && spec[field] !== undefined)
          refuse(field, `cannot be set for ${spec.preset}, a simulation that makes its own noise`);
    }),
  )
  .meta({ title: "Synthetic oracle", description: "A known function plus simulated noise." });

export type SyntheticSpec = z.output<typeof syntheticSpecSchema>;

/** Refuses a spec whose function is not one of these variables. */
export function checkSyntheticSpec(spec: SyntheticSpec, names: Names, refuse: Refuse, outputs?: Names): void {
  for (const field of ["f", "sigma"] as const) {
    const given = spec[field];
    const objection = [given]
      .flat()
      .map((formula) => formulaObjection(formula, names))
      .find(Boolean);
    if (objection) refuse(field, objection);
    const isRight = Array.isArray(given)
      ? given.length === outputs?.length
      : field === "sigma" || (outputs?.length ?? 1) === 1;
    if (given !== undefined && !isRight)
      refuse(
        field,
        outputs
          ? `must be an array with a formula for each of ${outputs.join(", ")}`
          : "is an array, which needs `outputs`",
      );
  }
  const preset = presetNamed(spec.preset);
  if (preset && outputNames(preset)?.join() !== outputs?.join() && (preset.outputs || outputs?.length !== 1))
    refuse(
      "preset",
      `has ${preset.outputs ? `the outputs ${outputNames(preset)?.join(", ")}` : "one output"}; leave out \`outputs\``,
    );
  const own = preset && namesOf(preset);
  if (preset && own?.join() !== names?.join())
    refuse(
      "preset",
      own
        ? `has the variables ${own.join(", ")}; give \`variables\` those names in that order, or leave it out`
        : "is in one variable; give `domain` in place of `variables`",
    );
  if (names && spec.correlation)
    refuse("correlation", "works in one variable only, so it cannot go with `variables`; remove it");
}
