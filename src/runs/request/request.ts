import { randomInt } from "node:crypto";
import { z } from "zod";
import { sigmaSchema } from "../../math/formula/schema.ts";
import { namesOf } from "../../math/point.ts";
import { askTellSpecSchema } from "../../oracles/ask-tell/spec.ts";
import { httpSpecSchema, withProtocol } from "../../oracles/http/spec.ts";
import { acrossFields } from "../../oracles/rules.ts";
import { syntheticSpecSchema } from "../../oracles/synthetic/spec.ts";
import { domainSchema } from "../../results/domain.ts";
import { goalSchema } from "../../results/goal.ts";
import { METHODS, type Method } from "../../results/types.ts";
import { variablesSchema } from "../../results/variables.ts";
import { MAX_NODES, MIN_NODES } from "../../sampling/options.ts";
import { MAX_VARIABLES, type Variable } from "../../space/variable.ts";
import { checkSettings } from "./check-settings.ts";
import { domainOf, methodOf, variablesOf } from "./defaults.ts";
import {
  budgetSchema,
  confidenceSchema,
  labelSchema,
  maxDegreeSchema,
  missingSchema,
  scalesShape,
  toleranceSchema,
} from "./fields.ts";

const oracleSchema = z
  .discriminatedUnion("type", [syntheticSpecSchema, httpSpecSchema, askTellSpecSchema], {
    error: ({ code }) =>
      code === "invalid_union"
        ? 'must be "ask-tell", "synthetic" or "http"'
        : 'must be an object whose `type` is "ask-tell", "synthetic" or "http"',
  })
  .describe("Where samples come from.");

export type OracleSpec = z.output<typeof oracleSchema>;

const settingsShape = {
  budget: budgetSchema,
  domain: domainSchema.optional().describe("The interval [a, b], with a < b; by default the preset's, or [-1, 1]."),
  method: z
    .enum(["auto", ...METHODS])
    .default("auto")
    .describe(
      `\`auto\` is \`adaptive\`, or \`hetero-chebtrunc\` if \`nodes\` or \`presampleFraction\` is given. \`noisy-chebtrunc\` takes a budget of at most ${MAX_NODES}.`,
    ),
  sigma: sigmaSchema("The noise of one sample, for `known-sigma`; by default a synthetic oracle's own.").optional(),
  nodes: z.int().min(MIN_NODES).max(MAX_NODES).optional().describe("The paper's N̂ + 1; ⌊√N⌋ + 1 by default."),
  presampleFraction: z.number().gt(0).lt(1).optional().describe("The paper's r; 0.1 by default."),
  maxDegree: maxDegreeSchema.optional(),
  tolerance: toleranceSchema.optional(),
  goal: goalSchema.optional(),
  step: z.number().positive().optional().describe("Sample only at a + k·step, such as whole numbers (`adaptive`)."),
  confidence: confidenceSchema,
  dependentNoise: z.boolean().default(false).describe("Make `errorBound` hold under any dependence between x."),
  seed: z.int().min(0).optional().describe("The same request, seed and oracle answers give the same result."),
  // Not filled in by zod: stored jobs keep a fingerprint of the parsed request, which a new default would change.
  deterministic: z
    .boolean()
    .optional()
    .meta({ default: false, description: "The oracle has no noise, so no x is sampled twice (`adaptive`)." }),
  missing: missingSchema.optional(),
  label: labelSchema.optional(),
  ...scalesShape,
  variables: variablesSchema
    .optional()
    .describe(
      `From 1 to ${MAX_VARIABLES} named inputs, in place of \`domain\`, \`xScale\` and \`step\`. Every x is then an array in this order (\`adaptive\`).`,
    ),
};

/** A request apart from its oracle, which in the library may be a function. */
export const settingsSchema = z.strictObject(settingsShape).superRefine(acrossFields(checkSettings));

export type Settings = z.output<z.ZodObject<typeof settingsShape>> & { oracle?: OracleSpec };

export const requestSchema = z
  .strictObject({ oracle: oracleSchema, ...settingsShape })
  .superRefine(acrossFields(checkSettings))
  .meta({
    examples: [
      { oracle: { type: "synthetic", f: "1/(1+25*x^2)", sigma: "x >= 0 && x <= 0.1 ? 1 : 1e-5" }, budget: 100_000 },
      { oracle: { type: "synthetic", preset: "queue-wait" }, budget: 1_000_000, tolerance: 0.5 },
      { oracle: { type: "synthetic", preset: "runge-half" }, budget: 10_000, method: "hetero-chebtrunc", seed: 1 },
    ],
  });

type Region = { domain: [number, number]; variables?: undefined } | { variables: Variable[]; domain?: undefined };

/** Nothing is left to chance or to a default that depends on other fields. Plain JSON. */
export type Resolved<T extends Settings = Settings> = Omit<T, "method" | "seed" | keyof Region> &
  Region & { method: Method; seed: number };

export type ResolvedRequest = Resolved<z.output<typeof requestSchema>>;

export function resolveRequest<T extends Settings>(request: T): Resolved<T> {
  const { oracle } = request;
  const variables = variablesOf(request);
  return {
    ...request,
    ...(oracle?.type === "http" && { oracle: withProtocol(oracle, namesOf(request)) }),
    method: methodOf(request),
    ...(variables ? { variables } : { domain: domainOf(request) }),
    seed: request.seed ?? randomInt(2 ** 31),
  } as Resolved<T>;
}

/** The request for the one method that can go on from any samples, without the options that only the others take. */
export function asAdaptive({ sigma, nodes, presampleFraction, ...request }: ResolvedRequest): ResolvedRequest {
  return { ...request, method: "adaptive" };
}
