import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { Failure, invalidField } from "../../failure.ts";
import { namesOf } from "../../math/point.ts";
import { givenUp, isOpen, pagesOfRun, reopened } from "../../oracles/ask-tell/round.ts";
import { checkHttpSpec } from "../../oracles/http/check-spec.ts";
import { batchSizeOf, callOptionsSchema, httpSpecSchema } from "../../oracles/http/spec.ts";
import { acrossFields, type Refuse } from "../../oracles/rules.ts";
import { goalSchema } from "../../results/goal.ts";
import type { Result } from "../../results/types.ts";
import { checkGoal } from "../../runs/request/check-goal.ts";
import { checkOutputNames } from "../../runs/request/check-outputs.ts";
import { budgetObjection } from "../../runs/request/check-settings.ts";
import { budgetSchema, labelSchema, type OracleSpec, toleranceSchema } from "../../runs/request/fields.ts";
import { asAdaptive, type ResolvedRequest } from "../../runs/request/request.ts";
import { samplesAtStart } from "../../runs/request/start.ts";
import { pointerTo, validate } from "../../validate.ts";
import type { JobStore } from "./backend.ts";
import { isActive, type Job, samplesTaken } from "./job.ts";
import type { Start } from "./jobs.ts";
import { journalOf, type Reading } from "./samples.ts";

export const resumeSchema = z
  .strictObject({
    budget: budgetSchema.optional(),
    tolerance: toleranceSchema.optional(),
    goal: goalSchema
      .nullish()
      .describe("A goal in place of this job's, if it had one. `null` asks for the whole curve again."),
    label: labelSchema.optional().describe("The new job's name; by default this one's."),
    oracle: callOptionsSchema.optional().describe("Options of an HTTP oracle to replace, as its failure suggests."),
    missing: z
      .never({ error: "cannot change, as the job keeps only means, with any codes mixed in; start a new run with it" })
      .optional()
      .describe("Refused: the new job keeps this one's."),
  })
  .default({})
  .meta({ description: "`budget` includes the inherited samples.", examples: [{ budget: 200_000 }] });

type Changes = z.output<typeof resumeSchema>;

/** How a new job starts from the samples of `parent`. It takes a copy of the journal, so it needs the parent no more. */
export async function resume(parent: Job, wanted: Changes, { store, pool, signal }: Reading): Promise<Start> {
  const { id, status, round } = parent;
  if (isActive(parent))
    throw new Failure("conflict", `The job is still ${status}. Wait for its end or cancel it, and then resume it.`);
  const { label = parent.request.label } = wanted;
  const request = { ...parent.request, label, oracle: withOptions(parent.request, wanted.oracle) };
  const { budget = request.budget } = wanted;
  let { tolerance = request.tolerance } = wanted;
  let goal = wanted.goal === undefined ? request.goal : (wanted.goal ?? undefined);
  const asksTheSame =
    budget === request.budget &&
    isDeepStrictEqual(tolerance, request.tolerance) &&
    isDeepStrictEqual(goal, request.goal);
  if (asksTheSame && status === "succeeded")
    throw new Failure(
      "conflict",
      "The job has succeeded. To refine it, give a larger `budget`, a smaller `tolerance` or another `goal`.",
    );

  const objection = budgetObjection({ ...request, budget });
  if (objection) throw invalidField("/budget", objection);
  const refuse: Refuse = (field, detail) => {
    throw invalidField(pointerTo([field].flat()), detail);
  };
  checkGoal({ ...request, goal, budget }, request.variables?.length ?? 1, refuse);
  checkOutputNames({ ...request, tolerance }, refuse);

  const pages = round && (await store.pages(id, pagesOfRun(round)));
  // A round that goes on keeps its ids, so that a table which is being filled in can be told to the new job.
  const room = budget - samplesAtStart(request);
  const goesOn = round && isOpen(round) && room >= round.samplesBefore + round.to - round.from ? round : undefined;
  const stored = asksTheSame || goesOn ? await store.journal(id) : await journalOf(parent, { store, pool, signal });
  const { intactBytes, samplesUsed, nextCall } = await pool.run("measureJournal", stored, signal);
  const start = { journal: stored.subarray(0, intactBytes), samplesUsed, resumedFrom: id, pages };
  // A journal answers only calls that are cut as its own were.
  const canReplay = samplesUsed === 0 || callSize(request.oracle) === callSize(parent.request.oracle);
  if (asksTheSame && canReplay)
    return { ...start, request, firstCall: parent.firstCall, round: round && reopened(round) };

  if (room < samplesUsed)
    throw invalidField(
      "/budget",
      `includes the ${samplesTaken(parent)} samples already taken, so it must be at least that`,
    );
  // A tolerance that was met would end the new job at once, and the larger budget would buy nothing.
  if ((await stoppedBy(parent, store)) === "tolerance") {
    tolerance = wanted.tolerance;
    if (goal && wanted.goal === undefined) goal = { ...goal, tolerance: undefined };
  }
  return {
    ...start,
    request: { ...asAdaptive(request), budget, tolerance, goal },
    firstCall: goesOn ? goesOn.call + 1 : nextCall,
    round: goesOn ? reopened(goesOn) : round && givenUp(round, samplesUsed),
  };
}

function withOptions({ oracle, variables }: ResolvedRequest, options: Changes["oracle"]): OracleSpec {
  if (!options) return oracle;
  if (oracle.type !== "http") throw invalidField("/oracle", "applies only to a job on an HTTP oracle; leave it out");
  const checked = httpSpecSchema.superRefine(
    acrossFields((spec, refuse) => checkHttpSpec(spec, namesOf({ variables }), refuse)),
  );
  return validate(z.object({ oracle: checked }), { oracle: { ...oracle, ...options } }).oracle;
}

function callSize(oracle: OracleSpec): number | undefined {
  return oracle.type === "http" ? batchSizeOf(oracle) : undefined;
}

async function stoppedBy({ id }: Job, store: JobStore): Promise<Result["stoppedBy"] | undefined> {
  return JSON.parse((await store.output(id)) ?? "{}").stoppedBy;
}
