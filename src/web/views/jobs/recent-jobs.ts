import { count } from "../../../results/wording.ts";
import { call, callForJson, isGone, withQuery } from "../../api/client.ts";
import type { Job } from "../../api/types.ts";
import { byId, element } from "../../dom.ts";
import { control } from "../../form/controls.ts";
import { button } from "../../form/fields.ts";
import { figure, interval } from "../../format.ts";
import { linkedJob, linkTo } from "../../job-link.ts";
import { Latest } from "../../latest.ts";
import { METHODS } from "../../methods.ts";
import { reportFailure } from "../notices.ts";
import { Pager } from "../pager.ts";
import { describeJob, nameOf, shortId } from "./describe-oracle.ts";
import { isActive, statusOf } from "./job-bar.ts";

const LISTED = 8;
const POLL_MS = 3000;
/** The service's limit on a page. */
const MOST_AT_ONCE = 1000;
/** Each reads about 2,000 jobs. A waiting job that is older than those is listed in its place by age. */
const MOST_PAGES_FOR_WAITING = 3;
const WHEN = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });

const list = byId("recent-jobs");
const search = control("job-search");
const pager = new Pager(byId("job-pager"), "jobs", LISTED, refreshRecentJobs);
const latest = new Latest();
let onDeleted: (id: string) => void;

export function setUpRecentJobs(afterDeleting: (id: string) => void): void {
  onDeleted = afterDeleting;
  search.addEventListener("input", () => {
    pager.turnTo(0);
    refreshRecentJobs();
  });
}

/** Lists a page of jobs, and does so again for as long as one of them is at work. One that waits for a person is not. */
export async function refreshRecentJobs(): Promise<void> {
  const signal = latest.start();
  const label = search.value.trim() || undefined;
  const jobs = await firstJobs(pager.offset + LISTED + 1, label, signal).catch(() => undefined);
  if (signal.aborted) return;
  if (!jobs) return showItems([], "The jobs cannot be listed now.");

  if (pager.offset >= jobs.length) pager.turnTo(jobs.length - 1);
  const page = jobs.slice(pager.offset, pager.offset + LISTED);
  pager.show(jobs.length, false);
  search.hidden = !search.value && jobs.length === 0;
  const none = "None yet. A run is kept here as a job, but the fit of a table is not.";
  showItems(page, label ? "No job has these words in its name." : none);
  if (page.some((job) => isActive(job) && !job.round)) setTimeout(() => signal.aborted || refreshRecentJobs(), POLL_MS);
}

/** Those that wait for a person, and then the rest, each newest first. There may be more than `wanted`. */
async function firstJobs(wanted: number, label: string | undefined, signal: AbortSignal): Promise<Job[]> {
  const read = async (status: "waiting" | undefined, mostPages: number): Promise<Job[]> => {
    const jobs: Job[] = [];
    let path: string | undefined = withQuery("jobs", { limit: Math.min(wanted, MOST_AT_ONCE), label, status });
    for (let pages = 0; path && jobs.length < wanted && pages < mostPages; pages++) {
      const page: { jobs: Job[]; next?: string } = await callForJson(path, { signal, isBackground: true });
      jobs.push(...page.jobs);
      path = page.next?.slice(1);
    }
    return jobs;
  };
  const both = await Promise.all([read("waiting", MOST_PAGES_FOR_WAITING), read(undefined, Infinity)]);
  return [...new Map(both.flat().map((job) => [job.id, job])).values()];
}

function showItems(jobs: Job[], instead: string): void {
  const focused = list.querySelector(":focus")?.id;
  list.replaceChildren(...(jobs.length > 0 ? jobs.map(itemOf) : [element("li", "hint", instead)]));
  if (focused) (document.getElementById(focused) ?? byId("recent-title")).focus({ preventScroll: true });
}

async function remove(job: Job): Promise<void> {
  const samples = count(job.progress.samplesUsed);
  if (!confirm(`Delete ${nameOf(job)} and its ${samples} samples? This cannot be undone.`)) return;
  await call(`jobs/${job.id}`, { method: "DELETE" }).catch((error) => isGone(error) || Promise.reject(error));
  onDeleted(job.id);
  await refreshRecentJobs();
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
  link.id = `open-${id}`;
  const deleter = button("delete", "×", () => reportFailure(remove(job)));
  Object.assign(deleter, { id: `delete-${id}`, title: "Delete", ariaLabel: `Delete ${nameOf(job)}` });
  return element("li", "", link, deleter);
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
