import { invalidField } from "../api/client.ts";
import { byId } from "../dom.ts";
import { numeralsIn } from "./lists.ts";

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

export function numbersIn(id: string, pointer: string): number[] | undefined {
  const text = textIn(id);
  const numbers = numeralsIn(text ?? "", pointer).flatMap((numeral) => parse(numeral, pointer, "-9999 or 1e30") ?? []);
  return numbers.length > 0 ? numbers : undefined;
}

/** Options that are typed as in a URL. */
export function queryIn(id: string): Record<string, string> {
  return Object.fromEntries(new URLSearchParams(textIn(id)));
}

export function isTicked(id: string): true | undefined {
  return (!control(id).closest("[hidden]") && control(id).checked) || undefined;
}

/** A count may have its thousands grouped. In other numbers a comma could be a decimal mark. */
export function countIn(id: string, pointer: string): number | undefined {
  const text = textIn(id)?.replace(/^\d{1,3}([, _]\d{3})+$/, (grouped) => grouped.replace(/\D/g, ""));
  return parse(text, pointer, "500 or 1e6");
}

/** Both ends or neither, where an end that is not typed is that of `usual`. */
export function domainIn(prefix: string, pointer: string, usual?: number[]): [number, number] | undefined {
  const typed = [numberIn(`${prefix}from`, pointer), numberIn(`${prefix}to`, pointer)];
  if (typed.every((end) => end === undefined)) return undefined;
  const [a, b] = typed.map((end, i) => end ?? usual?.[i]);
  if (a === undefined || b === undefined) throw invalidField(pointer, "must have both ends");
  return [a, b];
}

export function objectIn(id: string, pointer: string): object | undefined {
  const refusal = (reason: string): Error => invalidField(pointer, `Write a JSON object, in braces${reason}`);
  const text = textIn(id);
  if (text === undefined) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw refusal(`: ${(error as Error).message}`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw refusal("");
  return value;
}

/** A browser refuses to read a file that was saved again after it was chosen. */
export async function contentsOf(file: File): Promise<Blob> {
  const bytes = await file.arrayBuffer().catch(() => {
    throw invalidField("/oracle", "The file cannot be read, or has changed. Choose it again");
  });
  return new Blob([bytes]);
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
