import { element, prose } from "../dom.ts";
import { capitalised } from "../format.ts";
import { LACKS_SUBJECT } from "../labels.ts";

export type Tone = "warning" | "error";

const CONTROLS = "input, select, textarea";

let messagesMade = 0;

/** The field in use with the closest claim to a pointer: the pointer itself, then `parent/*`, `parent`, and so on up. */
export function fieldFor(form: HTMLElement, pointer: string): HTMLElement | undefined {
  const claiming = (claim: string): HTMLElement | undefined =>
    [...form.querySelectorAll<HTMLElement>("[data-pointer]")].find(
      (field) => !field.closest("[hidden]") && field.dataset.pointer?.split(" ").includes(claim),
    );
  const parent = pointer.slice(0, pointer.lastIndexOf("/"));
  return claiming(pointer) ?? claiming(`${parent}/*`) ?? (parent ? fieldFor(form, parent) : undefined);
}

/** Shows a message under a field, and ties it to the field's controls for a screen reader. */
export function showBeside(field: HTMLElement, tone: Tone, text: string, subject?: string): void {
  const name = subject ?? field.dataset.subject ?? field.querySelector("label, .label")?.textContent;
  const clause = LACKS_SUBJECT.test(text) ? `${name} ${text}` : capitalised(text);
  const sentence = /[.?!]$/.test(text) ? clause : `${clause}.`;
  const message = element("p", `message ${tone}`, ...prose(sentence));
  message.id = `message-${++messagesMade}`;
  field.insertBefore(message, field.querySelector(":scope > .hint"));
  field.closest("details")?.setAttribute("open", "");
  for (const control of field.querySelectorAll(CONTROLS)) {
    control.setAttribute("aria-describedby", [...field.querySelectorAll(".message")].map(({ id }) => id).join(" "));
    if (tone === "error") control.ariaInvalid = "true";
  }
}

/** On the control that is marked for it, or else the first. */
export function focusOn(field: HTMLElement): void {
  field.closest("details")?.setAttribute("open", "");
  const shown = [...field.querySelectorAll<HTMLElement>(CONTROLS)].filter((one) => !one.closest("[hidden]"));
  (shown.find((one) => "focus" in one.dataset) ?? shown[0])?.focus();
}

export function clearMessages(within: HTMLElement): void {
  for (const message of within.querySelectorAll(".message")) message.remove();
  for (const control of within.querySelectorAll(CONTROLS))
    for (const name of ["aria-describedby", "aria-invalid"]) control.removeAttribute(name);
}
