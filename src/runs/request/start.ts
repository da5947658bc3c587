import { z } from "zod";
import { namesOf } from "../../math/point.ts";
import type { Refuse } from "../../oracles/rules.ts";
import { momentsOf, readSamples, sampleForm } from "../../oracles/samples.ts";
import { type Output, outputNames } from "../../samples/outputs.ts";
import type { Answer } from "../../samples/samples.ts";
import { type Region, spaceOf } from "../../space/space.ts";
import { choiceObjection, indexed, type Variable } from "../../space/variable.ts";
import type { Warning } from "../../warnings.ts";

/** They are kept with the request, which every step of a job reads. */
export const MAX_START_ROWS = 50_000;

/** A request is stored as JSON, which has no NaN. */
function plain(value: unknown): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  return Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as unknown[], plain) : value;
}

const column = (description: string): z.ZodType<unknown[], ArrayLike<unknown>> =>
  z
    .unknown()
    .overwrite(plain)
    .refine(
      (list) => Array.isArray(list) && list.length <= MAX_START_ROWS,
      `must be an array of at most ${MAX_START_ROWS} items`,
    )
    .meta({ type: "array", items: {}, maxItems: MAX_START_ROWS, description }) as z.ZodType<
    unknown[],
    ArrayLike<unknown>
  >;

export const startSchema = z
  .strictObject({
    x: column("A number for each sample, or with `variables` a row of them."),
    y: column("A sample for each x; null for a run that failed."),
  })
  .describe(
    "Samples that exist already. They count towards `budget`, and the new ones go where they leave doubt (`adaptive`).",
  );

interface Starting extends Region {
  start?: z.output<typeof startSchema>;
  outputs?: readonly Output[];
  missing?: readonly number[];
}

export function checkStart(request: Starting & { budget: number }, refuse: Refuse): void {
  const { x, y } = request.start ?? { x: [], y: [] };
  const [names, outputs] = [namesOf(request), outputNames(request)];
  const oddX = x.findIndex((point) => point !== null && !isPoint(point, request.variables));
  const objections = x.map((point) =>
    point === null ? undefined : choiceObjection([point].flat(), request.variables),
  );
  const oddChoice = objections.findIndex(Boolean);
  const oddY = y.findIndex((value) => !readSamples(value ?? null, outputs));
  if (x.length !== y.length) refuse(["start", "y"], `has ${y.length} items but x has ${x.length}; give one for each x`);
  else if (oddX >= 0)
    refuse(["start", "x", oddX], names ? `must be an array [${names.join(", ")}]` : "must be a number");
  else if (oddChoice >= 0) refuse(["start", "x", oddChoice], objections[oddChoice] as string);
  else if (oddY >= 0) refuse(["start", "y", oddY], `must be ${sampleForm(outputs)}, or null for a run that failed`);
  else if (samplesAtStart(request) > request.budget)
    refuse("budget", `includes the ${samplesAtStart(request)} samples of \`start\`, so it must be at least that`);
}

function isPoint(point: unknown, variables?: readonly Variable[]): boolean {
  const values = [point].flat();
  return (
    values.length === (variables?.length ?? 1) &&
    values.every((value, j) => value === null || typeof value === "number" || variables?.[j].choices)
  );
}

/** The rows that lie in the region. */
function rowsInside(request: Starting): { row: number; x: number[] }[] {
  if (!request.start) return [];
  const space = spaceOf(request);
  return request.start.x.flatMap((point, row) => {
    const x = indexed([point].flat(), space.variables);
    return space.holds(x) ? [{ row, x }] : [];
  });
}

export function samplesAtStart(request: Starting): number {
  return rowsInside(request).length;
}

export function startAnswer(request: Starting): Answer | undefined {
  const rows = rowsInside(request);
  if (rows.length === 0) return undefined;
  const plan = { x: Float64Array.from(rows.flatMap(({ x }) => x)), count: new Float64Array(rows.length).fill(1) };
  const values = rows.flatMap(({ row }) => readSamples(request.start?.y[row] ?? null, outputNames(request)) ?? []);
  return { plan, moments: momentsOf(plan, values, request.missing) };
}

export function startWarning(request: Starting): Warning[] {
  const kept = new Set(rowsInside(request).map(({ row }) => row));
  const others = [...(request.start?.x.keys() ?? [])].filter((row) => !kept.has(row));
  if (others.length === 0) return [];
  const message =
    `${others.length} of the ${others.length + kept.size} rows of \`start\` lie outside the region or have no x, and are left out ` +
    `(the first has the index ${others[0]}). Widen the region if they should count.`;
  return [{ code: "outside-region", message }];
}
