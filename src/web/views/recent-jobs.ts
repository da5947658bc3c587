import { callForJson } from "../api/client.ts";
import type { Job } from "../api/types.ts";
import { byId, element } from "../dom.ts";
import { capitalised, count } from "../format.ts";
import { linkedJob, linkTo } from "../job-link.ts";
import { Latest } from "../latest.ts";
import { describeOracle } from "./describe-oracle.ts";
import { isActive } from "./job-bar.ts";

const LISTED = 8;
const POLL_MS = 3000;
const WHEN = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });

const list = byId("recent-jobs");
const latest = new Latest();

/** Lists the newest jobs, and does so again for as long as one of them is active. */
export async function refreshRecentJobs(): Promise<void> {
  const signal = latest.start();
  const page = await callForJson<{ jobs: Job[] }>(`jobs?limit=${LISTED}`, { signal }).catch(() => undefined);
  if (signal.aborted) return;

  const focused = list.querySelector(":focus")?.getAttribute("href");
  const instead = page ? "None yet. Each run from here is kept as a job." : "The jobs cannot be listed now.";
  list.replaceChildren(...(page?.jobs.length ? page.jobs.map(itemOf) : [element("li", "hint", instead)]));
  list.querySelector<HTMLElement>(`[href="${focused}"]`)?.focus({ preventScroll: true });
  if (page?.jobs.some(isActive)) setTimeout(() => signal.aborted || refreshRecentJobs(), POLL_MS);
}

function itemOf({ id, status, progress, createdAt, request }: Job): HTMLElement {
  const link = element(
    "a",
    "",
    element("span", "name", describeOracle(request.oracle).title),
    element("span", `status ${status}`, capitalised(status)),
    element("span", "hint", `${count(progress.samplesUsed)} samples · ${WHEN.format(new Date(createdAt))}`),
  );
  link.href = linkTo(id);
  link.ariaCurrent = String(id === linkedJob());
  return element("li", "", link);
}
