import { z } from "zod";
import { Failure, invalidField } from "../failure.ts";
import { httpSpecSchema } from "../oracles/http/spec.ts";
import { syntheticSpecSchema } from "../oracles/synthetic/spec.ts";
import { validate } from "../validate.ts";
import type { Values } from "./flags.ts";

const { preset, noise } = syntheticSpecSchema.shape;
const { url, protocol } = httpSpecSchema.shape;

/** A request's `oracle`, as flags, in place of a program. */
export const oracleFlagsSchema = z.object({
  preset: preset.describe("In place of a program: a ready-made noisy function."),
  f: z.array(z.string()).optional(),
  noiseSigma: z.array(z.string()).optional(),
  noise: noise.describe("The kind of noise that is added to `f`; normal by default."),
  url: url.optional().describe("In place of a program: the URL of an HTTP oracle."),
  protocol: protocol.describe("How `url` is called: batch by default, or point if it holds {x}."),
  oracleOptions: z
    .record(z.string(), z.unknown(), { error: 'must be a JSON object, such as {"batchSize": 100}' })
    .optional()
    .meta({ title: "json", description: "Any other fields of the oracle, such as headers." }),
});

const CALL_FLAGS = ["concurrency", "timeoutMs", "retries"];
const SYNTHETIC_FLAGS = ["preset", "f", "noiseSigma", "noise", "oracleOptions"];

/** The flags that each source reads. With another they are refused, rather than silently ignored. */
const SOURCES = {
  program: { name: "a program", flags: ["pattern", "batch", "template", ...CALL_FLAGS] },
  preset: { name: "`preset`", flags: SYNTHETIC_FLAGS },
  f: { name: "`f`", flags: SYNTHETIC_FLAGS },
  url: { name: "`url`", flags: ["url", "protocol", "oracleOptions", ...CALL_FLAGS] },
};

/** The field `oracle`, for the request's schema to check further. A program has none. */
export function readOracle(command: string[], values: Values): object | undefined {
  const source = command.length > 0 ? "program" : (["preset", "f", "url"] as const).find((flag) => flag in values);
  if (!source)
    throw new Failure("invalid-request", "Give a COMMAND after --, or in its place a --preset, an --f or a --url.");
  const stray = Object.values(SOURCES)
    .flatMap(({ flags }) => flags)
    .find((flag) => flag in values && !SOURCES[source].flags.includes(flag));
  if (stray) throw invalidField(`/${stray}`, `cannot go with ${SOURCES[source].name}; leave one of them out`);
  if (source === "program") return undefined;

  const { f, noiseSigma, oracleOptions, ...named } = validate(oracleFlagsSchema, values);
  const calls = Object.fromEntries(CALL_FLAGS.map((flag) => [flag, values[flag]]));
  const fields = { ...named, ...calls, f: oneOrAll(f), sigma: oneOrAll(noiseSigma) };
  return {
    ...oracleOptions,
    ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
    type: source === "url" ? "http" : "synthetic",
  };
}

function oneOrAll(formulas: string[] | undefined): string | string[] | undefined {
  return formulas?.length === 1 ? formulas[0] : formulas;
}

/** The same error, with each field of the oracle that it points at replaced by its flag. */
export function aboutOracleFlags(error: unknown): unknown {
  if (!(error instanceof Failure && error.errors)) return error;
  const flagFor = (_: string, field: string): string => {
    if (field === "sigma") return "/noiseSigma";
    return field in oracleFlagsSchema.shape || CALL_FLAGS.includes(field) ? `/${field}` : `/oracleOptions/${field}`;
  };
  const errors = error.errors.map((one) => ({ ...one, pointer: one.pointer.replace(/^\/oracle\/(\w+)/, flagFor) }));
  return new Failure(error.code, error.message, errors);
}
