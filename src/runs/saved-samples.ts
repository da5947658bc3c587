import { z } from "zod";
import { invalidField, type SavedSamples } from "../failure.ts";
import { namesOf } from "../math/point.ts";
import { sum } from "../math/statistics/arrays.ts";
import { acrossFields } from "../oracles/rules.ts";
import { outputNames } from "../samples/outputs.ts";
import type { Answer } from "../samples/samples.ts";
import { spaceOf } from "../space/space.ts";
import { choicesOf } from "../space/variable.ts";
import type { Resolved } from "./request/request.ts";
import { samplesAtStart } from "./request/start.ts";

/** Of what the library hands over to be stored. Each format only adds to the one before. */
export const SAVED_FORMAT = 3;
export const formatSchema = z.int().max(SAVED_FORMAT, "is that of a later release of heterocheb; use that one");

const answerSchema = z.strictObject({
  x: z.array(z.number()).min(1),
  asked: z.array(z.int().min(1)),
  count: z.array(z.int().min(0)),
  mean: z.array(z.number()),
  squares: z.array(z.number().min(0)),
});

export const savedSamplesSchema = z
  .strictObject({
    format: formatSchema.optional(),
    seed: z.int(),
    seedsUsed: z.int().min(0),
    variables: z.array(z.string()).optional(),
    choices: z.string().optional(),
    outputs: z.array(z.string()).optional(),
    answers: z.array(answerSchema),
  })
  .superRefine(
    acrossFields(({ variables = ["x"], outputs = ["y"], answers }, refuse) => {
      for (const [k, { x, asked, ...columns }] of answers.entries()) {
        const isWhole =
          x.length === asked.length * variables.length &&
          Object.values(columns).every(({ length }) => length === asked.length * outputs.length) &&
          columns.count.every((count, group) => count <= asked[Math.floor(group / outputs.length)]);
        if (!isWhole) refuse(["answers", k], "is damaged; give the samples just as a run handed them over");
      }
    }),
  ) satisfies z.ZodType<SavedSamples>;

export function saveAnswer({ plan, moments }: Answer): SavedSamples["answers"][number] {
  const { count, mean, squares } = moments;
  return { x: [...plan.x], asked: [...plan.count], count: [...count], mean: [...mean], squares: [...squares] };
}

/** The saved answers, if the request can start from them. */
export function inherit({ answers, variables: saved, choices, outputs }: SavedSamples, request: Resolved): Answer[] {
  const { method, budget } = request;
  if (method !== "adaptive")
    throw invalidField("/samples", `applies only to adaptive, and this run uses ${method}; change \`method\``);
  if (saved?.join() !== namesOf(request)?.join())
    throw invalidField(
      "/variables",
      `must be those of \`samples\`, which has ${saved?.join(", ") ?? "a `domain` instead"}`,
    );
  if (choices !== choicesOf(request))
    throw invalidField("/variables", `must have the choices of \`samples\` in their order: ${choices ?? "none"}`);
  if (outputs?.join() !== outputNames(request)?.join())
    throw invalidField("/outputs", `must be those of \`samples\`, which has ${outputs?.join(", ") ?? "none"}`);
  const axes = request.variables ?? [{ name: "x", domain: request.domain }];
  for (const [j, { name, domain }] of axes.entries()) {
    const isOutside = (value: number, k: number): boolean =>
      k % axes.length === j && (value < domain[0] || value > domain[1]);
    const outside = answers.flatMap(({ x }) => x).find(isOutside);
    if (outside !== undefined)
      throw invalidField(
        saved ? `/variables/${j}/domain` : "/domain",
        `must hold all of \`samples\`, but one was taken at ${name} = ${outside}`,
      );
  }
  const space = spaceOf(request);
  for (const { x, asked } of answers) {
    const outside = asked.map((_, i) => x.slice(i * axes.length, (i + 1) * axes.length)).find((at) => !space.holds(at));
    if (outside)
      throw invalidField("/where", `must be true of all of \`samples\`, but one was taken at ${space.name(outside)}`);
  }

  const inherited = answers.map(({ x, asked, count, mean, squares }) => ({
    plan: { x: Float64Array.from(x), count: Float64Array.from(asked) },
    moments: { count: Float64Array.from(count), mean: Float64Array.from(mean), squares: Float64Array.from(squares) },
  }));
  const taken = inherited.reduce((all, { plan }) => all + sum(plan.count), samplesAtStart(request));
  if (budget < taken)
    throw invalidField("/budget", `includes the ${taken} samples already taken, so it must be at least that`);
  return inherited;
}
