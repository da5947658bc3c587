import { element, prose } from "../dom.ts";

export type Tone = "warning" | "error";

/** The service words many a mistake as the rest of a sentence whose subject is the field. */
const LACKS_SUBJECT = /^(must|is|may|has|cannot|applies|does)\b/;
const CONTROLS = "input, select, textarea";

let messagesMade = 0;

/** The field in use that claims the pointer, or else the nearest part of the request that holds it. */
export function fieldFor(form: HTMLElement, pointer: string): HTMLElement | undefined {
  const fields = [...form.querySelectorAll<HTMLElement>("[data-pointer]")].filter((one) => !one.closest("[hidden]"));
  const steps = pointer.split("/");
  const claims = steps.map((_, i) => steps.slice(0, i + 1).join("/")).flatMap((part) => [part, `${part}/*`]);
  for (const claim of claims.reverse()) {
    const field = fields.find(({ dataset }) => dataset.pointer?.split(" ").includes(claim));
    if (field && (claim !== `${pointer}/*` || pointer === "")) return field;
  }
  return undefined;
}

/** Shows a message under a field, and ties it to the field's controls for a screen reader. */
export function showBeside(field: HTMLElement, tone: Tone, text: string, subject?: string): void {
  const name = subject ?? field.querySelector("label, .label")?.textContent;
  const sentence = `${LACKS_SUBJECT.test(text) ? `${name} ` : ""}${text}${/[.?!]$/.test(text) ? "" : "."}`;
  const message = element("p", `message ${tone}`, ...prose(sentence));
  message.id = `message-${++messagesMade}`;
  field.insertBefore(message, field.querySelector(":scope > .hint"));
  field.closest("details")?.setAttribute("open", "");
  for (const control of field.querySelectorAll(CONTROLS)) {
    control.setAttribute("aria-describedby", [...field.querySelectorAll(".message")].map(({ id }) => id).join(" "));
    if (tone === "error") control.ariaInvalid = "true";
  }
}

export function focusOn(field: HTMLElement): void {
  field.querySelector<HTMLElement>(CONTROLS)?.focus();
}

export function clearMessages(within: HTMLElement): void {
  for (const message of within.querySelectorAll(".message")) message.remove();
  for (const control of within.querySelectorAll(CONTROLS))
    for (const name of ["aria-describedby", "aria-invalid"]) control.removeAttribute(name);
}
