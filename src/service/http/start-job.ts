import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { Failure, invalidField } from "../../failure.ts";
import { anyResultSchema } from "../../results/result.ts";
import type { Idempotency } from "../jobs/idempotency.ts";
import type { Job } from "../jobs/job.ts";
import type { Start, Submitter } from "../jobs/jobs.ts";
import { patiently } from "../jobs/patiently.ts";
import { type FailureData, toData } from "../pool/outcome.ts";
import type { Settings } from "../settings.ts";
import { locationOf, progressOf, progressSchema } from "./job-view.ts";
import { sendProblem, toProblem } from "./problems.ts";
import { clientLeft, sendJson } from "./route.ts";
import type { Services } from "./services.ts";

/* What POST /approximate and POST /jobs/{id}/resume have in common. */

export const startHeaders = z.looseObject({
  prefer: z.string().optional().describe("`respond-async` asks for a 202 and a job to poll, instead of the result."),
  "idempotency-key": z.string().min(1).max(1024).optional().describe("The same key leads to the same job."),
});

export const startResponses = {
  200: anyResultSchema.meta({ id: "Result", description: "The result." }),
  202: progressSchema.describe("The job is stored; `Location` names it."),
};

export function checkBudget(budget: number, { MAX_BUDGET }: Settings): void {
  if (budget > MAX_BUDGET) throw invalidField("/budget", `must be at most ${MAX_BUDGET}, this service's MAX_BUDGET`);
}

export function submitterOf({ owner, client, headers, params, body }: FastifyRequest): Submitter {
  const key = headers["idempotency-key"];
  return {
    owner,
    client,
    synchronous: !/(^|,)\s*respond-async\s*($|[,;])/i.test(String(headers.prefer)),
    idempotency: key === undefined ? undefined : { key: String(key), params, body: body as Idempotency["body"] },
  };
}

/** Submits a job, and answers with its place or, once it has ended, with its result. */
export async function startJob(
  reply: FastifyReply,
  { jobs, shutdown }: Services,
  submitter: Submitter,
  prepare: () => Promise<Start>,
): Promise<FastifyReply> {
  const job = await jobs.submit(submitter, prepare, clientLeft(reply));
  const location = locationOf(job);
  reply.log.info({ job: job.id }, "job submitted");
  if (!submitter.synchronous) reply.header("preference-applied", "respond-async");
  if (!submitter.synchronous || job.request.oracle.type === "ask-tell")
    return reply.code(202).headers({ location }).send(progressOf(job));

  const left = clientLeft(reply, shutdown.deadline);
  try {
    const ended = await jobs.wait(job, left);
    if (ended?.status !== "succeeded") return sendProblem(reply, toProblem(whyNoResult(ended), location));
    const result = await patiently(() => jobs.store.output(job.id), left);
    if (result === undefined) throw new Failure("not-found", "The job was deleted as it ended.");
    return sendJson(reply.header("content-location", location), result);
  } catch (error) {
    // The client must learn where its samples are, or it will pay for them again.
    if (!(error instanceof Failure) || error.code === "not-found") throw error;
    return sendProblem(reply, toProblem(toData(error), location));
  }
}

function whyNoResult(ended: Job | undefined): FailureData {
  const remedy = "Its samples are kept: POST to the path in `instance`, plus /resume, to go on.";
  if (!ended) return { code: "busy", detail: `This instance shut down before the job ended. ${remedy}` };
  return ended.error ?? { code: "conflict", detail: `The job was cancelled. ${remedy}` };
}
