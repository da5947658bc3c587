import { type Names, namedCoordinates, type SpeltPoint } from "../../math/point.ts";

/** What each string "{name}" stands for in one call. */
type Placeholders = ReadonlyMap<string, unknown>;

export const MAX_TEMPLATE_DEPTH = 32;

/** For a call on one x. "{x}" is all of it, unless a variable has that name. */
export function ofPoint(x: SpeltPoint, seed: number, names: Names): Placeholders {
  return new Map<string, unknown>([["x", x], ["seed", seed], ["n", 1], ...namedCoordinates(x, names)]);
}

/** For a call on a list of x, in which a variable's name stands for the list of its values. */
export function ofList(
  { x, ...others }: { x: SpeltPoint[]; seed: number; n: unknown },
  names: Names = [],
): Placeholders {
  const columns = names.map((name, j): [string, unknown] => [name, x.map((point) => (point as unknown[])[j])]);
  return new Map([...Object.entries({ x, ...others }), ...columns]);
}

export function fillTemplate(template: unknown, values: Placeholders): unknown {
  if (typeof template === "string") return values.get(/^\{(\w+)\}$/.exec(template)?.[1] ?? "") ?? template;
  if (Array.isArray(template)) return template.map((item) => fillTemplate(item, values));
  if (!isContainer(template)) return template;
  return Object.fromEntries(Object.entries(template).map(([key, item]) => [key, fillTemplate(item, values)]));
}

export function countPlaceholders(template: unknown, name: string): number {
  if (!isContainer(template)) return template === `{${name}}` ? 1 : 0;
  return Object.values(template).reduce((sum: number, item) => sum + countPlaceholders(item, name), 0);
}

/** How often a template sends each variable, by its name or within the whole x. */
export function timesSent(template: unknown, names: Names = ["x"]): [name: string, times: number][] {
  const whole = names.includes("x") ? 0 : countPlaceholders(template, "x");
  return names.map((name) => [name, whole + countPlaceholders(template, name)]);
}

export function isWithinDepth(template: unknown, levels = MAX_TEMPLATE_DEPTH): boolean {
  if (!isContainer(template)) return true;
  return levels > 0 && Object.values(template).every((item) => isWithinDepth(item, levels - 1));
}

export function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** URL encoders, `new URL` among them, turn the braces into %7B and %7D. */
const IN_URL = /(?:\{|%7[Bb])(\w+)(?:\}|%7[Dd])/g;

/** A URL's placeholders, as a template. */
export function placeholdersIn(url: string): string[] {
  return Array.from(url.matchAll(IN_URL), ([, name]) => `{${name}}`);
}

/** Whether it holds x, or any part of it. */
export function urlHoldsX(url: string, names?: Names): boolean {
  return timesSent(placeholdersIn(url), names).some(([, times]) => times > 0);
}

export function fillUrl(url: string, values: Placeholders): string {
  return url.replace(IN_URL, (all, name: string) =>
    name !== "n" && values.has(name) ? encodeURIComponent(String(values.get(name))) : all,
  );
}
