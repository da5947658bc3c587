import { availableParallelism } from "node:os";
import { z } from "zod";
import { parseAllowList } from "../oracles/http/guard/allow-list.ts";
import { MIN_BUDGET } from "../sampling/options.ts";

function whole(least: number, most = Number.MAX_SAFE_INTEGER): z.ZodType<number, unknown> {
  const range = most === Number.MAX_SAFE_INTEGER ? `from ${least} up` : `from ${least} to ${most}`;
  const error = `must be a whole number ${range}`;
  return z.coerce.number({ error }).refine((n) => Number.isInteger(n) && n >= least && n <= most, { error });
}

function list(item: z.ZodType, error: string): z.ZodType<string[], string> {
  return z
    .string()
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .refine((items) => items.length > 0 && items.every((entry) => item.safeParse(entry).success), { error });
}

const LOG_LEVELS = ["fatal", "error", "warn", "info", "debug", "trace", "silent"] as const;
const days = { error: "must be a number of days above 0" };

const schema = z.object({
  HOST: z
    .union([z.ipv6(), z.hostname()], { error: "must be an IP address or a host name, without a port" })
    .default("127.0.0.1")
    .describe("The address to listen on"),
  PORT: whole(0, 65_535).default(3000).describe("The port to listen on; 0 takes a free one"),
  WORKERS: whole(1, 1024).default(availableParallelism()).describe("Threads that compute"),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(LOG_LEVELS, { error: `must be one of ${LOG_LEVELS.join(", ")}` }))
    .default("info")
    .describe(LOG_LEVELS.join(", ")),
  MAX_BUDGET: whole(MIN_BUDGET).default(1e9).describe("The largest budget that a request may ask for"),
  MAX_QUEUE: whole(1).default(128).describe("Requests that may wait for a thread before the next gets a 503"),
  ORACLE_ALLOW: z
    .string()
    .transform((text, context) => {
      try {
        return parseAllowList(text);
      } catch (error) {
        context.addIssue(`has a wrong entry: ${(error as Error).message}`);
        return z.NEVER;
      }
    })
    .optional()
    .describe("Hosts and CIDR ranges that may be oracles, separated by commas"),
  API_KEYS: list(z.string().regex(/^[!-~]+$/), "must be keys of printable ASCII, separated by commas")
    .optional()
    .describe("Bearer keys, separated by commas"),
  ALLOWED_HOSTS: list(
    z.string().regex(/^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i),
    "must be host names such as cheb.example.com, not URLs",
  )
    .optional()
    .describe("The names under which a proxy offers the service"),
  CHECK_HOST: z
    .stringbool({ error: "must be true or false" })
    .optional()
    .describe("Without keys, serve only loopback names and ALLOWED_HOSTS, even beyond loopback"),
  TRUSTED_PROXIES: list(
    z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]),
    "must be IP addresses or CIDR ranges, separated by commas",
  )
    .optional()
    .describe("Addresses of proxies whose X-Forwarded-For names the client"),
  RATE_LIMIT: whole(0).default(60_000).describe("Requests a minute for each client; 0 turns the limit off"),
  MAX_ASK_TELL_JOBS: whole(1).default(10_000).describe("Unfinished ask-and-tell jobs for each client"),
  MAX_ACTIVE_JOBS: whole(1).default(1000).describe("Queued and running jobs for each client"),
  JOB_SLOTS: whole(1).default(256).describe("Jobs that this instance runs at once"),
  JOB_TTL_DAYS: z.coerce.number(days).positive(days).default(30).describe("Days that a job is kept after it ends"),
  DRAIN_SECONDS: whole(0, 86_400).default(8).describe("How long a shutdown waits for requests and oracle calls"),
  DATA_DIR: z.string().default("./data").describe("The folder of the embedded job store"),
  REDIS_URL: z
    .url({ protocol: /^rediss?$/, error: "must be a URL such as redis://localhost:6379" })
    .optional()
    .describe("Keep and share jobs in this Redis instead"),
});

/** The service's settings, under the names of the environment variables that they come from. */
export type Settings = z.output<typeof schema>;

/** The service cannot start, for a reason that the message puts to its operator. */
export class StartError extends Error {}

/** An empty variable counts as unset. The error names every wrong one, and shows no secret. */
export function readSettings(env: Record<string, string | undefined>): Settings {
  const given = Object.keys(schema.shape).map((name) => [name, env[name]?.trim() || undefined]);
  const { data, error } = schema.safeParse(Object.fromEntries(given));
  if (error) throw new StartError(error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`).join("\n"));
  return data;
}

/** A line for each setting, with its default. */
export function describeSettings(): string[] {
  const width = 2 + Math.max(...Object.keys(schema.shape).map((name) => name.length));
  return Object.entries(schema.shape).map(([name, setting]) => {
    const fallback = setting.parse(undefined);
    return `${name.padEnd(width)}${setting.description}${fallback === undefined ? "" : ` (${fallback})`}`;
  });
}
