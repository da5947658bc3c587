import { call, callForJson, callForText } from "../../api/client.ts";
import { jobEvents } from "../../api/events.ts";
import type { Job, Oracle, Progress } from "../../api/types.ts";
import { byId, onSubmit } from "../../dom.ts";
import { rememberOracle } from "../../form/fill-form.ts";
import { sampling, showRecipe } from "../export/copy-as.ts";
import { download } from "../export/take-away.ts";
import { reportFailure } from "../notices.ts";
import { showSubject } from "../result.ts";
import { present, type Showing } from "../stage.ts";
import { closeBench, openBench, refreshRound } from "./bench.ts";
import { describeJob } from "./describe-oracle.ts";
import { offerToGoOn, readChanges } from "./going-on.ts";
import { isActive, showDisconnected, showProgress } from "./job-bar.ts";
import { holdOutput, offerOutputs, showOutput } from "./outputs.ts";
import { refreshRecentJobs } from "./recent-jobs.ts";

const refineForm = byId("refine");
let shownId = "";
/** The last call that started a job, until a job is seen to end. */
let last: { asked: string; key: string } | undefined;

byId("cancel").addEventListener("click", () => reportFailure(call(`jobs/${shownId}/cancel`, { body: {} })));
byId("job-csv").addEventListener("click", () => reportFailure(downloadSamples(shownId)));
onSubmit(refineForm, () => present(refine, refineForm));

/** Samples cost money, so a double click, or a second try after a lost answer, leads to the same job. */
export async function startJob(path: string, body: object, signal: AbortSignal, oracle?: Oracle): Promise<Showing> {
  const asked = JSON.stringify([path, body]);
  if (last?.asked !== asked) last = { asked, key: crypto.getRandomValues(new Uint32Array(4)).join("-") };
  const headers = { prefer: "respond-async", "idempotency-key": last.key };
  const { id } = await callForJson<Progress>(path, { body, headers, signal });
  const job = await fetchJob(id, signal);
  rememberOracle(job, oracle);
  return showJob(job);
}

export function fetchJob(id: string, signal: AbortSignal): Promise<Job> {
  return callForJson(`jobs/${id}`, { signal });
}

export function showJob(job: Job): Showing {
  const { id, request, resumedFrom } = job;
  const { method, domain, variables, budget, tolerance, goal = null, label } = request;
  const origin = resumedFrom
    ? { path: `jobs/${resumedFrom}/resume`, payload: { json: { budget, tolerance, goal, label } } }
    : { path: "approximate", payload: { json: request } };

  return async (signal) => {
    shownId = id;
    showSubject({ ...describeJob(job), method, domain, variables, jobId: id });
    showRecipe(origin, sampling(request));
    showProgress(job);
    offerOutputs(job);
    const ended = job.result ? job : await follow(job, signal).finally(() => signal.aborted || closeBench());
    last = undefined;
    showProgress(ended);
    if (isActive(job)) refreshRecentJobs();
    offerToGoOn(ended);
    if (ended.result) await showOutput(ended.result, job, signal);
    // Another output would take the place of the failure's notice.
    else holdOutput();
  };
}

/** Shows the progress and the approximation so far, and resolves to the job as it has ended. */
async function follow(job: Job, signal: AbortSignal): Promise<Job> {
  const isAtBench = job.request.oracle.type === "ask-tell" && isActive(job);
  if (isAtBench) openBench(job);
  let latest = job;
  for await (const event of jobEvents(job.id, signal)) {
    if (event.name === "end") latest = event.data;
    if (event.name === "disconnected") showDisconnected();
    if (event.name === "progress" && isActive(event.data))
      isAtBench ? refreshRound(job.id, signal) : showProgress(event.data);
    // A finished result comes with the end. An estimate that a busy service cannot plot is soon replaced.
    if (event.name === "estimate" && !event.data.stoppedBy) await showOutput(event.data, job, signal).catch(() => {});
  }
  return latest;
}

async function refine(signal: AbortSignal): Promise<Showing> {
  return startJob(`jobs/${shownId}/resume`, readChanges(), signal);
}

async function downloadSamples(id: string): Promise<void> {
  download(`samples-${id}.csv`, await callForText(`jobs/${id}/samples`));
}
