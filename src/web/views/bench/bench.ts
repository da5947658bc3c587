import { count } from "../../../results/wording.ts";
import { callForJson } from "../../api/client.ts";
import type { Job } from "../../api/types.ts";
import { byId, element } from "../../dom.ts";
import { control } from "../../form/controls.ts";
import { clearMessages } from "../../form/messages.ts";
import type { DropTarget } from "../../form/table-drop.ts";
import { Latest } from "../../latest.ts";
import { isActive, showProgress } from "../jobs/job-bar.ts";
import { refreshRecentJobs } from "../jobs/recent-jobs.ts";
import { reportFailure } from "../notices.ts";
import { downloadRound, showTold, tellFile } from "./files.ts";
import { foldSheet, openSheet, refreshSheet } from "./sheet.ts";

const PLANNING_POLL_MS = 400;

export const bench = byId("bench");
const files = byId<HTMLDetailsElement>("bench-files");
const filled = control("filled");
const looks = new Latest();
let shown: Job;
/** Puts the job on the stage afresh, as a correction may have set it going again. */
let showAgain: () => void;
/** Whether the job ends because of a correction, after which the user will want to go on with the table. */
let isCorrecting = false;

export const roundDrop: DropTarget = {
  invitation: "Drop the filled table to hand it in",
  take: ([file]) => reportFailure(handIn(shown, file), undefined, bench),
};

byId("download-round").addEventListener("click", () => reportFailure(downloadRound(shown.id)));
filled.addEventListener("change", () => filled.files?.length && roundDrop.take(filled.files));

export function isBenchOnShow(): boolean {
  return !bench.closest("[hidden]");
}

/** An ask-and-tell job has a bench, also after its end. `successor` is the job that now has its samples. */
export function showBench(job: Job, successor: Job | undefined, again: () => void): void {
  looks.stop();
  bench.hidden = job.request.oracle.type !== "ask-tell";
  if (bench.hidden) return;
  if (shown?.id !== job.id) {
    byId("told").textContent = "";
    control("filled-replace").checked = false;
    files.open = isActive(job);
    isCorrecting = false;
  }
  showAgain = again;
  showRound(job);
  byId("sample-sheet").hidden = successor !== undefined;
  if (!successor) openSheet(job, (hasCorrected) => afterTell(job.id, hasCorrected));
}

export function showBenchEnded(job: Job): void {
  looks.stop();
  showRound(job);
  refreshSheet();
  if (isCorrecting || !job.result) return;
  foldSheet();
  // Whoever has just handed in the last table would otherwise be left nowhere.
  if (files.contains(document.activeElement)) files.querySelector("summary")?.focus({ preventScroll: true });
  files.open = false;
}

/** Events carry no round, and none comes when the planning of one ends. So this asks, until there is one. */
export async function refreshRound(id: string, following: AbortSignal): Promise<void> {
  const signal = AbortSignal.any([following, looks.start()]);
  const job = await callForJson<Job>(`jobs/${id}`, { signal, isBackground: true }).catch(() => undefined);
  if (signal.aborted || (job && !isActive(job))) return;
  if (job) showRound(job);
  if (!job?.round) return void setTimeout(() => signal.aborted || refreshRound(id, following), PLANNING_POLL_MS);
  isCorrecting = false;
  refreshRecentJobs();
  refreshSheet();
}

function showRound(job: Job): void {
  shown = job;
  showProgress(job);
  for (const id of ["round", "take-round"]) byId(id).hidden = !isActive(job);
  const { round, progress } = job;
  if (!round) {
    byId("round").textContent = progress.samplesUsed < progress.budget ? "Planning the next round…" : "Fitting…";
    return;
  }
  const { number, samples, told } = round;
  const isLast = progress.samplesUsed - told + samples >= progress.budget;
  const name = `Round ${number}${isLast ? ", the last" : ""}`;
  const open = `${count(samples - told)} of its ${count(samples)} rows ${samples - told === 1 ? "is" : "are"} open.`;
  byId("round").replaceChildren(element("strong", "", `${name}:`), ` ${open}`);
}

async function handIn({ id, progress: before }: Job, file: File): Promise<void> {
  clearMessages(bench);
  byId("told").textContent = "";
  const replace = control("filled-replace").checked;
  const reply = await tellFile(id, file, replace).catch((error) => {
    // The reason goes beside a field in there.
    files.open = true;
    throw error;
  });
  if (shown.id !== id) return;
  shown = { ...shown, progress: reply.progress };
  showTold(file.name, reply.progress.samplesUsed - before.samplesUsed, reply, replace);
  afterTell(id, replace);
  refreshSheet();
}

/** The events of a job that waits bring its news, but a job that has ended sends no more. */
function afterTell(id: string, hasCorrected: boolean): void {
  if (shown.id !== id || !isBenchOnShow()) return;
  isCorrecting = hasCorrected && !shown.round;
  if (isCorrecting || shown.status === "cancelled") showAgain();
}
