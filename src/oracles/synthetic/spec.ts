import { z } from "zod";
import { formulaObjection, formulaSchema, sigmaSchema } from "../../math/formula/schema.ts";
import { type Names, namesOf } from "../../math/point.ts";
import { acrossFields, type Refuse } from "../rules.ts";
import { DEFAULT_DEGREES_OF_FREEDOM, NOISE_LAWS } from "./noise.ts";
import { PRESET_NAMES, presetNamed } from "./presets.ts";

export const syntheticSpecSchema = z
  .strictObject({
    type: z.literal("synthetic"),
    preset: z.enum(PRESET_NAMES).optional().describe("A ready-made oracle, in place of `f`; see GET /presets."),
    f: formulaSchema("The true function.").optional(),
    sigma: sigmaSchema("The standard deviation of one sample; by default the preset's, or 0.").optional(),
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
export function checkSyntheticSpec(spec: SyntheticSpec, names: Names, refuse: Refuse): void {
  for (const field of ["f", "sigma"] as const) {
    const objection = formulaObjection(spec[field], names);
    if (objection) refuse(field, objection);
  }
  const preset = presetNamed(spec.preset);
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
