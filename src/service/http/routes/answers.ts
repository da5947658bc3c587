import type { FastifySchema } from "fastify";
import { z } from "zod";
import { surfaceAnalysisSchema } from "../../../results/analysis/surface/analyze.ts";
import { analysisSchema, analyzeSchema } from "../../../results/analyze.ts";
import { evaluateSchema, evaluationSchema, surfaceEvaluateSchema } from "../../../results/evaluate.ts";
import { exportSchema, surfaceExportSchema } from "../../../results/export-code.ts";
import { surfaceSchema } from "../../../results/posted/surface.ts";
import { columnsSchema, dateColumnsSchema, outputsResultSchema, resultSchema } from "../../../results/result.ts";
import { sliceResultSchema, sliceSchema } from "../../../results/slice.ts";
import { fitSchema, tableFitSchema } from "../../../runs/fit/request.ts";
import { truthRequestSchema, truthSchema } from "../../../runs/truth.ts";
import { MAX_TABLE_BYTES } from "../../../tables/body.ts";
import { previewOptionsSchema, previewSchema } from "../../../tables/preview.ts";
import type { answerTasks, RawRequest } from "../../pool/answer-tasks.ts";
import { leaveBodiesUnread } from "../json-body.ts";
import { clientLeft, type Routes } from "../route.ts";

/** Room for a whole result and a million x. */
const MAX_RESULT_BYTES = 32 * 2 ** 20;

const fitResultSchema = resultSchema.omit({ trueError: true, id: true }).extend({
  method: z.enum(["adaptive", "least-squares"]).describe("`least-squares` where `degree` was given."),
  band: resultSchema.shape.band.describe(
    "f lies between `lower` and `upper` at all x at once, with the stated confidence. Not in several variables.",
  ),
  columns: columnsSchema.optional(),
  dateColumns: dateColumnsSchema.optional(),
});

/** A request about a result with a `domain`, whose examples it shows, or about one with `variables`. */
function eitherForm(curve: z.ZodType, surface: z.ZodType): z.ZodType {
  return z.union([curve, surface]).meta({ examples: curve.meta()?.examples });
}

/** Using a result, and fitting samples that exist already. Bodies go to the pool unread, and are validated there. */
export const answerRoutes: Routes = async (app, { pool }) => {
  leaveBodiesUnread(app);

  const post = (task: keyof typeof answerTasks, type: string, bodyLimit: number, schema: FastifySchema): void => {
    app.post(`/${task}`, { bodyLimit, schema: { operationId: task, ...schema } }, async ({ body, query }, reply) => {
      const request = { body: body ?? new Uint8Array(), query: { ...(query as object) } } as RawRequest;
      const answer = await pool.run(task, request, clientLeft(reply));
      return reply.type(`${type}; charset=utf-8`).send(answer);
    });
  };

  post("evaluate", "application/json", MAX_RESULT_BYTES, {
    summary: "Evaluate a result or one of its derivatives",
    tags: ["Results"],
    body: eitherForm(evaluateSchema, surfaceEvaluateSchema),
    response: { 200: evaluationSchema },
  });
  post("analyze", "application/json", MAX_RESULT_BYTES, {
    summary: "Find a result's integral, derivative, roots and extrema, or Sobol indices",
    tags: ["Results"],
    body: eitherForm(analyzeSchema, surfaceSchema),
    response: { 200: z.union([analysisSchema, surfaceAnalysisSchema]) },
  });
  post("slice", "application/json", MAX_RESULT_BYTES, {
    summary: "Fix some of a result's variables",
    tags: ["Results"],
    body: sliceSchema,
    response: { 200: sliceResultSchema },
  });
  post("export", "text/plain", MAX_RESULT_BYTES, {
    summary: "Write a result as a self-contained function",
    tags: ["Results"],
    body: eitherForm(exportSchema, surfaceExportSchema),
    response: { 200: { description: "The source code.", content: { "text/plain": { schema: z.string() } } } },
  });
  post("truth", "application/json", MAX_RESULT_BYTES, {
    summary: "Evaluate a synthetic oracle's true f and σ, to judge a result against",
    tags: ["Results"],
    body: truthRequestSchema,
    response: { 200: truthSchema },
  });
  post("fit", "application/json", MAX_TABLE_BYTES, {
    summary: "Fit samples that exist already, as JSON or as a table",
    description:
      "The body may also be a table (`curl --data-binary @runs.csv`), under any content type. " +
      "The query parameters are for tables, and are needed only where one is ambiguous.",
    tags: ["Results"],
    querystring: tableFitSchema,
    body: fitSchema,
    response: {
      200: z.union([
        fitResultSchema,
        outputsResultSchema.extend({
          method: fitResultSchema.shape.method,
          outputs: z.record(z.string(), fitResultSchema),
        }),
      ]),
    },
  });
  post("preview", "application/json", MAX_TABLE_BYTES, {
    summary: "Show a table's columns and first rows, as /fit would read them",
    tags: ["Results"],
    querystring: previewOptionsSchema,
    response: { 200: previewSchema },
  });
};
