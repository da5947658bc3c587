import type { YScale } from "../../math/link.ts";
import type { ToY } from "./language.ts";

export const SERIES_FOR: Record<YScale, string> = { linear: "", log: " for ln y", logit: " for logit y" };

/** The expression for t from those for x, a and b. On a log scale, `log` is the language's name for ln. */
export function unitOf(symbols: string[], log: string | undefined): string {
  const [x, low, high] = symbols.map((symbol) => (log ? `${log}(${symbol})` : symbol));
  return `((${x} - ${low}) - (${high} - ${x})) / (${high} - ${low})`;
}

export function toYOn(yScale: YScale): ToY {
  return (p, exp, logistic = `1 / (1 + ${exp}(-(${p})))`) =>
    ({ linear: p, log: `${exp}(${p})`, logit: logistic })[yScale];
}
