import type { RunResult } from "../results/result.ts";
import type { FitResult } from "../runs/fit/fit-samples.ts";
import { callForJson, invalidField } from "./api/client.ts";
import type { Preset, Request } from "./api/types.ts";
import { byId, onSubmit } from "./dom.ts";
import { fillForm } from "./form/fill-form.ts";
import { setUpKeyForm } from "./form/key-form.ts";
import { readRequest, readTable } from "./form/read-request.ts";
import { chosenSource, offerPresets, requestForm, setUpRequestForm } from "./form/request-form.ts";
import { onTableFile } from "./form/table-drop.ts";
import { linkedJob } from "./job-link.ts";
import { mayCompare, showComparison } from "./views/comparison.ts";
import { describeOracle } from "./views/describe-oracle.ts";
import { fetchJob, showJob, startJob } from "./views/job.ts";
import { refreshRecentJobs } from "./views/recent-jobs.ts";
import { showApproximation, showSubject } from "./views/result.ts";
import { present, type Showing } from "./views/stage.ts";

const FIRST_PRESET = "runge-half";
/** It is not run as a job, so that a visit leaves nothing behind. */
const EXAMPLE: Request = { oracle: { type: "synthetic", preset: FIRST_PRESET }, budget: 100_000, seed: 1 };

/** The job that the address names, or else the example. */
async function open(signal: AbortSignal): Promise<Showing> {
  refreshRecentJobs();
  // Without the signal: the form needs its presets even if the user has gone on to something else.
  offerPresets(await callForJson<Preset[]>("presets"), FIRST_PRESET);
  const id = linkedJob();
  if (id) {
    const job = await fetchJob(id, signal);
    fillForm(job.request);
    return showJob(job);
  }
  const result = await callForJson<RunResult>("approximate", { body: EXAMPLE, signal });
  return (shown) => {
    showSubject({ ...result, ...describeOracle(EXAMPLE.oracle), path: "approximate", payload: { json: EXAMPLE } });
    return showApproximation(result, EXAMPLE.oracle, shown);
  };
}

async function run(signal: AbortSignal): Promise<Showing> {
  return chosenSource() === "table" ? fit(signal) : startJob("approximate", readRequest(), signal);
}

async function fit(signal: AbortSignal): Promise<Showing> {
  const { file, path } = readTable();
  // A browser refuses to read a file that was saved again after it was chosen.
  const bytes = await file.arrayBuffer().catch(() => {
    throw invalidField("/oracle", "cannot be read, or has changed; choose it again");
  });
  const result = await callForJson<FitResult>(path, { body: new Blob([bytes]), signal });
  return (shown) => {
    showSubject({ ...result, title: file.name, path, payload: { fileName: file.name } });
    return showApproximation(result, undefined, shown);
  };
}

async function compare(): Promise<Showing | undefined> {
  const request = readRequest();
  return mayCompare(request) ? showComparison(request) : undefined;
}

setUpRequestForm();
setUpKeyForm(() => present(open));
onSubmit(requestForm, () => present(run));
onTableFile(() => present(fit));
byId("compare").addEventListener("click", () => present(compare));
addEventListener("hashchange", () => present(open));
present(open);
