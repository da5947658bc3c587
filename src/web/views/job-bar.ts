import type { Job, Progress } from "../api/types.ts";
import { byId } from "../dom.ts";
import { setValues } from "../form/controls.ts";
import { capitalised, count } from "../format.ts";
import { linkTo } from "../job-link.ts";

/** Four times the samples halve the noise in a result. */
const REFINEMENT = 4;

const bar = byId<HTMLProgressElement>("job-progress");

export function isActive({ status }: Progress): boolean {
  return status === "queued" || status === "running";
}

export function showProgress(job: Progress): void {
  const { samplesUsed, budget } = job.progress;
  showStatus(capitalised(job.status), job.status);
  bar.max = budget;
  bar.value = samplesUsed;
  byId("job-samples").textContent = `${count(samplesUsed)} of ${count(budget)} samples`;
  byId<HTMLAnchorElement>("job-link").href = linkTo(job.id);
  for (const part of [bar, byId("cancel"), byId("waiting")]) part.hidden = !isActive(job);
  byId("refine").hidden = true;
}

export function showDisconnected(): void {
  showStatus("Reconnecting…", "warning");
}

/** An unfinished job is offered to go on as it was asked, and a finished one with more samples. */
export function showEnd(job: Job): void {
  const { budget, tolerance } = job.request;
  showProgress(job);
  byId("refine").hidden = false;
  byId("resume").textContent = job.result ? "Refine" : "Resume";
  setValues({
    "new-budget": count(job.result ? REFINEMENT * budget : budget),
    "new-tolerance": tolerance && job.result?.stoppedBy === "tolerance" ? tolerance / Math.sqrt(REFINEMENT) : tolerance,
  });
}

function showStatus(text: string, tone: string): void {
  const status = byId("job-status");
  status.className = `status ${tone}`;
  // A screen reader would announce the same text again.
  if (status.textContent !== text) status.textContent = text;
}
