import { call, callForJson, callForText } from "../api/client.ts";
import { jobEvents } from "../api/events.ts";
import type { Job, Progress } from "../api/types.ts";
import { byId, onSubmit } from "../dom.ts";
import { countIn, numberIn } from "../form/controls.ts";
import { describeOracle } from "./describe-oracle.ts";
import { isActive, showDisconnected, showEnd, showProgress } from "./job-bar.ts";
import { failureNotice, reportFailure } from "./notices.ts";
import { refreshRecentJobs } from "./recent-jobs.ts";
import { showApproximation, showSubject } from "./result.ts";
import { present, type Showing } from "./stage.ts";
import { download } from "./take-away.ts";

const refineForm = byId("refine");
let shownId = "";
/** The last call that started a job, until a job is seen to end. */
let last: { asked: string; key: string } | undefined;

byId("cancel").addEventListener("click", () => reportFailure(call(`jobs/${shownId}/cancel`, { body: {} })));
byId("job-csv").addEventListener("click", () => reportFailure(downloadSamples(shownId)));
onSubmit(refineForm, () => present(refine, refineForm));

/** Samples cost money, so a double click, or a second try after a lost answer, leads to the same job. */
export async function startJob(path: string, body: object, signal: AbortSignal): Promise<Showing> {
  const asked = JSON.stringify([path, body]);
  if (last?.asked !== asked) last = { asked, key: crypto.getRandomValues(new Uint32Array(4)).join("-") };
  const headers = { prefer: "respond-async", "idempotency-key": last.key };
  const { id } = await callForJson<Progress>(path, { body, headers, signal });
  return showJob(await fetchJob(id, signal));
}

export function fetchJob(id: string, signal: AbortSignal): Promise<Job> {
  return callForJson(`jobs/${id}`, { signal });
}

export function showJob(job: Job): Showing {
  const { id, request, resumedFrom } = job;
  const { oracle, method, domain, variables, budget, tolerance } = request;
  const path = resumedFrom ? `jobs/${resumedFrom}/resume` : "approximate";
  const payload = { json: resumedFrom ? { budget, tolerance } : request };
  const hidesSecrets = oracle.type === "http" && !resumedFrom;

  return async (signal) => {
    shownId = id;
    showSubject({ ...describeOracle(oracle), method, domain, variables, path, payload, hidesSecrets, jobId: id });
    showProgress(job);
    const ended = job.result ? job : await follow(job, signal);
    last = undefined;
    showEnd(ended);
    if (isActive(job)) refreshRecentJobs();
    if (ended.error) byId("notices").append(failureNotice(ended.error));
    if (ended.result) await showApproximation(ended.result, oracle, signal);
  };
}

/** Shows the progress and the approximation so far, and resolves to the job as it has ended. */
async function follow(job: Job, signal: AbortSignal): Promise<Job> {
  let latest = job;
  for await (const event of jobEvents(job.id, signal)) {
    if (event.name === "end") latest = event.data;
    if (event.name === "disconnected") showDisconnected();
    if (event.name === "progress" && isActive(event.data)) showProgress(event.data);
    // A finished result comes with the end. An estimate that a busy service cannot plot is soon replaced.
    if (event.name === "estimate" && !event.data.stoppedBy)
      await showApproximation(event.data, job.request.oracle, signal).catch(() => {});
  }
  return latest;
}

async function refine(signal: AbortSignal): Promise<Showing> {
  const body = { budget: countIn("new-budget", "/budget"), tolerance: numberIn("new-tolerance", "/tolerance") };
  return startJob(`jobs/${shownId}/resume`, body, signal);
}

async function downloadSamples(id: string): Promise<void> {
  download(`samples-${id}.csv`, await callForText(`jobs/${id}/samples`));
}
