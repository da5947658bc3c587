import { z } from "zod";
import { FAILED } from "../../oracles/ask-tell/pages.ts";
import { type Taken, TakenSamples } from "../../oracles/ask-tell/taken.ts";
import { withoutCodes } from "../../oracles/samples.ts";
import { asAsked, type RunState, toldSamples } from "./run-state.ts";
import { isCheckedForStrays, straysAmong } from "./told-warnings.ts";

export const rowsQuerySchema = z.strictObject({
  only: z.enum(["open", "failed", "suspect"]).optional().describe("Keeps one kind of row."),
  offset: z.coerce.number().int().min(0).default(0).describe("How many of the kept rows to pass over."),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});

const forEachOutput = z.array(z.number().nullable()).optional();

export const rowsSchema = z.object({
  counts: z.object({
    all: z.int(),
    open: z.int(),
    failed: z.int(),
    suspect: z.int().optional().describe("Absent where the budget is too large for values to be checked."),
  }),
  rows: z
    .array(
      z.object({
        id: z.int(),
        x: z.union([z.number(), z.array(z.union([z.number(), z.string()]))]),
        y: forEachOutput.describe("A value or null for each output. Absent while the row is open."),
        failed: z.literal(true).optional().describe("A y is null or a code in `missing`."),
        expected: forEachOutput.describe("What the other rows suggest, for each output that looks mistyped."),
      }),
    )
    .describe("By rising id."),
});

export type RowsQuery = z.output<typeof rowsQuerySchema>;
export type Rows = z.output<typeof rowsSchema>;
type Sample = Omit<Taken, "y"> & Partial<Taken>;

/** A page of a run's told and open samples. */
export function listRows(state: RunState, { only, offset, limit }: RowsQuery): Rows {
  const { request, round, pages } = state;
  const told = toldSamples(state);
  const open: Sample[] = round ? [...new TakenSamples(pages, request).openIn(round)] : [];
  const screen = withoutCodes(request.missing);
  const hasFailed = ({ y }: Sample): boolean => y?.some((value) => !Number.isFinite(screen(value))) ?? false;
  const isChecked = isCheckedForStrays(request);
  const strays = straysAmong(isChecked ? told : [], request).map(
    (own) => new Map(own.map(({ id, expected }) => [id, expected])),
  );
  const isSuspect = ({ id }: Sample): boolean => strays.some((own) => own.has(id));

  const all = open.concat(told).sort((a, b) => a.id - b.id);
  const kinds = { all, open, failed: all.filter(hasFailed), suspect: all.filter(isSuspect) };
  return {
    counts: {
      all: all.length,
      open: open.length,
      failed: kinds.failed.length,
      suspect: isChecked ? kinds.suspect.length : undefined,
    },
    rows: kinds[only ?? "all"].slice(offset, offset + limit).map((sample) => ({
      id: sample.id,
      x: asAsked(sample.x, request) as Rows["rows"][number]["x"],
      y: sample.y && Array.from(sample.y, (value) => (value === FAILED ? null : value)),
      failed: hasFailed(sample) || undefined,
      expected: isSuspect(sample) ? strays.map((own) => own.get(sample.id) ?? null) : undefined,
    })),
  };
}
