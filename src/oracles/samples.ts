import type { Names, SpeltPoint } from "../math/point.ts";
import { sum } from "../math/statistics/arrays.ts";
import { addSample, emptyMoments, type Moments } from "../math/statistics/moments.ts";
import { meansMissing, readNumeral } from "../numerals.ts";
import type { Answer, Plan } from "../samples/samples.ts";
import type { Variable } from "../space/variable.ts";
import { pickEntries, speltAt } from "./plan-points.ts";

/** The sample that an oracle means by `value`: not finite if it is missing, and undefined if it is no sample at all. */
export function readSample(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (value === null) return Number.NaN;
  if (typeof value === "boolean" || typeof value === "bigint") return Number(value);
  if (typeof value !== "string") return undefined;
  const text = value.trim();
  if (/^(true|false)$/i.test(text)) return Number(text.toLowerCase() === "true");
  return readNumeral(text) ?? (meansMissing(text) ? Number.NaN : undefined);
}

/** The same for each output, from an array in their order or an object with their names. Any of them may be missing. */
export function readSamples(value: unknown, outputs: Names): number[] | undefined {
  const alone = readSample(value);
  if (!outputs) return alone === undefined ? undefined : [alone];
  if (alone !== undefined)
    return outputs.length === 1 || !Number.isFinite(alone) ? outputs.map(() => alone) : undefined;
  if (typeof value !== "object" || value === null) return undefined;
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  if (!isList && !outputs.some((name) => Object.hasOwn(value, name))) return undefined;
  const items = isList
    ? Array.from(value as unknown[])
    : outputs.map((name) => (Object.hasOwn(value, name) ? Reflect.get(value, name) : null));
  const samples = items.map((item) => readSample(item ?? null));
  return samples.length === outputs.length && samples.every((sample) => sample !== undefined) ? samples : undefined;
}

/** What `readSamples` takes, for a message. */
export function sampleForm(outputs: Names): string {
  return outputs ? `an array [${outputs.join(", ")}], or an object with those names` : "one number";
}

/** The x of each sample of a plan, in order. An entry's samples share one array. */
export function eachX(plan: Plan, variables?: readonly Variable[]): SpeltPoint[] {
  const list: SpeltPoint[] = [];
  for (let i = 0; i < plan.count.length; i++) {
    const x = speltAt(plan, i, variables);
    for (let k = 0; k < plan.count[i]; k++) list.push(x);
  }
  return list;
}

/** Turns the error codes that a request lists in `missing` into NaN. A code may have been kept in single precision. */
export function withoutCodes(missing: readonly number[] = []): (value: number) => number {
  if (missing.length === 0) return (value) => value;
  const codes = new Set(missing.flatMap((code) => [code, Math.fround(code) || code]));
  return (value) => (codes.has(value) ? Number.NaN : value);
}

/** The answer to a plan, from the values of each of `eachX` in turn: one, or one for each output. */
export function momentsOf({ count }: Plan, samples: ArrayLike<number>, missing?: readonly number[]): Moments {
  const screen = withoutCodes(missing);
  const width = samples.length / sum(count) || 1;
  const moments = emptyMoments(width * count.length);
  for (let i = 0, next = 0; i < count.length; i++)
    for (let k = 0; k < count[i]; k++)
      for (let group = i * width; group < (i + 1) * width; group++) addSample(moments, group, screen(samples[next++]));
  return moments;
}

/** The answer to the part of a call whose samples were taken. */
export function takenPart(
  { plan, missing }: { plan: Plan; missing?: readonly number[] },
  samples: Float64Array,
  isTaken: Uint8Array,
): Answer {
  let end = 0;
  const taken = plan.count.map((asked) => {
    end += asked;
    return isTaken.subarray(end - asked, end).reduce((all, one) => all + one, 0);
  });
  const part = pickEntries(
    { x: plan.x, count: taken },
    [...taken.keys()].filter((i) => taken[i] > 0),
  );
  const width = samples.length / isTaken.length;
  return {
    plan: part,
    moments: momentsOf(
      part,
      samples.filter((_, k) => isTaken[Math.floor(k / width)]),
      missing,
    ),
  };
}
