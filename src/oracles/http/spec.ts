import { z } from "zod";
import type { Names } from "../../math/point.ts";
import { acrossFields } from "../rules.ts";
import { isWithinDepth, MAX_TEMPLATE_DEPTH, urlHoldsX } from "./template.ts";

const PROTOCOLS = ["batch", "summary", "point", "umbridge"] as const;
type Protocol = (typeof PROTOCOLS)[number];

const MAX_HEADERS = 64;
/** `batch` holds every sample of its calls in flight in memory, as text. */
export const MAX_BATCH_SAMPLES_IN_FLIGHT = 4_000_000;
const CONNECTION_HEADERS = /^(connection|content-length|expect|keep-alive|te|trailer|transfer-encoding|upgrade)$/i;

export const concurrencySchema = z.int().min(1).max(256);

const urlSchema = z
  .string()
  .max(8192)
  .superRefine((text, context) => {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url?.protocol !== "http:" && url?.protocol !== "https:")
      context.addIssue("must be a whole http or https URL, such as http://localhost:8000/sample");
    else if (/[{}]/.test(url.host)) context.addIssue("may hold {x} and {seed} only in its path or query");
  });

const headersSchema = z
  .record(
    z.string(),
    z
      .string()
      .max(16_384)
      .regex(/^[\t -~]*$/, "must be printable ASCII on one line"),
  )
  .superRefine(
    acrossFields((headers, refuse) => {
      for (const name of Object.keys(headers))
        if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) refuse(name, "is not a valid header name");
        else if (CONNECTION_HEADERS.test(name)) refuse(name, "is set by the HTTP client; leave it out");
    }),
  )
  .refine((headers) => Object.keys(headers).length <= MAX_HEADERS, `may hold at most ${MAX_HEADERS} headers`);

export const NOT_AN_INPUT = 'must be a number, "{x}", "{seed}" or the "{name}" of a variable';
const TOO_DEEP = `may nest at most ${MAX_TEMPLATE_DEPTH} levels`;

const fieldsSchema = z.strictObject({
  type: z.literal("http"),
  url: urlSchema.describe(
    "Where the oracle listens. With `{x}` or a variable's `{name}` in it, each sample is a GET; `{seed}` is filled in too.",
  ),
  protocol: z.enum(PROTOCOLS).optional().describe("`batch` by default, or `point` if the URL holds `{x}`."),
  headers: headersSchema
    .optional()
    .describe(`Sent with every call, and never logged or served. At most ${MAX_HEADERS}.`),
  concurrency: concurrencySchema.default(4).describe("The most calls in flight."),
  timeoutMs: z.int().min(1).max(86_400_000).default(30_000).describe("The deadline of each attempt at a call."),
  retries: z.int().min(0).max(100).default(3).describe("After a broken connection, a timeout, 408, 429 or 5xx."),
  batchSize: z
    .int()
    .min(1)
    .optional()
    .describe(
      `The most samples in a call. By default calls are sized from the oracle's pace, up to 1,000 for \`batch\` and 1,000,000 for \`summary\`. For \`batch\`, at most ${MAX_BATCH_SAMPLES_IN_FLIGHT} divided by \`concurrency\`.`,
    ),
  body: z
    .unknown()
    .refine((body) => isWithinDepth(body), TOO_DEEP)
    .optional()
    .describe(
      'A JSON template for each call, in which the strings "{x}", "{seed}", "{n}" and a variable\'s "{name}" stand for values.',
    ),
  resultPath: z
    .string()
    .max(1024)
    .regex(/^(\/([^/~]|~[01])*)*$/, 'must be a JSON Pointer, such as "/predictions" or "/outputs/0/data"')
    .optional()
    .describe("A JSON Pointer to the answer in the reply. A `*` stands for every entry of an array."),
  model: z.string().max(1024).optional().describe("UM-Bridge: the model's name; needed if the server has several."),
  input: z
    .array(z.array(z.union([z.number(), z.templateLiteral(["{", z.string(), "}"])], { error: NOT_AN_INPUT })))
    .optional()
    .describe('UM-Bridge: the input vectors, with one "{x}", or one "{name}" for each variable; [["{x}"]] by default.'),
  output: z
    .array(z.int().min(0))
    .length(2, "must be [vector, entry], such as [0, 0]")
    .optional()
    .describe(
      "UM-Bridge: which output to take, as [vector, entry] counted from 0; [0, 0] by default. Several `outputs` are the entries from there on.",
    ),
  config: z
    .record(z.string(), z.unknown())
    .refine((config) => isWithinDepth(config), TOO_DEEP)
    .optional()
    .describe('UM-Bridge: the model\'s configuration, in which "{seed}" stands for the seed.'),
});

export type HttpSpec = z.output<typeof fieldsSchema>;

/** The rules across its fields depend on the variables, and are in `checkHttpSpec`. */
export const httpSpecSchema = fieldsSchema.meta({
  title: "HTTP oracle",
  description: "A simulator, model or instrument behind a URL.",
});

const { headers, concurrency, timeoutMs, retries, batchSize } = fieldsSchema.shape;

/** How an oracle is called, as opposed to what it computes: samples taken before a change of these stay valid. */
export const callOptionsSchema = z
  .strictObject({
    headers,
    concurrency: concurrency.unwrap(),
    timeoutMs: timeoutMs.unwrap(),
    retries: retries.unwrap(),
    batchSize,
  })
  .partial();

/** The spec with the protocol that a variable's name in its URL implies, which `protocolOf` could not know. */
export function withProtocol(spec: HttpSpec, names: Names): HttpSpec {
  return names && urlHoldsX(spec.url, names) ? { ...spec, protocol: spec.protocol ?? "point" } : spec;
}

export function protocolOf({ protocol, url }: HttpSpec): Protocol {
  return protocol ?? (urlHoldsX(url) ? "point" : "batch");
}

/** The size of a full call, unless that is left to the oracle's pace. */
export function batchSizeOf(spec: HttpSpec): number | undefined {
  return ["batch", "summary"].includes(protocolOf(spec)) ? spec.batchSize : 1;
}

export function largestCallOf(spec: HttpSpec): number {
  return batchSizeOf(spec) ?? (protocolOf(spec) === "batch" ? 1000 : 1_000_000);
}
