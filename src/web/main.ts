import type { RunResult } from "../results/result.ts";
import { callForJson } from "./api/client.ts";
import type { Request } from "./api/types.ts";
import { byId, onSubmit } from "./dom.ts";
import { checkComparable } from "./form/check-comparable.ts";
import { setUpKeyForm } from "./form/key-form.ts";
import { readRequest } from "./form/read-request.ts";
import { type AnyPreset, chosenSource, offerPresets, requestForm, setUpRequestForm } from "./form/request-form.ts";
import { type DropTarget, onFileDrop } from "./form/table-drop.ts";
import { linkedJob } from "./job-link.ts";
import { bench, isBenchOnShow, roundDrop } from "./views/bench/bench.ts";
import { mayCompare, showComparison } from "./views/comparison.ts";
import { sampling, showRecipe } from "./views/export/copy-as.ts";
import { describeOracle } from "./views/jobs/describe-oracle.ts";
import { forgetJob, openJob, startJob } from "./views/jobs/job.ts";
import { refreshRecentJobs, setUpRecentJobs } from "./views/jobs/recent-jobs.ts";
import { showApproximation, showSubject } from "./views/result.ts";
import { present, type Showing } from "./views/stage.ts";
import { fitTable, openLinkedTable, tableDrop } from "./views/table.ts";

const FIRST_PRESET = "runge-half";
/** It is not run as a job, so that a visit leaves nothing behind. */
const EXAMPLE: Request = { oracle: { type: "synthetic", preset: FIRST_PRESET }, budget: 100_000, seed: 1 };

/** The job or the table that the address names, or else the example. */
async function open(signal: AbortSignal): Promise<Showing> {
  refreshRecentJobs();
  // Without the signal: the form needs its presets even if the user has gone on to something else.
  offerPresets(await callForJson<AnyPreset[]>("presets?all=true&outputs=true"), FIRST_PRESET);
  const id = linkedJob();
  if (id) return openJob(id, signal);
  const table = await openLinkedTable(signal);
  if (table) return table;
  const result = await callForJson<RunResult>("approximate", { body: EXAMPLE, signal });
  return (shown) => {
    showSubject({ ...result, ...describeOracle(EXAMPLE.oracle) });
    showRecipe({ path: "approximate", payload: { json: EXAMPLE } }, sampling(EXAMPLE));
    return showApproximation(result, EXAMPLE.oracle, shown);
  };
}

async function run(signal: AbortSignal): Promise<Showing> {
  if (chosenSource() === "table") return fitTable(signal);
  const request = readRequest();
  return startJob("approximate", request, signal, request.oracle);
}

async function compare(): Promise<Showing | undefined> {
  const request = readRequest();
  checkComparable(request);
  return mayCompare(request) ? showComparison(request) : undefined;
}

/** While a bench job is on show, a file is its filled table, unless the form has been turned to fitting one. */
function dropTargetAt(under: Node): DropTarget {
  return isBenchOnShow() && (chosenSource() !== "table" || bench.contains(under)) ? roundDrop : tableDrop;
}

setUpRequestForm();
setUpRecentJobs(forgetJob);
setUpKeyForm(() => present(open));
onSubmit(requestForm, () => present(run));
onFileDrop(dropTargetAt);
byId("compare").addEventListener("click", () => present(compare));
addEventListener("hashchange", () => present(open));
present(open);
