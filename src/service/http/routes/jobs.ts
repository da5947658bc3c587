import { z } from "zod";
import { invalidField } from "../../../failure.ts";
import { JOB_STATUSES } from "../../jobs/job.ts";
import { resume, resumeSchema } from "../../jobs/resume.ts";
import { standingOf } from "../../jobs/rounds.ts";
import { jobAsJson, jobParams, jobSchema, summaryOf, summarySchema } from "../job-view.ts";
import { clientLeft, type Routes, sendJson } from "../route.ts";
import { checkBudget, startHeaders, startJob, startResponses, submitterOf } from "../start-job.ts";

const tags = ["Jobs"];
const ofOneJob = { tags, params: jobParams };

const schemas = {
  list: {
    tags,
    operationId: "listJobs",
    summary: "List jobs, newest first",
    querystring: z.strictObject({
      limit: z.coerce.number().int().min(1).max(1000).default(50),
      cursor: z
        .string()
        .regex(/^\d{15}_[\da-f]{32}$/, "must come from a page's `next`")
        .optional(),
      label: z.string().max(200).optional().describe("Only jobs whose label holds these words, in any case."),
      status: z
        .enum([...JOB_STATUSES, "waiting"])
        .optional()
        .describe("`waiting` is a running job that waits to be told its samples."),
    }),
    response: {
      200: z.object({
        jobs: z.array(summarySchema),
        next: z.string().optional().describe("The path of the next page, if there is one."),
      }),
    },
  },
  get: { ...ofOneJob, operationId: "getJob", summary: "Get a job's progress or result", response: { 200: jobSchema } },
  samples: {
    ...ofOneJob,
    operationId: "getJobSamples",
    summary: "Get what a job has sampled",
    querystring: z.looseObject({
      each: z
        .enum(["true", "false"])
        .optional()
        .describe("For ask and tell: a row for each sample, in a table that a tell takes back."),
    }),
    response: {
      200: { description: "x,count,mean,sigma for each node.", content: { "text/csv": { schema: z.string() } } },
    },
  },
  cancel: {
    ...ofOneJob,
    operationId: "cancelJob",
    summary: "Stop a job and keep its samples",
    response: { 200: jobSchema },
  },
  delete: {
    ...ofOneJob,
    operationId: "deleteJob",
    summary: "Stop a job and remove it",
    response: { 204: z.undefined().describe("It is gone.") },
  },
  resume: {
    ...ofOneJob,
    operationId: "resumeJob",
    summary: "Start a new job from all of this one's samples",
    headers: startHeaders,
    body: resumeSchema,
    response: startResponses,
  },
};

export const jobRoutes: Routes = async (app, services) => {
  const { jobs, pool, settings } = services;
  const { store } = jobs;

  app.get("/jobs", { schema: schemas.list }, async ({ owner, query: { limit, cursor, ...search } }) => {
    const { jobs: found, next } = await jobs.list(owner, limit, cursor, search);
    return {
      jobs: found.map(summaryOf),
      next: next && `/jobs?${new URLSearchParams({ limit: String(limit), cursor: next, ...search })}`,
    };
  });

  app.get("/jobs/:id", { schema: schemas.get }, async ({ owner, params }, reply) =>
    sendJson(reply, await jobAsJson(await jobs.find(owner, params.id), store)),
  );

  app.get("/jobs/:id/samples", { schema: schemas.samples }, async ({ owner, params, query }, reply) => {
    const job = await jobs.find(owner, params.id);
    const each = query.each === "true";
    if (each && job.request.oracle.type !== "ask-tell")
      throw invalidField(
        "/each",
        "is for ask and tell; other jobs keep only the mean and variance of each call at each x",
      );
    const csv = await pool.run("samplesTable", { ...(await standingOf(job, store, each)), each }, clientLeft(reply));
    reply.header("content-disposition", `attachment; filename="samples-${job.id}.csv"`);
    return reply.type("text/csv; charset=utf-8").send(csv);
  });

  app.post("/jobs/:id/cancel", { schema: schemas.cancel }, async ({ owner, params }, reply) => {
    const job = await jobs.cancel(await jobs.find(owner, params.id));
    return sendJson(reply, await jobAsJson(job, store));
  });

  app.delete("/jobs/:id", { schema: schemas.delete }, async ({ owner, params }, reply) => {
    await jobs.remove(await jobs.find(owner, params.id));
    return reply.code(204).send();
  });

  app.post("/jobs/:id/resume", { schema: schemas.resume }, async (request, reply) =>
    startJob(reply, services, submitterOf(request), async () => {
      const parent = await jobs.find(request.owner, request.params.id);
      checkBudget(request.body.budget ?? parent.request.budget, settings);
      return resume(parent, request.body, { store, pool, signal: clientLeft(reply) });
    }),
  );
};
