import { Failure, invalidField } from "../failure.ts";
import type { Result } from "../methods/result.ts";
import type { Pool } from "../pool/pool.ts";
import type { JobStore } from "./backend.ts";
import { isActive, type Job } from "./job.ts";
import type { Start } from "./jobs.ts";
import { asAdaptive } from "./transitions.ts";

interface Refinement {
  budget?: number;
  tolerance?: number;
}

/** How a new job starts from the samples of `parent`. It takes a copy of the journal, so it needs the parent no more. */
export async function resume(
  parent: Job,
  wanted: Refinement,
  { store, pool, signal }: { store: JobStore; pool: Pool; signal: AbortSignal },
): Promise<Start> {
  const { id, request, status } = parent;
  if (isActive(parent))
    throw new Failure("conflict", `The job is still ${status}. Wait for its end or cancel it, and then resume it.`);
  const { budget = request.budget } = wanted;
  let { tolerance = request.tolerance } = wanted;
  const isSame = budget === request.budget && tolerance === request.tolerance;
  if (isSame && status === "succeeded")
    throw new Failure(
      "conflict",
      "The job has succeeded. To refine it, give a larger `budget` or a smaller `tolerance`.",
    );

  const stored = await store.journal(id);
  const { intactBytes, samplesUsed, nextCall } = await pool.run("measureJournal", stored, signal);
  const start = { journal: stored.subarray(0, intactBytes), samplesUsed, resumedFrom: id };
  if (isSame) return { ...start, request, firstCall: parent.firstCall };

  if (budget < samplesUsed)
    throw invalidField("/budget", `includes the ${samplesUsed} samples already taken, so it must be at least that`);
  // A tolerance that was met would end the new job at once, and the larger budget would buy nothing.
  if (wanted.tolerance === undefined && (await stoppedBy(parent, store)) === "tolerance") tolerance = undefined;
  return { ...start, request: { ...asAdaptive(request), budget, tolerance }, firstCall: nextCall };
}

async function stoppedBy({ id }: Job, store: JobStore): Promise<Result["stoppedBy"] | undefined> {
  return JSON.parse((await store.output(id)) ?? "{}").stoppedBy;
}
