import type { FailureCode, FieldError } from "../../failure.ts";
import type { Warning } from "../../warnings.ts";
import { Refusal } from "../api/client.ts";
import type { Problem } from "../api/types.ts";
import { byId, element, prose } from "../dom.ts";
import { textIn } from "../form/controls.ts";
import { askForKey } from "../form/key-form.ts";
import { clearMessages, fieldFor, focusOn, showBeside, type Tone } from "../form/messages.ts";
import { requestForm } from "../form/request-form.ts";

/** A code in plain words, and the part of the request that it concerns. */
type Meaning = [title: string, pointer?: string];

const WARNINGS: Record<Warning["code"], Meaning> = {
  unresolved: ["The function is not resolved on this domain", "/domain"],
  "missing-values": ["Some values are missing", "/oracle"],
  "no-variation": ["Repeated samples never differ", "/oracle"],
  drift: ["The samples drift over time", "/oracle"],
  "tolerance-not-reached": ["The tolerance was not reached", "/tolerance"],
  "sparse-data": ["Part of the domain has no data", "/domain"],
  outliers: ["Some values look like mistakes or error codes", "/missing"],
  "several-blocks": ["The table has several blocks, which were pooled", "/block"],
  "wide-domain": ["The domain spans decades", "/domain"],
  "possible-crossing": ["There may be another crossing", "/budget"],
  "negative-base": ["A negative x may lose its sign to a power", "/oracle"],
  "wide-range": ["Small values are lost beneath the large ones", "/oracle"],
  "correlated-noise": ["The noise is correlated", "/oracle"],
  "outside-region": ["Some samples lie outside the domain, and are left out", "/domain"],
  "changed-oracle": ["The old and the new samples disagree", "/oracle"],
  infeasible: ["No setting surely meets the constraints", "/budget"],
  "other-settings": ["Some samples were taken at other settings than were asked"],
};

const FAILURES: Partial<Record<FailureCode, Meaning>> = {
  "oracle-forbidden": ["The service may not call this URL", "/oracle"],
  "oracle-failed": ["The oracle failed", "/oracle"],
  "oracle-timeout": ["The oracle took too long", "/oracle"],
  "oracle-undefined": ["The function has no value on part of the domain", "/domain"],
  "too-large": ["That is too large", "/oracle"],
  "invalid-request": ["The request has a mistake"],
  "not-found": ["Not found"],
  busy: ["The service is not available"],
  "storage-failed": ["The service could not store the job"],
};

function notice(tone: Tone, title: string, text: string): HTMLElement {
  return element("div", `notice ${tone}`, element("strong", "", title), element("p", "", ...prose(text)));
}

export function warningTitle({ code }: Warning): string {
  return WARNINGS[code][0];
}

/** The warning in full, to go with its result. Its field is marked too. */
export function warningNotice({ code, message }: Warning): HTMLElement {
  const [title, pointer] = WARNINGS[code];
  const isOfGoal = pointer === "/tolerance" && !textIn("tolerance") && textIn("goal-tolerance");
  markField("warning", [title, isOfGoal ? "/goal/tolerance" : pointer]);
  return notice("warning", title, message);
}

/** The failure in full, to go with its job. Its fields are marked too. */
export function failureNotice({ code, detail, errors = [] }: Problem): HTMLElement {
  const meaning = FAILURES[code] ?? ["That did not work"];
  markField("error", meaning);
  for (const error of errors) showBesideField(error, requestForm);
  return notice("error", meaning[0], detail);
}

/** The field of the request's form in which to mend a failure. */
export function fieldToMend({ code, errors }: Problem): HTMLElement | undefined {
  return fieldFor(requestForm, errors?.[0]?.pointer ?? FAILURES[code]?.[1] ?? "");
}

function markField(tone: Tone, [title, pointer]: Meaning): void {
  const field = pointer && fieldFor(requestForm, pointer);
  if (field) showBeside(field, tone, title);
}

function showBesideField({ pointer, detail }: FieldError, form: HTMLElement): HTMLElement | undefined {
  const field = fieldFor(form, pointer);
  // A field that holds several options has to say which one is meant.
  if (field) showBeside(field, "error", detail, "several" in field.dataset ? pointer.split("/").at(-1) : undefined);
  return field;
}

/** Says why something was not done: beside the fields of `form` that it concerns, or else above the stage. */
function showRefusal({ code, detail, errors }: Problem, form: HTMLElement): void {
  const pointer = FAILURES[code]?.[1];
  const fields = (errors ?? (pointer ? [{ pointer, detail }] : [])).map((error) => showBesideField(error, form));
  if (fields[0]) focusOn(fields[0]);
  if (fields.length > 0 && fields.every(Boolean)) return;
  byId("trouble").replaceChildren(failureNotice({ code, detail }));
  byId("trouble").scrollIntoView({ block: "nearest" });
}

export function clearTrouble(): void {
  byId("trouble").replaceChildren();
  clearMessages(document.body);
}

/** For work that nobody awaits. Work that newer work has replaced ends in silence. */
export async function reportFailure(
  work: Promise<unknown>,
  signal?: AbortSignal,
  form: HTMLElement = requestForm,
): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (signal?.aborted) return;
    const problem: Problem = error instanceof Refusal ? error.problem : { code: "internal", detail: String(error) };
    if (problem.code === "unauthorized") askForKey();
    else showRefusal(problem, form);
  }
}
