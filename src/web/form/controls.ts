import { invalidField } from "../api/client.ts";
import { byId } from "../dom.ts";

export function control(id: string): HTMLInputElement {
  return byId(id);
}

/** What is typed in a control, unless it is empty or does not apply to the chosen source and method. */
export function textIn(id: string): string | undefined {
  return (!control(id).closest("[hidden]") && control(id).value.trim()) || undefined;
}

/** The service judges a number's range; only what is no number at all is refused here. */
export function numberIn(id: string, pointer: string): number | undefined {
  return parse(textIn(id), pointer, "0.25 or 1e-3");
}

/** Numbers with commas or spaces between them, in brackets or not. */
export function numbersIn(id: string, pointer: string): number[] | undefined {
  return textIn(id)
    ?.match(/[^\s,;[\]]+/g)
    ?.flatMap((text) => parse(text, pointer, "-9999 or 1e30") ?? []);
}

export function isTicked(id: string): true | undefined {
  return (!control(id).closest("[hidden]") && control(id).checked) || undefined;
}

/** A count may have its thousands grouped. In other numbers a comma could be a decimal mark. */
export function countIn(id: string, pointer: string): number | undefined {
  const text = textIn(id)?.replace(/^\d{1,3}([, _]\d{3})+$/, (grouped) => grouped.replace(/\D/g, ""));
  return parse(text, pointer, "500 or 1e6");
}

function parse(text: string | undefined, pointer: string, examples: string): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text.replaceAll("−", "-"));
  if (!Number.isFinite(value)) throw invalidField(pointer, `must be a number, written like ${examples}`);
  return value;
}

export function setValues(values: Record<string, string | number | undefined>): void {
  for (const [id, value] of Object.entries(values)) control(id).value = String(value ?? "");
}
