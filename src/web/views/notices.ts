import type { FailureCode } from "../../failure.ts";
import type { Warning } from "../../methods/result.ts";
import { Refusal } from "../api/client.ts";
import type { Problem } from "../api/types.ts";
import { byId, element, prose } from "../dom.ts";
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
};

function notice(tone: Tone, title: string, text: string): HTMLElement {
  return element("div", `notice ${tone}`, element("strong", "", title), element("p", "", ...prose(text)));
}

export function warningTitle({ code }: Warning): string {
  return WARNINGS[code][0];
}

/** The warning in full, to go with its result. Its field is marked too. */
export function warningNotice({ code, message }: Warning): HTMLElement {
  return noticeWithField("warning", WARNINGS[code], message);
}

export function failureNotice({ code, detail, errors }: Problem): HTMLElement {
  const [title, pointer = errors?.[0]?.pointer] = FAILURES[code] ?? ["That did not work"];
  return noticeWithField("error", [title, pointer], detail);
}

function noticeWithField(tone: Tone, [title, pointer]: Meaning, text: string): HTMLElement {
  const field = pointer === undefined ? undefined : fieldFor(requestForm, pointer);
  if (field) showBeside(field, tone, title);
  return notice(tone, title, text);
}

/** Says why something that the user asked for was not done: beside the fields of `form`, as far as it concerns them. */
function showTrouble(error: unknown, form: HTMLElement = requestForm): void {
  const problem: Problem = error instanceof Refusal ? error.problem : { code: "internal", detail: String(error) };
  if (problem.code === "unauthorized") askForKey();
  else if (!showBesideFields(problem, form)) {
    byId("trouble").replaceChildren(failureNotice(problem));
    byId("trouble").scrollIntoView({ block: "nearest" });
  }
}

function showBesideFields({ code, detail, errors }: Problem, form: HTMLElement): boolean {
  const concerns = FAILURES[code]?.[1];
  const placed = (errors ?? (concerns ? [{ pointer: concerns, detail }] : [])).flatMap(({ pointer, detail }) => {
    const field = fieldFor(form, pointer);
    if (!field) return [];
    // A field that holds several options has to say which one is meant.
    showBeside(field, "error", detail, "several" in field.dataset ? pointer.split("/").at(-1) : undefined);
    return [field];
  });
  if (placed.length > 0) focusOn(placed[0]);
  return placed.length === (errors?.length ?? 1);
}

export function clearTrouble(): void {
  byId("trouble").replaceChildren();
  clearMessages(document.body);
}

/** For work that nobody awaits. Work that newer work has replaced ends in silence. */
export function reportFailure(work: Promise<unknown>, signal?: AbortSignal, form?: HTMLElement): Promise<unknown> {
  return work.catch((error) => signal?.aborted || showTrouble(error, form));
}
