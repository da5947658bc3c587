import { count } from "../../../results/wording.ts";
import { callForJson } from "../../api/client.ts";
import type { Job } from "../../api/types.ts";
import { byId, element } from "../../dom.ts";
import { figure, interval } from "../../format.ts";
import { linkedJob, linkTo } from "../../job-link.ts";
import { Latest } from "../../latest.ts";
import { METHODS } from "../../methods.ts";
import { describeJob, shortId } from "./describe-oracle.ts";
import { isActive, statusOf } from "./job-bar.ts";

const LISTED = 8;
const POLL_MS = 3000;
const WHEN = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });

const list = byId("recent-jobs");
const latest = new Latest();

/** Lists the newest jobs, and does so again for as long as one of them is at work. One that waits for a person is not. */
export async function refreshRecentJobs(): Promise<void> {
  const signal = latest.start();
  const page = await callForJson<{ jobs: Job[] }>(`jobs?limit=${LISTED}`, { signal }).catch(() => undefined);
  if (signal.aborted) return;

  const focused = list.querySelector(":focus")?.getAttribute("href");
  const instead = page ? "None yet. Each run from here is kept as a job." : "The jobs cannot be listed now.";
  list.replaceChildren(...(page?.jobs.length ? page.jobs.map(itemOf) : [element("li", "hint", instead)]));
  list.querySelector<HTMLElement>(`[href="${focused}"]`)?.focus({ preventScroll: true });
  if (page?.jobs.some((job) => isActive(job) && !job.round))
    setTimeout(() => signal.aborted || refreshRecentJobs(), POLL_MS);
}

function itemOf(job: Job): HTMLElement {
  const { id, progress, createdAt } = job;
  const [status, tone] = statusOf(job);
  const link = element(
    "a",
    "",
    element("span", "name", describeJob(job).title),
    element("span", `status ${tone}`, status),
    element("span", "hint", traitsOf(job).join(" · ")),
    element("span", "hint", `${count(progress.samplesUsed)} samples · ${WHEN.format(new Date(createdAt))}`),
  );
  link.href = linkTo(id);
  link.ariaCurrent = String(id === linkedJob());
  return element("li", "", link);
}

/** What tells a job from others on the same oracle. */
function traitsOf({ id, request, resumedFrom }: Job): string[] {
  const { domain, variables, goal, method, xScale, yScale = "linear", split } = request;
  return [
    `#${shortId(id)}`,
    domain ? interval(domain) : variables.map(({ name }) => name).join(", "),
    goal?.type === "crossing" ? `crossing of ${figure(goal.level, 6)}` : goal?.type,
    method !== "adaptive" && METHODS[method].name,
    xScale === "log" && "log x",
    yScale !== "linear" && `${yScale} y`,
    split && "in pieces",
    resumedFrom && `from #${shortId(resumedFrom)}`,
  ].filter((trait) => typeof trait === "string");
}
