// Kills the service at random moments while workers ask and tell, on each back end.
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { answers, askTellRequest, type TellOf, undisturbed, workerOn } from "../../test/support/ask-tell.ts";
import { BACKENDS } from "../../test/support/backends.ts";
import { type JobsClient, jobsAt, PAPER, withoutId } from "../../test/support/jobs.ts";
import { answersOfBoth, OUTPUTS } from "../../test/support/stored-runs.ts";
import { until } from "../../test/support/until.ts";
import { report } from "../figures.ts";
import { startBuilt, times } from "./harness.ts";

const KILLS = Number(process.argv[2] ?? 50);
const WORKERS_ON_A_JOB = 2;
/** Short, so that what a kill leaves untold is soon handed out again. */
const LEASE = { leaseSeconds: 0.5 };
const BUDGET = 200;

interface Kind {
  fields: object;
  /** The first sample is mistyped, and corrected with the last of the first half. */
  isCorrected?: boolean;
}

const KINDS: Kind[] = [
  { fields: { outputs: OUTPUTS }, isCorrected: true },
  { fields: PAPER },
  { fields: {}, isCorrected: true },
  { fields: { outputs: OUTPUTS } },
  { fields: { method: "noisy-chebtrunc" } },
  { fields: PAPER },
  { fields: { method: "equal-repeats" } },
  { fields: { method: "adaptive" } },
];

/** A correction always falls in the same round, however the samples are handed out, so the result is certain. */
function tellOf({ fields, isCorrected }: Kind): TellOf {
  const hasOutputs = "outputs" in fields;
  return (asked) => {
    const samples = hasOutputs ? answersOfBoth(asked) : answers(asked);
    if (!isCorrected) return { samples };
    const replace = asked.some(({ id }) => id === BUDGET / 2);
    const others = samples.filter(({ id }) => id !== 1);
    if (!replace && others.length === samples.length) return { samples };
    const y = replace ? -1.1 : -11;
    return { samples: [{ id: 1, y: hasOutputs ? [y, -150] : y }, ...others], replace };
  };
}

interface Trial extends Kind {
  id: string;
  /** When each sample's tell was first answered with a 200. */
  toldAt: Map<number, number>;
  /** Samples that were handed out after that. */
  repeats: number;
  hasEnded: boolean;
}

async function work(jobs: JobsClient, trial: Trial): Promise<void> {
  const { ask } = workerOn(jobs, trial.id);
  while (!trial.hasEnded) {
    const askedAt = performance.now();
    const { status, samples } = await ask(1 + Math.floor(40 * Math.random()));
    trial.repeats += samples.filter(({ id }) => (trial.toldAt.get(id) ?? askedAt) < askedAt).length;
    if (samples.length > 0) await jobs.http.post(`/jobs/${trial.id}/tell`).send(tellOf(trial)(samples)).expect(200);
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
    const kind = KINDS[kills % KINDS.length];
    const fields = { ...kind.fields, budget: BUDGET, seed: kills };
    const id = await jobs.submit(askTellRequest(fields, LEASE));
    trials.push({ ...kind, id, fields, toldAt: new Map(), repeats: 0, hasEnded: false });
    const before = told();
    // A second worker could tell the mistake after its correction.
    const workers = trials.map((trial) => times(trial.isCorrected ? 1 : WORKERS_ON_A_JOB, () => work(jobs, trial)));

    if (kills < KILLS) {
      const broken = Promise.allSettled(workers);
      await Promise.race([Promise.all(workers), until(() => told() > before, 60_000)]);
      await Promise.race([Promise.all(workers), sleep(200 * Math.random())]);
      await Promise.all([service.stop("SIGKILL"), broken]);
      continue;
    }
    await Promise.all(workers);
    for (const trial of trials) {
      const { result = {} } = await jobs.get(trial.id);
      if (isDeepStrictEqual(withoutId(result), await undisturbed(trial.fields, tellOf(trial)))) equal++;
    }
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
