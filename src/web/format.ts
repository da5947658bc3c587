import type { Domain } from "../math/chebyshev/domain.ts";

const MOST_DIGITS = 17;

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

export function count(value: number): string {
  return value.toLocaleString("en-US");
}

export function interval([a, b]: Domain, resolution = (b - a) * 1e-6): string {
  return `[${figureTo(a, resolution)},\u00a0${figureTo(b, resolution)}]`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
