import { z } from "zod";
import type { Answer } from "../estimate/samples.ts";
import { invalidField, type SavedSamples } from "../failure.ts";
import { sum } from "../math/statistics/arrays.ts";
import type { Resolved } from "./request.ts";

const answerSchema = z
  .strictObject({
    x: z.array(z.number()).min(1),
    asked: z.array(z.int().min(1)),
    count: z.array(z.int().min(0)),
    mean: z.array(z.number()),
    squares: z.array(z.number().min(0)),
  })
  .refine(
    (answer) =>
      Object.values(answer).every(({ length }) => length === answer.x.length) &&
      answer.count.every((count, i) => count <= answer.asked[i]),
    "is damaged; give the samples just as a run handed them over",
  );

export const savedSamplesSchema = z.strictObject({
  seed: z.int(),
  seedsUsed: z.int().min(0),
  answers: z.array(answerSchema),
}) satisfies z.ZodType<SavedSamples>;

export function saveAnswer({ plan, moments }: Answer): SavedSamples["answers"][number] {
  const { count, mean, squares } = moments;
  return { x: [...plan.x], asked: [...plan.count], count: [...count], mean: [...mean], squares: [...squares] };
}

/** The saved answers, if the request can start from them. */
export function inherit({ answers }: SavedSamples, { method, domain: [a, b], budget }: Resolved): Answer[] {
  if (method !== "adaptive")
    throw invalidField("/samples", `applies only to adaptive, and this run uses ${method}; change \`method\``);
  const outside = answers.flatMap(({ x }) => x).find((x) => x < a || x > b);
  if (outside !== undefined)
    throw invalidField("/domain", `must hold all of \`samples\`, but one was taken at x = ${outside}`);

  const inherited = answers.map(({ x, asked, count, mean, squares }) => ({
    plan: { x: Float64Array.from(x), count: Float64Array.from(asked) },
    moments: { count: Float64Array.from(count), mean: Float64Array.from(mean), squares: Float64Array.from(squares) },
  }));
  const taken = inherited.reduce((all, { plan }) => all + sum(plan.count), 0);
  if (budget < taken)
    throw invalidField("/budget", `includes the ${taken} samples already taken, so it must be at least that`);
  return inherited;
}
