import { z } from "zod";
import { X_SCALES } from "../math/chebyshev/domain.ts";
import { MAX_FORMULA_LENGTH } from "../math/formula/compile.ts";
import { Y_SCALES } from "../math/link.ts";
import { MAX_OUTPUTS } from "../samples/outputs.ts";
import { MAX_CHOICES, MAX_VARIABLES, type Variable } from "../space/variable.ts";
import { domainSchema } from "./domain.ts";

const MAX_NAME_LENGTH = 63;

/** Below this, the exponential of half a domain's logarithmic width can overflow. */
export const LEAST_LOG_X = 1e-300;

export const variableNameSchema = z
  .string()
  .max(MAX_NAME_LENGTH)
  .regex(/^[A-Za-z]\w*$/, "must be a letter and then letters, digits or _, such as arrival_rate");

const MAX_CHOICE_LENGTH = 200;

const choicesSchema = z
  .array(
    z
      .string()
      .min(1)
      .max(MAX_CHOICE_LENGTH)
      .refine((choice) => !/[\p{Cc}\p{Cs}]/u.test(choice), "must be one line of text, with no control characters")
      .refine((choice) => choice === choice.trim(), "must not start or end with a space"),
  )
  .min(2)
  .max(MAX_CHOICES)
  .refine((choices) => new Set(choices).size === choices.length, "must all differ")
  .describe("In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0.");

const variableFields = {
  name: variableNameSchema,
  domain: domainSchema,
  scale: z.enum(X_SCALES).optional().describe("With `log`, t is the image of its logarithm in [ln a, ln b]."),
  step: z.number().positive().optional().describe("It is sampled only at a + k·step, such as whole numbers."),
  choices: choicesSchema.optional(),
};

const variableSchema = z
  .strictObject({ ...variableFields, domain: domainSchema.optional() })
  .superRefine(({ domain, scale, step, choices }, context) => {
    if (context.issues.length > 0) return;
    const refuse = (field: keyof Variable, message: string | undefined): void => {
      if (message) context.addIssue({ code: "custom", path: [field], message });
    };
    if (choices) {
      // A result's variable comes back with the domain and step of its indices.
      const misfit = "does not go with `choices`; leave it out";
      if (domain && (domain[0] !== 0 || domain[1] !== choices.length - 1)) refuse("domain", misfit);
      if (scale === "log") refuse("scale", misfit);
      if (step !== undefined && step !== 1) refuse("step", misfit);
    } else if (domain) {
      if (scale === "log") refuse("scale", logObjection(domain));
      if (step !== undefined) refuse("step", stepObjection(domain, step));
    } else refuse("domain", "is required, or else `choices`");
  })
  // A transform would keep the examples of every request out of its JSON Schema.
  .overwrite((variable) => {
    const { name, choices } = variable;
    return (choices ? { name, domain: [0, choices.length - 1], step: 1, choices } : variable) as Variable;
  }) as z.ZodType<Variable, Omit<Variable, "domain"> & { domain?: z.input<typeof domainSchema> }>;

export const variablesSchema = z
  .array(variableSchema)
  .min(1)
  .max(MAX_VARIABLES)
  .superRefine(refuseTwins)
  .describe(`From 1 to ${MAX_VARIABLES} inputs. Every x is then an array in this order.`);

export const whereSchema = z
  .string({ error: 'must be a formula in the variables, such as "a + b <= 1"' })
  .min(1)
  .max(MAX_FORMULA_LENGTH)
  .describe("A formula in the variables, such as `a + b <= 1`. Samples, bound and optima are only where it is true.");

/** Why a domain cannot have this step, if it cannot. */
export function stepObjection([a, b]: readonly [number, number], step: number): string | undefined {
  const rounding = 2 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b));
  if (step > b - a + rounding) return `must be at most the domain's width, ${b - a}, to leave two points`;
  return step < rounding ? "is finer than floating point on this domain; leave it out" : undefined;
}

function logObjection(domain: [number, number]): string | undefined {
  if (domain[0] < LEAST_LOG_X)
    return `is "log", which needs values above 0, and the domain starts at ${domain[0]}; start it at the least value that matters, or leave out \`scale\``;
  if (domainSchema.safeParse(domain.map(Math.log)).success) return undefined;
  return "leaves a domain too narrow for floating point to tell its points apart; leave it out";
}

export const outputsSchema = z
  .array(z.strictObject({ name: variableNameSchema, yScale: z.enum(Y_SCALES).optional() }))
  .min(1)
  .max(MAX_OUTPUTS)
  .superRefine(refuseTwins)
  .describe(
    `From 1 to ${MAX_OUTPUTS} outputs of one run. Every y is then an array in this order, or an object with these names (\`adaptive\`).`,
  );

function refuseTwins(named: { name: string }[], context: z.RefinementCtx): void {
  if (context.issues.length > 0) return;
  for (const [j, { name }] of named.entries())
    if (named.findIndex((other) => other.name === name) < j)
      context.addIssue({ code: "custom", path: [j, "name"], message: `is "${name}" again; give each its own name` });
}
