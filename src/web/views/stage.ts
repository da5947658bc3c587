import { service } from "../api/client.ts";
import { byId } from "../dom.ts";
import { linkedJob, setLinkedJob } from "../job-link.ts";
import { Latest } from "../latest.ts";
import { refreshRecentJobs } from "./jobs/recent-jobs.ts";
import { clearTrouble, reportFailure } from "./notices.ts";

/*
 * The stage shows one thing at a time. What the user asks for replaces it only once the service has accepted that, so
 * a typing mistake leaves a result in place and a running job followed.
 */

const PARTS = ["result", "comparison", "table", "deleted"] as const;

const stage = byId("stage");
const requests = new Latest();
const showings = new Latest();

service.addEventListener("recovered", () => {
  byId("trouble").replaceChildren();
  refreshRecentJobs();
});

// A link to #stage would replace the job in the address.
byId("to-stage").addEventListener("click", () => stage.focus());

/** Keeps its part of the stage up to date until the signal aborts. */
export type Showing = (signal: AbortSignal) => Promise<void>;

/** Asks the service for something, and shows it unless the user has asked for something else meanwhile. */
export async function present(
  ask: (signal: AbortSignal) => Promise<Showing | undefined>,
  form?: HTMLElement,
): Promise<void> {
  const asking = requests.start();
  clearTrouble();
  stage.ariaBusy = "true";
  const accepted = ask(asking).then((show) => {
    if (!show || asking.aborted) return;
    const showing = showings.start();
    reportFailure(show(showing), showing);
  });
  await reportFailure(accepted, asking, form);
  if (!asking.aborted) stage.ariaBusy = "false";
}

/** Without a part, the stage is left empty. */
export function reveal(part: (typeof PARTS)[number] | undefined, jobId?: string): void {
  const isAtWorkOnIt = jobId === linkedJob() && byId("bench").contains(document.activeElement);
  for (const id of PARTS) byId(id).hidden = id !== part;
  // A job shows this itself, if it needs it.
  byId("going-on").hidden = true;
  setLinkedJob(jobId);
  refreshRecentJobs();
  // On a narrow screen the stage lies above the form, out of sight of whoever has just pressed its button.
  const { top } = stage.getBoundingClientRect();
  // Safari gives no focus to a button that is tapped.
  const wasAsked = document.activeElement !== document.body || navigator.userActivation?.isActive;
  if (wasAsked && !isAtWorkOnIt && (top < 0 || top > innerHeight / 2)) stage.scrollIntoView();
}
