import { invalidField } from "../api/client.ts";

const COMMA_IN_DIGITS = /([\d.]*\d|(?<![^\s-])),(?=(\d[\d.]*))/g;
const SPACED_THOUSANDS = /(?<![\d.])(\d{1,3})\s(\d{3})(?!\d)/;

/** Refuses a list in which two items may be one number, as 0,3 is in much of the world. 0.2,0.5 can only be two. */
export function checkCommas(text: string, pointer: string): void {
  const [, a, b] = [...text.matchAll(COMMA_IN_DIGITS)].find(([, ...sides]) => !sides.every(hasPoint)) ?? [];
  if (b !== undefined) throw ambiguous(pointer, `${a},${b}`, "a decimal point, and a space after each comma");
}

/** The numbers of a list, still as text. Commas, semicolons or spaces part them, in brackets or not. */
export function numeralsIn(text: string, pointer: string): string[] {
  checkCommas(text, pointer);
  const grouped = SPACED_THOUSANDS.exec(text)?.[0];
  if (grouped) throw ambiguous(pointer, grouped, "no space within a number, and a comma and a space between two");
  return text.match(/[^\s,;[\]]+/g) ?? [];
}

/** Words with commas between them. If any holds a comma, they are written as a JSON array. */
export function choicesIn(text: string, pointer: string): string[] {
  if (/^\[\s*"/.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      throw invalidField(pointer, 'must be written as in fifo, priority or as in ["a, b", "c"]');
    }
  }
  checkCommas(text, pointer);
  return text.split(",").map((choice) => choice.trim());
}

export function writeChoices(choices: string[]): string {
  return choices.some((choice) => /,|^\[/.test(choice)) ? JSON.stringify(choices) : choices.join(", ");
}

function hasPoint(numeral: string): boolean {
  return numeral.includes(".");
}

function ambiguous(pointer: string, text: string, remedy: string): Error {
  return invalidField(pointer, `“${text}” may be one number or two. Write ${remedy}, as in 0.3, 5.`);
}
