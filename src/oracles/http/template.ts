/** What the strings "{x}", "{seed}" and "{n}" stand for in one call. */
interface Placeholders {
  x: number | number[];
  seed: number;
  n: number | number[];
}

export const MAX_TEMPLATE_DEPTH = 32;

export function fillTemplate(template: unknown, values: Placeholders): unknown {
  if (template === "{x}") return values.x;
  if (template === "{seed}") return values.seed;
  if (template === "{n}") return values.n;
  if (Array.isArray(template)) return template.map((item) => fillTemplate(item, values));
  if (!isContainer(template)) return template;
  return Object.fromEntries(Object.entries(template).map(([key, item]) => [key, fillTemplate(item, values)]));
}

export function countPlaceholders(template: unknown, name: keyof Placeholders): number {
  if (!isContainer(template)) return template === `{${name}}` ? 1 : 0;
  return Object.values(template).reduce((sum: number, item) => sum + countPlaceholders(item, name), 0);
}

export function isWithinDepth(template: unknown, levels = MAX_TEMPLATE_DEPTH): boolean {
  if (!isContainer(template)) return true;
  return levels > 0 && Object.values(template).every((item) => isWithinDepth(item, levels - 1));
}

export function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** URL encoders, `new URL` among them, turn the braces into %7B and %7D. */
const IN_URL = /(?:\{|%7[Bb])(x|seed)(?:\}|%7[Dd])/g;

export function urlHoldsX(url: string): boolean {
  return Array.from(url.matchAll(IN_URL)).some(([, name]) => name === "x");
}

export function fillUrl(url: string, values: Placeholders): string {
  return url.replace(IN_URL, (_, name: "x" | "seed") => encodeURIComponent(String(values[name])));
}
