import { randomInt } from "node:crypto";
import { z } from "zod";
import { givenBreaks, spansBetween } from "../estimate/breaks.ts";
import { MAX_VARIABLES, type Variable } from "../math/chebyshev/box.ts";
import { domainOn } from "../math/chebyshev/domain.ts";
import { formulaObjection, sigmaSchema } from "../math/formula/schema.ts";
import { namesOf } from "../math/point.ts";
import { askTellSpecSchema, MAX_ASK_TELL_BUDGET } from "../oracles/ask-tell/spec.ts";
import { checkHttpSpec, httpSpecSchema, protocolOf, withProtocol } from "../oracles/http/spec.ts";
import { acrossFields, type Refuse, within } from "../oracles/rules.ts";
import { type Preset, presetNamed } from "../oracles/synthetic/presets.ts";
import { checkSyntheticSpec, syntheticSpecSchema } from "../oracles/synthetic/spec.ts";
import { domainSchema } from "../results/domain.ts";
import { stepObjection, variablesSchema } from "../results/variables.ts";
import { Lattice } from "../sampling/adaptive/lattice.ts";
import { MAX_NODES, METHODS, type Method, MIN_BUDGET, MIN_NODES } from "../sampling/options.ts";
import { axisObjection } from "./axes.ts";
import { checkVariables } from "./check-variables.ts";
import {
  budgetSchema,
  confidenceSchema,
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
  ...scalesShape,
  variables: variablesSchema
    .optional()
    .describe(
      `From 1 to ${MAX_VARIABLES} named inputs, in place of \`domain\`, \`xScale\` and \`step\`. Every x is then an array in this order (\`adaptive\`).`,
    ),
};

/** A request apart from its oracle, which in the library may be a function. */
export const settingsSchema = z.strictObject(settingsShape).superRefine(acrossFields(checkSettings));

type Settings = z.output<z.ZodObject<typeof settingsShape>> & { oracle?: OracleSpec };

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

/** Why the request cannot have its budget, if it cannot. */
export function budgetObjection(request: Pick<Settings, "oracle" | "budget" | "variables">): string | undefined {
  const { oracle, budget } = request;
  const least = MIN_BUDGET * (variablesOf(request)?.length ?? 1);
  if (budget < least) return `must be at least ${MIN_BUDGET} for each variable, which is ${least}`;
  if (oracle?.type !== "ask-tell" || budget <= MAX_ASK_TELL_BUDGET) return undefined;
  return `must be at most ${MAX_ASK_TELL_BUDGET} for ask-tell, which keeps every sample; tell means of several runs, or use an HTTP oracle`;
}

function methodOf({ method, nodes, presampleFraction }: Settings): Method {
  if (method !== "auto") return method;
  return nodes === undefined && presampleFraction === undefined ? "adaptive" : "hetero-chebtrunc";
}

function presetOf({ oracle }: Pick<Settings, "oracle">): Preset | undefined {
  return oracle?.type === "synthetic" ? presetNamed(oracle.preset) : undefined;
}

function variablesOf(request: Pick<Settings, "oracle" | "variables">): Variable[] | undefined {
  return request.variables ?? structuredClone(presetOf(request)?.variables);
}

function domainOf(request: Settings): [number, number] {
  return request.domain ?? [...(presetOf(request)?.domain ?? [-1, 1])];
}

/** The fields that only some methods read. Elsewhere they are refused, rather than silently ignored. */
const READ_BY: [keyof Settings, Method[]][] = [
  ["tolerance", ["adaptive"]],
  ["step", ["adaptive"]],
  ["deterministic", ["adaptive"]],
  ["xScale", ["adaptive"]],
  ["yScale", ["adaptive"]],
  ["split", ["adaptive"]],
  ["sigma", ["known-sigma"]],
  ["presampleFraction", ["hetero-chebtrunc"]],
  ["nodes", ["hetero-chebtrunc", "known-sigma", "equal-repeats"]],
];

