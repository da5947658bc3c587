import { z } from "zod";
import { invalidField } from "../../failure.ts";
import { namesOf } from "../../math/point.ts";
import { FAILED } from "../../oracles/ask-tell/pages.ts";
import type { Terms, Told } from "../../oracles/ask-tell/told.ts";
import { readSample, readSamples, sampleForm } from "../../oracles/samples.ts";
import { outputNames } from "../../samples/outputs.ts";
import { choiceObjection, indexed } from "../../space/variable.ts";
import { validate } from "../../validate.ts";

/** What gives a run's samples their form. */
export type Columns = Pick<Terms, "variables" | "outputs">;

export const replaceSchema = z.boolean().optional().describe("Corrects samples that were told before, in any round.");

export const tellSchema = z
  .strictObject({
    samples: z.array(
      z.strictObject({
        id: z.int(),
        y: z.unknown().meta({
          type: ["number", "boolean", "array", "object", "null"],
          description:
            "The sample, or null for a failed run. With `outputs`, an array in their order or an object with their names.",
        }),
        x: z.unknown().optional().describe("Where it was really taken. The asked x, rounded, counts as the asked x."),
        seed: z.int().optional().describe("If it is sent back, it must be the sample's own."),
      }),
    ),
    replace: replaceSchema,
  })
  .meta({ examples: [{ samples: [{ id: 1, y: 0.42 }] }] });

/** The body of POST /jobs/{id}/tell. */
export function readTell(request: unknown, columns: Columns = {}): Told {
  const { samples, replace = false } = validate(tellSchema, request);
  const [names, outputs] = [namesOf(columns), outputNames(columns)];
  const values = samples.flatMap(({ y }, i) => {
    const own = readSamples(y, outputs);
    if (own) return own;
    throw invalidField(
      `/samples/${i}/y`,
      `must be ${outputs ? sampleForm(outputs) : "a number"}, or null for a failed run`,
    );
  });
  const pointOf = ({ x }: { x?: unknown }, i: number): number[] | undefined => {
    if (x === undefined || x === null) return undefined;
    const objection = choiceObjection([x].flat(), columns.variables);
    if (objection) throw invalidField(`/samples/${i}/x`, `${objection}, or be left out`);
    const { variables = [] } = columns;
    const point = indexed(
      [x].flat().map((at, j) => (variables[j]?.choices ? at : readSample(at))),
      variables,
    );
    if (point.length === (names?.length ?? 1) && point.every(Number.isFinite)) return point;
    throw invalidField(
      `/samples/${i}/x`,
      `must be ${names ? `an array [${names.join(", ")}]` : "a number"}, or be left out`,
    );
  };
  return {
    id: Float64Array.from(samples, ({ id }) => id),
    y: Float64Array.from(values, (y) => (Number.isFinite(y) ? y : FAILED)),
    seed: Float64Array.from(samples, ({ seed }) => seed ?? Number.NaN),
    x: samples.map(pointOf),
    replace,
  };
}
