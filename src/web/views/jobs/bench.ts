import { count } from "../../../results/wording.ts";
import { callForJson, callForText, Refusal } from "../../api/client.ts";
import type { Job, Progress } from "../../api/types.ts";
import { byId, element } from "../../dom.ts";
import { contentsOf, control, textIn } from "../../form/controls.ts";
import { clearMessages } from "../../form/messages.ts";
import type { DropTarget } from "../../form/table-drop.ts";
import { Latest } from "../../latest.ts";
import { download } from "../export/take-away.ts";
import { reportFailure } from "../notices.ts";
import { shortId } from "./describe-oracle.ts";
import { isActive, showProgress } from "./job-bar.ts";
import { refreshRecentJobs } from "./recent-jobs.ts";

const PLANNING_POLL_MS = 400;
const MOST_ERRORS = 3;

export const bench = byId("bench");
const filled = control("filled");
const looks = new Latest();
let shown: Job;

export const roundDrop: DropTarget = {
  invitation: "Drop the filled table to hand it in",
  take: ([file]) => reportFailure(tell(shown, file), undefined, bench),
};

byId("download-round").addEventListener("click", () => reportFailure(downloadRound(shown.id)));
filled.addEventListener("change", () => filled.files?.length && roundDrop.take(filled.files));

export function openBench(job: Job): void {
  byId("told").textContent = "";
  bench.hidden = false;
  showRound(job);
}

export function closeBench(): void {
  looks.stop();
  // Whoever has just handed in the last table would otherwise be left nowhere.
  if (bench.contains(document.activeElement)) byId("job-csv").focus({ preventScroll: true });
  bench.hidden = true;
}

/** Events carry no round, and none comes when the planning of one ends. So this asks, until there is one. */
export async function refreshRound(id: string, following: AbortSignal): Promise<void> {
  const signal = AbortSignal.any([following, looks.start()]);
  const job = await callForJson<Job>(`jobs/${id}`, { signal }).catch(() => undefined);
  if (signal.aborted || (job && !isActive(job))) return;
  if (job) showRound(job);
  if (job?.round) refreshRecentJobs();
  else setTimeout(() => signal.aborted || refreshRound(id, following), PLANNING_POLL_MS);
}

function showRound(job: Job): void {
  shown = job;
  showProgress(job);
  const { round, progress } = job;
  if (!round) {
    byId("round").textContent = "Planning the next round…";
    return;
  }
  const { number, samples, told } = round;
  const isLast = progress.samplesUsed - told + samples >= progress.budget;
  const name = `Round ${number}${isLast ? ", the last" : ""}`;
  const open = `${count(samples - told)} of its ${count(samples)} rows ${samples - told === 1 ? "is" : "are"} open.`;
  byId("round").replaceChildren(element("strong", "", `${name}:`), ` ${open}`);
}

/** Asked for as a table and without a count, a round has every row that is not told, whoever holds a lease on it. */
async function downloadRound(id: string): Promise<void> {
  const table = await callForText(`jobs/${id}/ask`, { body: {}, headers: { accept: "text/csv" } });
  // The ask may have waited for a new round, or for the job's end.
  const { round } = await callForJson<Job>(`jobs/${id}`);
  if (round) download(`${shortId(id)}-round-${round.number}.csv`, table);
}

/** Nothing aborts this: the samples are paid for, whatever the user looks at next. */
async function tell({ id, progress: before }: Job, file: File): Promise<void> {
  clearMessages(bench);
  byId("told").textContent = "";
  // A browser says nothing when the file that it has is chosen again.
  const body = await contentsOf(file).finally(() => Object.assign(filled, { value: "" }));
  const path = `jobs/${id}/tell?${new URLSearchParams(textIn("filled-options"))}`;
  const { progress } = await callForJson<Progress>(path, { body }).catch((error) => {
    throw error instanceof Refusal ? abridged(error) : error;
  });
  if (shown.id !== id) return;
  const news = progress.samplesUsed - before.samplesUsed;
  shown = { ...shown, progress };
  byId("told").className = news > 0 ? "succeeded" : "warning";
  byId("told").textContent =
    news > 0
      ? `Took ${count(news)} new ${news === 1 ? "row" : "rows"} from ${file.name}.`
      : `${file.name} has no new y.`;
}

/** A table of another job is wrong in every row. */
function abridged({ problem }: Refusal): Refusal {
  if (!problem.errors) return new Refusal(problem);
  const more = problem.errors.length > MOST_ERRORS ? "More rows are refused. " : "";
  const outcome = { pointer: "", detail: `${more}Nothing of this table was taken, and nothing earlier is lost.` };
  return new Refusal({ ...problem, errors: [...problem.errors.slice(0, MOST_ERRORS), outcome] });
}