const asksNothing = (value: unknown): boolean => value === undefined || value === false || value === "linear";

function checkSettings(request: Settings, refuse: Refuse): void {
  const { oracle } = request;
  const variables = variablesOf(request);
  const names = namesOf({ variables });
  if (oracle?.type === "http") checkHttpSpec(oracle, names, within("oracle", refuse));
  if (oracle?.type === "synthetic") checkSyntheticSpec(oracle, names, within("oracle", refuse));
  if (variables) checkVariables(variables, request, refuse);
  else checkOneVariable(request, refuse);

  const objection = budgetObjection(request);
  if (objection) refuse("budget", objection);
  if (request.missing?.length) checkMissing(request, refuse);
  const preset = presetOf(request);
  const domains = variables?.map(({ domain }) => domain) ?? [domainOf(request)];
  const outOfRange = preset?.variables?.length === variables?.length && preset?.simulation?.objection(domains);
  if (outOfRange) refuse(variables ? "variables" : "domain", outOfRange);
}

function checkOneVariable(request: Settings, refuse: Refuse): void {
  const { budget, nodes, step, sigma, oracle } = request;
  const method = methodOf(request);

  for (const [field, methods] of READ_BY)
    if (!asksNothing(request[field]) && !methods.includes(method))
      refuse(
        field,
        `applies only to ${methods.join(", ")}, and this run uses ${method}; remove it or change \`method\``,
      );
  if (request.deterministic && request.dependentNoise)
    refuse(
      "deterministic",
      "says that there is no noise, so it cannot go with `dependentNoise`; remove one of the two",
    );
  if (method === "known-sigma" && sigma === undefined && oracle?.type !== "synthetic")
    refuse("sigma", "is required by known-sigma; give the noise as a formula, or use a method that estimates it");
  if (method === "noisy-chebtrunc" && budget > MAX_NODES)
    refuse("budget", `must be at most ${MAX_NODES} for noisy-chebtrunc, which keeps every sample; use another method`);
  if (nodes !== undefined && nodes > budget) refuse("nodes", `must be at most the budget, ${budget}`);

  const badSigma = formulaObjection(sigma, undefined);
  if (badSigma) refuse("sigma", badSigma);
  const badStep = step !== undefined && stepObjection(domainOf(request), step);
  if (badStep) refuse("step", badStep);
  if (request.xScale === "log" || request.split) checkPieces(request, refuse);
}

function checkPieces(request: Settings, refuse: Refuse): void {
  const { xScale, split, budget, step } = request;
  const domain = domainOn(domainOf(request), xScale);
  const objection = axisObjection(domain, split);
  if (objection) {
    refuse(...objection);
    return;
  }
  const spans = spansBetween(domain, givenBreaks(split), !step);
  if (budget < MIN_BUDGET * spans.length)
    refuse("budget", `must be at least ${MIN_BUDGET} for each piece, which is ${MIN_BUDGET * spans.length}`);
  const lattice = new Lattice(domain, step);
  const bare = spans.find(
    (span) => lattice.within(span).among(Float64Array.from(lattice.within(span).grid(4))).length < 2,
  );
  if (bare && spans.length > 1)
    refuse("split", `leaves fewer than two steps between ${bare.domain[0]} and ${bare.domain[1]}; remove a break`);
}

function checkMissing(request: Settings, refuse: Refuse): void {
  const { oracle } = request;
  if (oracle?.type === "http" && protocolOf(oracle) === "summary")
    refuse(
      "missing",
      'cannot go with the summary protocol, whose means have the codes mixed in; use "batch", or have the oracle leave them out',
    );
  const preset = presetOf(request);
  if (oracle?.type === "synthetic" && (preset?.simulation || (oracle.noise ?? preset?.noise) === "bernoulli"))
    refuse(
      "missing",
      "does not apply to a preset simulation or to bernoulli noise, which have no error codes; remove it",
    );
}
