import { z } from "zod";
import { checkLiteralAddress } from "../../../oracles/http/guard/address-guard.ts";
import { listOutputsPresets, listPresets, listSurfacePresets } from "../../../oracles/synthetic/presets.ts";
import { outputsSchema, variablesSchema } from "../../../results/variables.ts";
import { type ResolvedRequest, requestSchema, resolveRequest } from "../../../runs/request/request.ts";
import { isBusy } from "../../pool/outcome.ts";
import { clientLeft, type Routes, sendJson } from "../route.ts";
import type { Services } from "../services.ts";
import { checkBudget, startHeaders, startJob, startResponses, submitterOf } from "../start-job.ts";

const approximate = {
  operationId: "approximate",
  summary: "Approximate a noisy function",
  description:
    "A run is stored as a job if its oracle is HTTP or ask-tell, or if it has one of the headers below. Ask-tell always answers 202.",
  tags: ["Approximation"],
  headers: startHeaders,
  body: requestSchema,
  response: startResponses,
};

const formulas = z.union([z.string(), z.array(z.string())]);

const presetSchema = z.object({
  name: z.string(),
  description: z.string(),
  domain: z.tuple([z.number(), z.number()]).optional(),
  variables: variablesSchema.optional().describe("In place of `domain`."),
  outputs: outputsSchema.optional(),
  f: formulas.describe("The true mean."),
  sigma: formulas.describe("The true noise of one sample."),
  noise: z.string().optional(),
  correlation: z.number().optional(),
});

const presets = {
  operationId: "listPresets",
  summary: "List the ready-made synthetic oracles",
  tags: ["Approximation"],
  querystring: z.looseObject({
    all: z.enum(["true", "false"]).optional().describe("With `true`, also those in several variables."),
    outputs: z.enum(["true", "false"]).optional().describe("With `true`, also those with several outputs."),
  }),
  response: { 200: z.array(presetSchema) },
};

export const approximateRoutes: Routes = async (app, services) => {
  app.post("/approximate", { schema: approximate }, async (incoming, reply) => {
    const request = resolveRequest(incoming.body);
    checkBudget(request.budget, services.settings);
    const submitter = submitterOf(incoming);

    if (request.oracle.type === "http") checkLiteralAddress(request.oracle.url, services.policy);
    if (request.oracle.type === "synthetic" && submitter.synchronous && !submitter.idempotency)
      return sendJson(reply, await runUnstored(request, services, clientLeft(reply)));
    const start = { request, journal: new Uint8Array(), firstCall: 0, samplesUsed: 0 };
    return startJob(reply, services, submitter, async () => start);
  });

  app.get("/presets", { schema: presets }, async ({ query }) => [
    ...listPresets(),
    ...(query.all === "true" ? listSurfacePresets() : []),
    ...(query.outputs === "true" ? listOutputsPresets() : []),
  ]);
};

/** Synthetic samples cost nothing but time, so a client that waits for them needs no job. */
async function runUnstored(request: ResolvedRequest, { pool, metrics }: Services, left: AbortSignal): Promise<string> {
  const labels = { oracle: request.oracle.type, method: request.method };
  try {
    const { json, samplesUsed } = await pool.run("approximate", request, left);
    metrics.runs.inc({ ...labels, status: "succeeded" });
    metrics.samples.inc({ oracle: labels.oracle }, samplesUsed);
    return json;
  } catch (error) {
    if (!isBusy(error)) metrics.runs.inc({ ...labels, status: left.aborted ? "cancelled" : "failed" });
    throw error;
  }
}
