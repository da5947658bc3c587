import { z } from "zod";
import { FAILED_OUTCOMES } from "../../oracles/http/fault.ts";
import { anyResultSchema } from "../../results/result.ts";
import type { JobStore } from "../jobs/backend.ts";
import { JOB_STATUSES, type Job, samplesTaken } from "../jobs/job.ts";
import { problemSchema, toProblem } from "./problems.ts";
import { withoutSecrets } from "./without-secrets.ts";

export const progressSchema = z.object({
  id: z.string(),
  status: z.enum(JOB_STATUSES),
  progress: z.object({ samplesUsed: z.int(), budget: z.int() }),
  retrying: z
    .object({ failures: z.int(), outcome: z.enum(FAILED_OUTCOMES) })
    .optional()
    .describe(
      "While an HTTP oracle is being tried again: the attempts that have failed since its last answer, and how the latest did.",
    ),
});

export const summarySchema = progressSchema
  .extend({
    label: z.string().optional().describe("As requested."),
    createdAt: z.iso.datetime(),
    endedAt: z.iso.datetime().optional(),
    resumedFrom: z.string().optional().describe("The job whose samples this one started from."),
    resumedAs: z
      .string()
      .optional()
      .describe("The latest job that was resumed from this one. It gets any late tell too."),
    round: z
      .object({ number: z.int().describe("From 1, and counted on in a resumed job."), samples: z.int(), told: z.int() })
      .optional()
      .describe("The round of ask and tell that the job waits on."),
    request: z.looseObject({}).describe("As it runs, without the oracle's `headers` or the credentials in its URL."),
    error: problemSchema.optional(),
  })
  .meta({ id: "JobSummary" });

export const jobSchema = summarySchema.extend({ result: anyResultSchema.optional() }).meta({ id: "Job" });

export const jobParams = z.object({ id: z.string() });

export function locationOf({ id }: Job): string {
  return `/jobs/${id}`;
}

export function progressOf(job: Job): z.output<typeof progressSchema> {
  const status = job.status === "waiting" ? "running" : job.status;
  const progress = { samplesUsed: samplesTaken(job), budget: job.request.budget };
  return { id: job.id, status, progress, retrying: job.status === "running" ? job.retrying : undefined };
}

export function summaryOf(job: Job): z.output<typeof summarySchema> {
  const round = job.status === "waiting" ? job.round : undefined;
  return {
    ...progressOf(job),
    label: job.request.label,
    createdAt: new Date(job.createdAt).toISOString(),
    endedAt: job.endedAt === undefined ? undefined : new Date(job.endedAt).toISOString(),
    resumedFrom: job.resumedFrom,
    resumedAs: job.resumedAs,
    round: round && { number: round.call + 1, samples: round.to - round.from, told: round.told },
    request: withoutSecrets(job.request),
    error: job.error && toProblem(job.error, locationOf(job)),
  };
}

/** The job with its result, as JSON. The result may be megabytes, and is spliced in unparsed. */
export async function jobAsJson(job: Job, store: JobStore): Promise<string> {
  const summary = JSON.stringify(summaryOf(job));
  const result = job.status === "succeeded" && (await store.output(job.id));
  return result ? `${summary.slice(0, -1)},"result":${result}}` : summary;
}
