import { outputNames } from "../../../samples/outputs.ts";
import { call, callForJson, callForText, fetchJob, isGone } from "../../api/client.ts";
import { jobEvents } from "../../api/events.ts";
import type { Job, Oracle, Progress } from "../../api/types.ts";
import { byId, onSubmit } from "../../dom.ts";
import { fillForm, rememberOracle } from "../../form/fill-form.ts";
import { linkedJob } from "../../job-link.ts";
import { refreshRound, showBench, showBenchEnded } from "../bench/bench.ts";
import { Drafts } from "../bench/drafts.ts";
import { sampling, showRecipe } from "../export/copy-as.ts";
import { download } from "../export/take-away.ts";
import { reportFailure } from "../notices.ts";
import { holdOutput, listOutputs } from "../output-choice.ts";
import { showApproximation, showSubject } from "../result.ts";
import { present, reveal, type Showing } from "../stage.ts";
import { describeJob } from "./describe-oracle.ts";
import { offerToGoOn, readChanges } from "./going-on.ts";
import { isActive, showDisconnected, showProgress, showSuccessor } from "./job-bar.ts";
import { inheritedEstimate, successorOf } from "./lineage.ts";
import { refreshRecentJobs } from "./recent-jobs.ts";

/** A job is cancelled on its way to being deleted, and is gone well within this. */
const DELETION_MS = 1000;

const refineForm = byId("refine");
let shownId = "";
/** The last call that started a job, until a job is seen to end. */
let last: { asked: string; key: string } | undefined;

byId("cancel").addEventListener("click", () => reportFailure(cancel(shownId)));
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

/** The job that a link names, with its request in the form. */
export async function openJob(id: string, signal: AbortSignal): Promise<Showing> {
  try {
    const job = await fetchJob(id, signal);
    const successor = await successorOf(job, signal);
    fillForm(job);
    return showJob(job, successor);
  } catch (error) {
    // The address now names this job, so the one before must not pass for it.
    return async () => {
      reveal(undefined, id);
      throw error;
    };
  }
}

export function forgetJob(id: string): void {
  Drafts.of(id).clear();
  if (id === linkedJob()) present(async () => async () => reveal("deleted", id));
}

function showJob(job: Job, successor?: Job): Showing {
  const { id, request, resumedFrom } = job;
  const { method, domain, variables, where, budget, tolerance, goal = null, label } = request;
  const origin = resumedFrom
    ? { path: `jobs/${resumedFrom}/resume`, payload: { json: { budget, tolerance, goal, label } } }
    : { path: "approximate", payload: { json: request } };

  return async (signal) => {
    shownId = id;
    showSubject({ ...describeJob(job), method, domain, variables, where, jobId: id });
    showRecipe(origin, sampling(request));
    showProgress(job);
    showSuccessor(successor);
    showBench(job, successor, () => present((asking) => showAgain(id, asking)));
    listOutputs(outputNames(request), request.goal);
    const ended = job.result ? job : await follow(job, signal);
    if (!ended) return forgetJob(id);
    last = undefined;
    showProgress(ended);
    if (isActive(job)) refreshRecentJobs();
    offerToGoOn(ended, successor);
    if (ended.result) return showApproximation(ended.result, job.request.oracle, signal);
    // Another output would take the place of the failure's notice.
    holdOutput();
    if (isActive(job) && ended.status === "cancelled") await noticeDeletion(id, signal);
  };
}

async function showAgain(id: string, signal: AbortSignal): Promise<Showing> {
  const job = await fetchJob(id, signal);
  return showJob(job, await successorOf(job, signal));
}

/** Shows the progress and the approximation so far. Resolves to the job as it has ended, or to nothing if it is deleted. */
async function follow(job: Job, signal: AbortSignal): Promise<Job | undefined> {
  const isAtBench = job.request.oracle.type === "ask-tell" && isActive(job);
  const standIn = new AbortController();
  const inherited = showInherited(job, AbortSignal.any([signal, standIn.signal])).catch(() => {});
  let latest = job;
  try {
    for await (const event of jobEvents(job.id, signal)) {
      if (event.name === "end") latest = event.data;
      if (event.name === "disconnected") showDisconnected();
      if (event.name === "progress" && isActive(event.data))
        isAtBench ? refreshRound(job.id, signal) : showProgress(event.data);
      // A finished result comes with the end. An estimate that a busy service cannot plot is soon replaced.
      if (event.name === "estimate" && !event.data.stoppedBy) {
        standIn.abort();
        await showApproximation(event.data, job.request.oracle, signal).catch(() => {});
      }
    }
  } catch (error) {
    if (isGone(error) && !signal.aborted) return undefined;
    throw error;
  }
  if (latest.result) standIn.abort();
  await inherited;
  signal.throwIfAborted();
  if (isAtBench) showBenchEnded(latest);
  return latest;
}

async function showInherited(job: Job, signal: AbortSignal): Promise<void> {
  const estimate = await inheritedEstimate(job, signal);
  if (estimate) await showApproximation(estimate, job.request.oracle, signal);
}

async function noticeDeletion(id: string, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, DELETION_MS));
  await call(`jobs/${id}`, { signal, isBackground: true }).catch((error) => isGone(error) && forgetJob(id));
}

async function cancel(id: string): Promise<void> {
  if (confirm("Cancel this job? It keeps its samples, and can be resumed."))
    await call(`jobs/${id}/cancel`, { body: {} });
}

/** A job that another tab has resumed meanwhile gets no twin, which would pay for the same samples again. */
async function refine(signal: AbortSignal): Promise<Showing> {
  const [path, changes] = [`jobs/${shownId}/resume`, readChanges()];
  const job = await fetchJob(shownId, signal);
  const isSecondTry = last?.asked === JSON.stringify([path, changes]);
  const successor = isSecondTry ? undefined : await successorOf(job, signal);
  return successor ? showJob(job, successor) : startJob(path, changes, signal);
}

async function downloadSamples(id: string): Promise<void> {
  download(`samples-${id}.csv`, await callForText(`jobs/${id}/samples`));
}
