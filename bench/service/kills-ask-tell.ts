// Kills the service at random moments while workers ask and tell, on each back end.
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { answers, askTellRequest, undisturbed, workerOn } from "../../test/support/ask-tell.ts";
import { BACKENDS } from "../../test/support/backends.ts";
import { type JobsClient, jobsAt, PAPER, withoutId } from "../../test/support/jobs.ts";
import { until } from "../../test/support/until.ts";
import { report } from "../figures.ts";
import { startBuilt, times } from "./harness.ts";

const KILLS = 50;
const WORKERS_ON_A_JOB = 2;
/** Short, so that what a kill leaves untold is soon handed out again. */
const LEASE = { leaseSeconds: 0.5 };
const KINDS = [PAPER, { method: "noisy-chebtrunc" }, PAPER, { method: "equal-repeats" }, { method: "adaptive" }];

interface Trial {
  id: string;
  fields: object;
  /** When each sample's tell was first answered with a 200. */
  toldAt: Map<number, number>;
  /** Samples that were handed out after that. */
  repeats: number;
  hasEnded: boolean;
}

async function work(jobs: JobsClient, trial: Trial): Promise<void> {
  const { ask, tell } = workerOn(jobs, trial.id);
  while (!trial.hasEnded) {
    const askedAt = performance.now();
    const { status, samples } = await ask(1 + Math.floor(40 * Math.random()));
    trial.repeats += samples.filter(({ id }) => (trial.toldAt.get(id) ?? askedAt) < askedAt).length;
    if (samples.length > 0) await tell(answers(samples)).expect(200);
    else if (status === "running") await sleep(50);
    else trial.hasEnded = true;
    for (const { id } of samples) if (!trial.toldAt.has(id)) trial.toldAt.set(id, performance.now());
  }
}

async function killOn({ name, open }: (typeof BACKENDS)[number]): Promise<void> {
  const backend = await open();
  const trials: Trial[] = [];
  const told = (): number => trials.reduce((sum, { toldAt }) => sum + toldAt.size, 0);
  let lost = 0;
  let equal = 0;

  for (let kills = 0; kills <= KILLS; kills++) {
    const service = await startBuilt({ ...backend.env, WORKERS: "1" });
    const jobs = jobsAt(service);
    for (const { id, toldAt } of trials) lost += Math.max(0, toldAt.size - (await jobs.get(id)).progress.samplesUsed);

    // On Redis a job that was killed as it planned stands still for seconds, so each life gets a new one too.
    const fields = { ...KINDS[kills % KINDS.length], budget: 200, seed: kills };
    const id = await jobs.submit(askTellRequest(fields, LEASE));
    trials.push({ id, fields, toldAt: new Map(), repeats: 0, hasEnded: false });
    const before = told();
    const workers = trials.map((trial) => times(WORKERS_ON_A_JOB, () => work(jobs, trial)));

    if (kills < KILLS) {
      const broken = Promise.allSettled(workers);
      await Promise.race([Promise.all(workers), until(() => told() > before, 60_000)]);
      await Promise.race([Promise.all(workers), sleep(200 * Math.random())]);
      await Promise.all([service.stop("SIGKILL"), broken]);
      continue;
    }
    await Promise.all(workers);
    for (const { id, fields } of trials)
      if (isDeepStrictEqual(withoutId((await jobs.get(id)).result ?? {}), await undisturbed(fields))) equal++;
    await service.stop();
  }
  await backend.close();

  const repeats = trials.reduce((sum, trial) => sum + trial.repeats, 0);
  console.log(`${KILLS} kills of ask and tell on ${name}`);
  report(`  told samples lost: ${lost} of ${told()}`, "none", lost === 0);
  report(`  told samples handed out again: ${repeats}`, "none", repeats === 0);
  report(`  jobs with the undisturbed result: ${equal}`, `all ${trials.length}`, equal === trials.length);
}

for (const { name } of BACKENDS.filter(({ skip }) => skip)) console.log(`${KILLS} kills of ask and tell on ${name}`);
await Promise.all(BACKENDS.filter(({ skip }) => !skip).map(killOn));
