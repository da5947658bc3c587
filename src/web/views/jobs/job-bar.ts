import { count } from "../../../results/wording.ts";
import type { Job, Progress } from "../../api/types.ts";
import { byId } from "../../dom.ts";
import { capitalised } from "../../format.ts";
import { linkTo } from "../../job-link.ts";
import { nameOf } from "./describe-oracle.ts";

type Standing = Progress & Pick<Job, "round">;

const FAULTS: Record<NonNullable<Progress["retrying"]>["outcome"], string> = {
  timeout: "took too long",
  "connection-error": "could not be reached",
  "error-status": "answered with an error",
  "bad-reply": "gave a reply that cannot be read",
};

const bar = byId<HTMLProgressElement>("job-progress");

export function isActive({ status }: Progress): boolean {
  return status === "queued" || status === "running";
}

export function statusOf({ status, retrying, round }: Standing): [text: string, tone: string] {
  if (retrying) return ["Retrying", "warning"];
  return [round ? "Waiting" : capitalised(status), status];
}

export function showProgress(job: Standing): void {
  const { samplesUsed, budget } = job.progress;
  showStatus(...statusOf(job));
  bar.max = budget;
  bar.value = samplesUsed;
  byId("job-samples").textContent = `${count(samplesUsed)} of ${count(budget)} samples`;
  byId<HTMLAnchorElement>("job-link").href = linkTo(job.id);
  for (const part of [bar, byId("cancel"), byId("waiting")]) part.hidden = !isActive(job);
  showRetrying(job);
}

export function showSuccessor(successor: Job | undefined): void {
  byId("successor").hidden = !successor;
  if (!successor) return;
  Object.assign(byId("successor-link"), { href: linkTo(successor.id), textContent: nameOf(successor) });
}

export function showDisconnected(): void {
  showStatus("Reconnecting…", "warning");
}

function showRetrying({ retrying }: Progress): void {
  byId("retrying").hidden = !retrying;
  if (!retrying) return;
  const attempts = retrying.failures === 1 ? "1 attempt has" : `${count(retrying.failures)} attempts have`;
  byId("retrying").textContent =
    `The oracle ${FAULTS[retrying.outcome]}, and is being tried again. ${attempts} failed since its last answer.`;
}

function showStatus(text: string, tone: string): void {
  const status = byId("job-status");
  status.className = `status ${tone}`;
  // A screen reader would announce the same text again.
  if (status.textContent !== text) status.textContent = text;
}
