import type { Domain } from "../math/chebyshev/domain.ts";
import { LINKS } from "../math/link.ts";
import { clamp } from "../math/statistics/arrays.ts";
import { dateText, isDate } from "../results/plot/dates.ts";
import type { Quantity } from "../results/plot/quantities.ts";
import { count } from "../results/wording.ts";

const MOST_DIGITS = 17;
const PLAIN: Quantity = { name: "x", scale: "linear" };

/** At most `digits` significant digits, with an exponent only for the very small and the very large. */
export function figure(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const isPlain = size === 0 || (size >= 1e-4 && size < 10 ** Math.max(6, digits));
  return (isPlain ? String(rounded) : rounded.toExponential()).replace("e+", "e").replaceAll("-", "−");
}

/** As many digits as it takes to tell values `resolution` apart, and no more. */
export function figureTo(value: number, resolution: number): string {
  if (Math.abs(value) <= resolution / 2) return "0";
  const digits = 1 + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(resolution));
  return figure(value, Math.min(Math.max(digits, 1), MOST_DIGITS));
}

/** A value of a quantity, as a number, a date or a choice. `resolution` is on the quantity's scale. */
export function reading(quantity: Quantity, value: number, resolution: number): string {
  if (quantity.choices) return quantity.choices[clamp(Math.round(value), 0, quantity.choices.length - 1)];
  const { toScale, slope } = LINKS[quantity.scale];
  const fine = resolution * slope(toScale(value));
  return quantity.isDate && isDate(value) ? dateText(value, fine) : figureTo(value, fine);
}

/** The length of an interval on its quantity's scale. */
export function extent({ scale }: Quantity, [a, b]: Domain): number {
  return LINKS[scale].toScale(b) - LINKS[scale].toScale(a);
}

export function interval([a, b]: Domain, resolution = (b - a) * 1e-6, quantity = PLAIN): string {
  // Two dates are too long to keep on one line.
  const space = quantity.isDate ? " " : "\u00a0";
  return `[${reading(quantity, a, resolution)},${space}${reading(quantity, b, resolution)}]`;
}

/** A domain's ends. Each has six digits of its own, however small it is beside the other. */
export function domainText([a, b]: Domain, quantity: Quantity): string {
  if (quantity.isDate) return interval([a, b], extent(quantity, [a, b]) / 100, quantity);
  const end = (x: number): string => figureTo(x, Math.min((b - a) * 1e-6, Math.abs(x) * 1e-5));
  return `[${end(a)},\u00a0${end(b)}]`;
}

export function counted(number: number, one: string, many = `${one}s`): string {
  return `${count(number)} ${number === 1 ? one : many}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Text of at most so many characters, with an ellipsis for what is cut. */
export function shortened(text: string, most: number): string {
  const characters = [...text];
  return characters.length <= most ? text : `${characters.slice(0, Math.max(1, most - 1)).join("")}…`;
}

/** The same with the ellipsis in the middle, since names in one list often differ only at their ends. */
export function abridged(text: string, most: number): string {
  const characters = [...text];
  if (characters.length <= most) return text;
  const tail = Math.floor((most - 1) / 2);
  return shortened(text, most - tail) + characters.slice(characters.length - tail).join("");
}
