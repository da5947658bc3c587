import { z } from "zod";
import { askSchema } from "../../../oracles/ask-tell/spec.ts";
import { resultSchema } from "../../../results/result.ts";
import { roundTable, roundTableOptionsSchema } from "../../../runs/ask-tell/round-table.ts";
import { rowsQuerySchema, rowsSchema } from "../../../runs/ask-tell/rows.ts";
import { tellSchema } from "../../../runs/ask-tell/tell-request.ts";
import { isCheckedForStrays, reportOf } from "../../../runs/ask-tell/told-warnings.ts";
import type { Warning } from "../../../warnings.ts";
import { checkAskTell, standingOf } from "../../jobs/rounds.ts";
import { isJson, type RawRequest } from "../../pool/answer-tasks.ts";
import { isBusy } from "../../pool/outcome.ts";
import { shuttingDown } from "../../pool/pool.ts";
import { roundTasks } from "../../pool/round-tasks.ts";
import { jobParams, progressOf, progressSchema, summarySchema } from "../job-view.ts";
import { leaveBodiesUnread } from "../json-body.ts";
import { clientLeft, type Routes } from "../route.ts";

/** Room for the largest ask, sent back with notes beside it. */
const MAX_TELL_BYTES = 32 * 2 ** 20;
/** JSON up to this size is read in milliseconds, and so need not wait behind other clients' fits. */
const SMALL_TELL_BYTES = 2 ** 20;

const ofOneJob = { tags: ["Ask and tell"], params: jobParams };

const askedSchema = z.object({
  status: progressSchema.shape.status,
  samples: z
    .array(
      z.object({ id: z.int(), x: z.union([z.number(), z.array(z.union([z.number(), z.string()]))]), seed: z.int() }),
    )
    .describe("Empty once the job has ended, or while others hold all of the round."),
});

const ask = {
  ...ofOneJob,
  operationId: "ask",
  summary: "Get samples to take",
  description: "It waits while the next round is planned. With `Accept: text/csv` it gives a table to fill in.",
  body: askSchema,
  response: {
    200: {
      description: "The samples, which are the caller's for the oracle's `leaseSeconds`.",
      content: {
        "application/json": { schema: askedSchema },
        "text/csv": {
          schema: z
            .string()
            .describe("id,x,seed,y for each sample, with y empty. With `variables`, a column for each in place of x."),
        },
      },
    },
  },
};

const tell = {
  ...ofOneJob,
  operationId: "tell",
  summary: "Hand in samples, as JSON or as the table that ask gave",
  description:
    "Telling the same again is harmless, and another y is a 409 without `replace`. A refused tell stores nothing. " +
    "The other query parameters are for tables, and are needed only where one is ambiguous.",
  querystring: roundTableOptionsSchema,
  body: tellSchema,
  response: {
    200: progressSchema
      .omit({ id: true })
      .extend({
        failed: z.int().describe("How many samples of this tell lack a value, and so were taken as failed runs."),
        warnings: resultSchema.shape.warnings
          .optional()
          .describe("Of values that look mistyped, and of x other than those asked."),
        resumedAs: summarySchema.shape.resumedAs,
      })
      .describe("The samples are stored."),
  },
};

const rows = {
  ...ofOneJob,
  operationId: "listRows",
  summary: "List the samples that are told or open",
  description: "For showing them to a person. Unlike an ask, it takes no lease.",
  querystring: rowsQuerySchema,
  response: { 200: rowsSchema },
};

export const askRoutes: Routes = async (app, { jobs, rounds, pool, shutdown }) => {
  app.get("/jobs/:id/rows", { schema: rows }, async ({ owner, params, query }, reply) => {
    const job = await jobs.find(owner, params.id);
    checkAskTell(job);
    return pool.run("listRows", { ...(await standingOf(job, jobs.store, true)), query }, clientLeft(reply));
  });

  app.post("/jobs/:id/ask", { schema: ask }, async ({ owner, params, headers, body }, reply) => {
    const asTable = /\btext\/csv\b/i.test(headers.accept ?? "");
    const job = await jobs.find(owner, params.id);
    const asked = await rounds.ask(job, body.count ?? (asTable ? "round" : 1), clientLeft(reply, shutdown.begun));
    if (!asked) throw shuttingDown();
    if (!asTable) return { status: progressOf(asked.job).status, samples: asked.samples };
    reply.header("content-disposition", `attachment; filename="round-${job.id}.csv"`);
    return reply.type("text/csv; charset=utf-8").send(roundTable(asked.samples, job.request));
  });
};

export const tellRoutes: Routes = async (app, { jobs, rounds, pool }) => {
  leaveBodiesUnread(app);
  app.post("/jobs/:id/tell", { schema: tell, bodyLimit: MAX_TELL_BYTES }, async (request, reply) => {
    const job = await jobs.find(request.owner, request.params.id);
    checkAskTell(job);
    const sent = { body: request.body ?? new Uint8Array(), query: { ...request.query } } as unknown as RawRequest;
    const raw = { ...sent, columns: { variables: job.request.variables, outputs: job.request.outputs } };
    const told =
      raw.body.length <= SMALL_TELL_BYTES && isJson(raw.body)
        ? roundTasks.readTold(raw)
        : await pool.run("readTold", raw, clientLeft(reply));
    const [receipt, now] = await rounds.tell(job, told);
    const check = async (): Promise<Warning[][]> =>
      pool.run("strayWarnings", await standingOf(now, jobs.store), clientLeft(reply));
    // The samples are stored, so a busy service skips the check. The result has it too.
    const strays = isCheckedForStrays(now.request)
      ? await check().catch((error) => (isBusy(error) ? [] : Promise.reject(error)))
      : [];
    const { status, progress } = progressOf(now);
    return { status, progress, ...reportOf(receipt, strays, now.request), resumedAs: now.resumedAs };
  });
};
